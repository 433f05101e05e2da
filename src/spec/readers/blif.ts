/** One flat, combinational BLIF model, with its `.exdc` network. */
import { GateBuilder, not } from '../gates.js';
import { checkColumns, checkLimit, LIMITS } from '../limits.js';
import { plural, quote, unknown } from '../../base/messages.js';
import { refuseLongLines, refuseTooMany, refuseTooManyRows } from './early-limits.js';
import { type Mention, Signals } from './signals.js';
import { contentLines, continued, type Draft, type Line, singleColumns, type Source } from './source.js';

const KEYWORDS = ['.model', '.inputs', '.outputs', '.names', '.conn', '.exdc', '.end'];
/** Timing, loads and Yosys's annotations: none changes the function. */
export const BLIF_REMARKS =
  /^\.(area|delay|wire|wire_load_slope|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load)|attr|param|cname)$/;
const HOLDS_STATE = 'holds state, and a PLA has none. Make the register an output and an input.';
const NOT_FLAT =
  'uses another model or a library cell. Flatten the design to .names first, as "strash" in ABC does.';
const REFUSED: ReadonlyMap<string, string> = new Map([
  ['.latch', HOLDS_STATE],
  ['.mlatch', HOLDS_STATE],
  ['.clock', HOLDS_STATE],
  ['.subckt', NOT_FLAT],
  ['.gate', NOT_FLAT],
  ['.search', NOT_FLAT],
]);
/** What Yosys calls Verilog's x. */
const UNDEFINED = '$undef';
const MOST_WORDS = 4 * LIMITS.inputs;

interface Cover {
  readonly width: number;
  readonly cubes: string[];
  /** The value that the cubes give, from the first of them. */
  first?: { readonly value: string; readonly line: number };
}

/** `arrange` may reorder each side's ports. */
export function readBlif(
  text: string,
  source: Source,
  arrange = (ports: Mention[]): Mention[] => ports,
): Draft {
  refuseLongLines(text, source);
  refuseTooMany(/^[ \t]*\.names/, LIMITS.gates, 'signals', text, source);
  refuseTooManyRows(text, source);
  const main = new Signals(source, UNDEFINED);
  let exdc: Signals | undefined;
  const ports = { inputs: [] as Mention[], outputs: [] as Mention[] };
  let name: string | undefined;
  let cover: Cover | undefined;
  let started = false;
  let ended = false;
  let rowCount = 0;

  for (const current of continued(contentLines(text, 1, /#/))) {
    const { line } = current;
    const [first, ...words] = current.text.split(/\s+/, MOST_WORDS + 2);
    const keyword = first.toLowerCase();
    if (ended || (keyword === '.model' && name !== undefined && !exdc)) {
      source.warn('only the first model is read, and all from here on is ignored', line);
      break;
    }
    if (!keyword.startsWith('.')) {
      checkLimit(++rowCount, LIMITS.rows, 'rows', source.at(line));
      if (cover) addCube(cover, current, source);
      else if (started) source.fail(`the row ${quote(current.text)} needs a .names line above it`, line);
      else source.skipTitle(current, '.model or .inputs');
      continue;
    }
    checkLimit(words.length, MOST_WORDS, 'signals on one line', source.at(line));
    started = true;
    cover = undefined;
    const mentions = words.map((word) => ({ name: word, line }));
    const signals = exdc ?? main;
    if (keyword === '.model') name ??= words[0];
    else if (keyword === '.inputs' || keyword === '.outputs') {
      // An .exdc network repeats the ports of its model.
      const side = keyword === '.inputs' ? 'inputs' : 'outputs';
      if (!exdc) checkLimit(ports[side].push(...mentions), LIMITS[side], side, source.at(line));
    } else if (keyword === '.names') cover = defineCover(signals, mentions, source, line);
    else if (keyword === '.conn') {
      if (words.length !== 2) source.fail('.conn takes two signals', line);
      signals.define({ ...mentions[1], needs: [mentions[0]], build: (_, [operand]) => operand });
    } else if (keyword === '.exdc') exdc ??= new Signals(source, UNDEFINED);
    else if (keyword === '.end' || keyword === '.e') ended = true;
    else if (REFUSED.has(keyword)) source.fail(`${quote(current.text)} ${REFUSED.get(keyword)}`, line);
    else if (!BLIF_REMARKS.test(keyword)) source.fail(unknown('keyword', first, KEYWORDS), line);
  }

  const [inputs, outputs] = [arrange(ports.inputs), arrange(ports.outputs)];
  checkColumns(inputs.length, 'inputs', source.at(1));
  checkColumns(outputs.length, 'outputs', source.at(1));
  const gates = new GateBuilder(inputs.length);
  const values = main.connect(gates, inputs, outputs);
  const free = outputs.filter((output) => exdc?.definitions.has(output.name));
  exdc?.connect(gates, inputs, free).forEach(({ value }, at) => {
    const output = outputs.indexOf(free[at]);
    values[output] = { ...values[output], dontCare: gates.or(value, values[output].dontCare ?? gates.zero) };
  });
  const namesOf = (mentions: readonly Mention[]): string[] => mentions.map((mention) => mention.name);
  return {
    name,
    inputs: singleColumns(inputs.length, 'x', namesOf(inputs)),
    outputs: singleColumns(outputs.length, 'y', namesOf(outputs)),
    behaviour: { kind: 'network', gates: gates.gates, outputs: values },
  };
}

function defineCover(signals: Signals, mentions: readonly Mention[], source: Source, line: number): Cover {
  const target = mentions.at(-1) ?? source.fail('.names needs at least the signal that it defines', line);
  const cover: Cover = { width: mentions.length - 1, cubes: [] };
  signals.define({
    ...target,
    needs: mentions.slice(0, -1),
    build: (gates, operands) => {
      const sum = gates.any(cover.cubes.map((cube) => gates.product(cube, operands)));
      // Rows that end in 0 list the OFF-set.
      return cover.first?.value === '0' ? not(sum) : sum;
    },
  });
  return cover;
}

function addCube(cover: Cover, { text, line }: Line, source: Source): void {
  const entries = text.replace(/\s+/g, '').replace(/x/gi, '-');
  if (entries.length !== cover.width + 1 || !/^[01-]*[01]$/.test(entries)) {
    const wanted = `${plural(cover.width, 'input entry', 'input entries')} of 0, 1 or -, then 0 or 1`;
    source.fail(`the row ${quote(text)} should have ${wanted}`, line);
  }
  const value = entries[cover.width];
  cover.first ??= { value, line };
  if (value !== cover.first.value) {
    const problem = `this row gives ${value} but line ${cover.first.line} gives ${cover.first.value}`;
    source.fail(`${problem}. One .names lists either its ON rows or its OFF rows.`, line);
  }
  cover.cubes.push(entries);
}
