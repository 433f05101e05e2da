/** Production test vectors as `$readmemb` reads them, with their coverage in comments. */
import type { PlaArray } from '../api/array.js';
import { DETECTED, type ProductionTest, UNDECIDED, UNDETECTABLE } from '../faults/production-test.js';
import {
  type DSite,
  dSites,
  type Fault,
  faultAt,
  firstDSite,
  type NetworkSites,
  networkSites,
  type StuckFault,
} from '../faults/sites.js';
import { hasDPlane } from '../array/d-array.js';
import { inputsOf } from '../array/vectors.js';
import { CLOCK, ENABLE, type Ports } from '../netlist/ports.js';
import { networkSimulator } from '../network/evaluate.js';
import { literalName } from '../network/names.js';
import { plural } from '../base/messages.js';
import type { Macro } from './macro.js';
import { type NamedArray, type NamedNetwork, namedNetwork } from './named-network.js';
import { wrapped } from './text.js';

/** Faults that one list names. Only an array far beyond the work limit has more. */
const LONGEST_LIST = 200_000;
const KINDS = ['missing and', 'extra and', 'missing or', 'extra or', 'missing d', 'extra d'] as const;

type Tested = Pick<Macro, 'name' | 'ports' | 'network'>;
/** How many faults have each verdict. */
type Counts = number[];

export function writeVectors(macro: Tested, { vectors, verdicts }: ProductionTest): string {
  const { name, ports, network } = macro;
  const simulate = networkSimulator(network);
  const [named, sites] = [namedNetwork(network, ports), networkSites(network)];
  const head = [
    `${name}: ${plural(vectors.length, 'test vector')} for single missing and extra crosspoint devices${named.isSplit ? ' and stuck signals' : ''}, written by plagen.`,
    `Each is the inputs, then _, then the outputs of a good ${named.isSplit ? 'macro' : 'array'}.`,
    ...howToApply(ports),
    '',
    ...coverage(sites, verdicts),
  ];
  const tail = [
    ...listed(
      named,
      sites,
      verdicts,
      UNDETECTABLE,
      'Undetectable faults, each proven to leave the function as it is',
    ),
    ...listed(
      named,
      sites,
      verdicts,
      UNDECIDED,
      'Undecided faults, which these vectors miss and the work limit left open',
    ),
  ];
  const comment = (line: string): string => `// ${line}`.trimEnd();
  const body = vectors.map((vector) => `${vector.join('')}_${simulate(vector).outputs.join('')}`);
  return [...head.map(comment), ...body, ...tail.map(comment), ''].join('\n');
}

/** What a tester must know of the control pins, and the order of the others. */
export function howToApply(ports: Ports): string[] {
  const has = (control: string): boolean => ports.controls.some((port) => port.name === control);
  const pins = (side: 'inputs' | 'outputs'): string =>
    `${side}: ${wrapped(
      ports[side].map((port) => port.name),
      '\n//   ',
    )}`;
  return [
    ...(has(CLOCK) ? [`Apply the inputs while ${CLOCK} is low, and read the outputs while it is high.`] : []),
    ...(has(ENABLE) ? [`Hold ${ENABLE} high.`] : []),
    pins('inputs'),
    pins('outputs'),
  ];
}

const kindAt = ({ lines }: PlaArray, { line, input, entry }: DSite): Fault['kind'] =>
  lines[line][input] === entry ? 'missing' : 'extra';

/** Adds an array's verdicts to the counts of each of KINDS. */
function countCrosspoints(array: PlaArray, verdicts: Uint8Array, counts: readonly Counts[]): void {
  let site = 0;
  for (const { lines, outputs } of array.terms) {
    for (const [devices, count, kind] of [
      [lines, array.lines.length, 0],
      [outputs, array.inverted.length, 2],
    ] as const) {
      for (let column = 0, next = 0; column < count; column++) {
        const isDevice = devices[next] === column;
        if (isDevice) next++;
        counts[isDevice ? kind : kind + 1][verdicts[site++]]++;
      }
    }
  }
  for (const place of dSites(array)) counts[KINDS.indexOf(`${kindAt(array, place)} d`)][verdicts[site++]]++;
}

function coverage({ arrays, firstStuck, count }: NetworkSites, verdicts: Uint8Array): string[] {
  const counts = KINDS.map((): Counts => [0, 0, 0]);
  for (const { node, firstSite } of arrays)
    countCrosspoints(node.array, verdicts.subarray(firstSite), counts);
  const stuck: Counts = [0, 0, 0];
  for (const verdict of verdicts.subarray(firstStuck)) stuck[verdict]++;
  const total = stuck.map((own, verdict) => counts.reduce((sum, row) => sum + row[verdict], own));
  const withDPlane = arrays.some(({ node }) => hasDPlane(node.array));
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
    ...KINDS.filter((kind) => withDPlane || !kind.endsWith(' d')).map((kind, at) =>
      row(
        kind.replace(/\w+$/, (plane) => plane.toUpperCase()),
        figures(counts[at]),
      ),
    ),
    ...(count > firstStuck ? [row('stuck', figures(stuck))] : []),
    row('all', figures(total)),
    `Coverage by fault simulation: ${percent(count)} of all faults, ${percent(count - total[UNDETECTABLE])} of ${others}.`,
    '',
  ];
}

/** The list that a fault stands in, and its name there. */
type Entry = readonly [key: string, name: string];

function crosspointEntries({ array, inputs, outputs }: NamedArray, owner: string): (site: number) => Entry {
  const lineNames = array.lines.map((line) =>
    inputsOf(line)
      .map((input) => (line[input] === '0' ? '~' : '') + inputs[input])
      .join('&'),
  );
  const onPlane = dSites(array);
  return (site) => {
    if (site >= firstDSite(array)) {
      const place = onPlane[site - firstDSite(array)];
      const gate = (place.entry === '1' ? '~' : '') + inputs[place.input];
      return [`line ${lineNames[place.line]} ${kindAt(array, place)} D`, gate];
    }
    const { term, kind, plane, column } = faultAt(array, site);
    return [
      `${owner}term ${term} ${kind} ${plane.toUpperCase()}`,
      (plane === 'and' ? lineNames : outputs)[column],
    ];
  };
}

function stuckEntry({ signal, value, operand }: StuckFault, names: readonly string[]): Entry {
  return operand === undefined
    ? [`stuck at ${value}`, names[signal]]
    : [`${names[signal]} operand stuck at 1`, literalName(names, operand, '~')];
}

/** One line for each term, line of the D plane or gate, and kind of fault. */
function listed(
  { arrays, names, isSplit }: NamedNetwork,
  sites: NetworkSites,
  verdicts: Uint8Array,
  verdict: number,
  title: string,
): string[] {
  const entries = arrays.map((array) => crosspointEntries(array, isSplit ? `array ${array.index} ` : ''));
  const describe = (site: number): Entry => {
    if (site >= sites.firstStuck) return stuckEntry(sites.stuck[site - sites.firstStuck], names);
    const array = sites.arrays.findLastIndex(({ firstSite }) => firstSite <= site);
    return entries[array](site - sites.arrays[array].firstSite);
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
