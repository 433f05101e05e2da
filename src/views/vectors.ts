/** Production test vectors as `$readmemb` reads them, with their coverage in comments. */
import { arraySimulator } from '../array/evaluate.js';
import { DETECTED, type ProductionTest, UNDECIDED, UNDETECTABLE } from '../faults/production-test.js';
import { type DSite, dSites, type Fault, faultAt, firstDSite } from '../faults/sites.js';
import type { PlaArray } from '../array/model.js';
import { inputsOf } from '../array/vectors.js';
import { CLOCK, ENABLE } from '../netlist/ports.js';
import { plural } from '../base/messages.js';
import type { Macro } from './macro.js';
import { wrapped } from './text.js';

/** Faults that one list names. Only an array far beyond the work limit has more. */
const LONGEST_LIST = 200_000;
const KINDS = ['missing and', 'extra and', 'missing or', 'extra or', 'missing d', 'extra d'] as const;

type Tested = Pick<Macro, 'name' | 'ports' | 'array'>;

export function writeVectors(macro: Tested, { vectors, verdicts }: ProductionTest): string {
  const { name, ports, array } = macro;
  const simulate = arraySimulator(array);
  const has = (control: string): boolean => ports.controls.some((port) => port.name === control);
  const pins = (side: 'inputs' | 'outputs'): string =>
    `${side}: ${wrapped(
      ports[side].map((port) => port.name),
      '\n//   ',
    )}`;
  const head = [
    `${name}: ${plural(vectors.length, 'test vector')} for single missing and extra crosspoint devices, written by plagen.`,
    'Each is the inputs, then _, then the outputs of a good array.',
    ...(has(CLOCK) ? [`Apply the inputs while ${CLOCK} is low, and read the outputs while it is high.`] : []),
    ...(has(ENABLE) ? [`Hold ${ENABLE} high.`] : []),
    pins('inputs'),
    pins('outputs'),
    '',
    ...coverage(macro, verdicts),
  ];
  const tail = [
    ...listed(
      macro,
      verdicts,
      UNDETECTABLE,
      'Undetectable faults, each proven to leave the function as it is',
    ),
    ...listed(
      macro,
      verdicts,
      UNDECIDED,
      'Undecided faults, which these vectors miss and the work limit left open',
    ),
  ];
  const comment = (line: string): string => `// ${line}`.trimEnd();
  const body = vectors.map((vector) => `${vector.join('')}_${simulate(vector).outputs.join('')}`);
  return [...head.map(comment), ...body, ...tail.map(comment), ''].join('\n');
}

const kindAt = ({ lines }: PlaArray, { line, input, entry }: DSite): Fault['kind'] =>
  lines[line][input] === entry ? 'missing' : 'extra';

function coverage({ array }: Tested, verdicts: Uint8Array): string[] {
  const counts = KINDS.map(() => [0, 0, 0]);
  const lineCount = array.lines.length;
  let site = 0;
  for (const { lines, outputs } of array.terms) {
    for (const [devices, count, kind] of [
      [lines, lineCount, 0],
      [outputs, array.inverted.length, 2],
    ] as const) {
      for (let column = 0, next = 0; column < count; column++) {
        const isDevice = devices[next] === column;
        if (isDevice) next++;
        counts[isDevice ? kind : kind + 1][verdicts[site++]]++;
      }
    }
  }
  const onPlane = dSites(array);
  for (const place of onPlane) counts[KINDS.indexOf(`${kindAt(array, place)} d`)][verdicts[site++]]++;
  const total = [0, 1, 2].map((verdict) => counts.reduce((sum, row) => sum + row[verdict], 0));
  const row = (label: string, cells: readonly (string | number)[]): string =>
    label.padEnd(12) + cells.map((cell) => String(cell).padStart(14)).join('');
  const figures = (own: readonly number[]): number[] => [
    own[0] + own[1] + own[2],
    own[DETECTED],
    own[UNDETECTABLE],
    own[UNDECIDED],
  ];
  // Rounded down, so that 100% means every one.
  const percent = (whole: number): string =>
    `${whole === 0 ? 100 : Math.floor((1e4 * total[DETECTED]) / whole) / 100}%`;
  const others = total[UNDECIDED] > 0 ? 'those not proven undetectable' : 'the detectable ones';
  return [
    row('', ['faults', 'detected', 'undetectable', 'undecided']),
    ...KINDS.filter((kind) => onPlane.length > 0 || !kind.endsWith(' d')).map((kind, at) =>
      row(
        kind.replace(/\w+$/, (plane) => plane.toUpperCase()),
        figures(counts[at]),
      ),
    ),
    row('all', figures(total)),
    `Coverage by fault simulation: ${percent(site)} of all faults, ${percent(site - total[UNDETECTABLE])} of ${others}.`,
    '',
  ];
}

/** One line for each term, or line of the D plane, and kind of fault. */
function listed({ array, ports }: Tested, verdicts: Uint8Array, verdict: number, title: string): string[] {
  const lineNames = array.lines.map((line) =>
    inputsOf(line)
      .map((input) => (line[input] === '0' ? '~' : '') + ports.inputs[input].name)
      .join('&'),
  );
  const onPlane = dSites(array);
  const describe = (site: number): [key: string, name: string] => {
    if (site >= firstDSite(array)) {
      const place = onPlane[site - firstDSite(array)];
      const gate = (place.entry === '1' ? '~' : '') + ports.inputs[place.input].name;
      return [`line ${lineNames[place.line]} ${kindAt(array, place)} D`, gate];
    }
    const { term, kind, plane, column } = faultAt(array, site);
    return [
      `term ${term} ${kind} ${plane.toUpperCase()}`,
      plane === 'and' ? lineNames[column] : ports.outputs[column].name,
    ];
  };
  const lists = new Map<string, string[]>();
  let count = 0;
  for (let site = verdicts.indexOf(verdict); site >= 0; site = verdicts.indexOf(verdict, site + 1)) {
    if (++count > LONGEST_LIST) continue;
    const [key, name] = describe(site);
    if (!lists.get(key)?.push(name)) lists.set(key, [name]);
  }
  if (count === 0 && verdict === UNDECIDED) return [];
  return [
    '',
    `${title}: ${count}`,
    ...[...lists].map(([key, names]) => `  ${key}: ${names.join(' ')}`),
    ...(count > LONGEST_LIST ? [`  and ${count - LONGEST_LIST} more`] : []),
  ];
}
