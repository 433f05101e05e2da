/** The gates that drive a ROM's word lines and select lines. */
import { offsetsOf, productAt } from '../../rom/contents.js';
import type { Literal } from '../../spec/spec.js';
import { literalsOf, type Logic } from '../logic.js';
import type { LineToDrive } from '../map-gates.js';
import { selectNet } from '../nets.js';
import type { RomCore } from './core.js';

/** In the dynamic style: what lets the word lines rise, and what keeps the sense wires joined to the bit lines. */
export interface RomGating {
  readonly words: Literal;
  readonly selects: Literal;
}

/** The last inputs are decoded into lines that run the length of a bank. Each earlier few choose among runs of the next. */
const [LAST_GROUP, EARLIER_GROUP] = [+(process.env.LG ?? 2), +(process.env.EG ?? 2)];

/** Each word line hangs on a NOR of two predecoded nets, with no buffer. `loadOf` counts in smallest drivers. */
export function romLines(
  { rom, wordLines, multiplexer }: RomCore,
  logic: Logic,
  inputs: readonly Literal[],
  loadOf: (net: string) => number,
  gating?: RomGating,
): LineToDrive[] {
  const groups = [rom.decoded.slice(-LAST_GROUP)];
  for (let end = rom.decoded.length - LAST_GROUP; end > 0; end -= EARLIER_GROUP)
    groups.push(rom.decoded.slice(Math.max(0, end - EARLIER_GROUP), end));
  // The top edge has its own inverters and so its own predecoders, and only the inputs cross the plane.
  const byEdge = { bottom: inputs, top: inputs.map((input) => logic.add({ operands: [input ^ 1], isNor: true }) ^ 1) };

  const words = wordLines.map(({ net, line, edge }): LineToDrive => {
    const products = rom.wordLines[line].map((product) => {
      const factors = groups
        .map((group) => group.flatMap((input) => (product[input] === '-' ? [] : byEdge[edge][input] ^ Number(product[input] === '0'))))
        .filter((literals) => literals.length > 0);
      if (gating) factors[0].push(gating.words);
      const [last, ...earlier] = factors.map((literals) => logic.all(literals));
      return earlier.length > 0 ? [last, earlier.reduceRight((run, factor) => logic.all([factor, run]))] : [last];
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
