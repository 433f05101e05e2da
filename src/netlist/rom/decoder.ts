/** The gates that drive a ROM's word lines and select lines. */
import type { Literal } from '../../api/spec.js';
import { offsetsOf, productAt } from '../../rom/contents.js';
import { predecodesTwice } from '../../rom/model.js';
import { literalsOf, type Logic } from '../logic.js';
import type { LineToDrive } from '../map-gates.js';
import { selectNet } from '../nets.js';
import type { RomCore } from './core.js';

/** In the dynamic style: what lets the word lines rise, and what keeps the sense wires joined to the bit lines. */
export interface RomGating {
  readonly words: Literal;
  readonly selects: Literal;
}

/** So many inputs are predecoded together. The last make lines that run the length of a bank, and earlier ones choose among runs. */
const GROUP = 2;
/** From so many word lines on, one more is among the last: that takes more tracks and fewer gates. */
const MANY_WORD_LINES = 512;

/** Each word line hangs on a NOR of two predecoded nets, with no buffer. `loadOf` counts in smallest drivers. */
export function romLines(
  { rom, wordLines, multiplexer }: RomCore,
  logic: Logic,
  inputs: readonly Literal[],
  loadOf: (net: string) => number,
  gating?: RomGating,
): LineToDrive[] {
  const last = GROUP + Number(rom.wordLines.length >= MANY_WORD_LINES);
  const groups = [rom.decoded.slice(-last)];
  for (let end = rom.decoded.length - last; end > 0; end -= GROUP)
    groups.push(rom.decoded.slice(Math.max(0, end - GROUP), end));
  // With inverters of its own the top edge shares no product, and only the inputs cross the plane.
  const copyOf = (input: Literal): Literal => logic.add({ operands: [input ^ 1], isNor: true }) ^ 1;
  const byEdge = { bottom: inputs, top: predecodesTwice(rom) ? inputs.map(copyOf) : inputs };

  const words = wordLines.flatMap(({ net, line, edge }): LineToDrive | [] => {
    if (line === undefined) return [];
    const products = rom.wordLines[line].map((product) => {
      const factors = groups
        .map((group) =>
          group.flatMap((input) =>
            product[input] === '-' ? [] : byEdge[edge][input] ^ Number(product[input] === '0'),
          ),
        )
        .filter((literals) => literals.length > 0);
      if (gating) factors[0].push(gating.words);
      const [own, ...earlier] = factors.map((literals) => logic.all(literals));
      return earlier.length > 0
        ? [own, earlier.reduceRight((run, factor) => logic.all([factor, run]))]
        : [own];
    });
    const literal =
      products.length > 1
        ? logic.all(products.map((operands) => logic.all(operands) ^ 1)) ^ 1
        : products[0].length > 1
          ? logic.add({ operands: products[0], isNor: true })
          : products[0][0];
    return { net, literal, load: products.length > 1 || products[0].length > 1 ? 0 : loadOf(net) };
  });

  const used = new Set(multiplexer.switches.map(({ gate }) => gate));
  const selects = rom.selects.flatMap((own, level) =>
    offsetsOf(own, rom.inputCount).flatMap((offset, way): LineToDrive[] => {
      const net = selectNet(level, way);
      if (!used.has(net)) return [];
      const literals = literalsOf(productAt(offset, own, rom.inputCount), inputs);
      if (gating && level === rom.selects.length - 1) literals.push(gating.selects);
      return [{ net, literal: logic.all(literals), load: loadOf(net) }];
    }),
  );
  return [...words, ...selects];
}
