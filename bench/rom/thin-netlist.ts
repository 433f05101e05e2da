/** Makes a large ROM's extraction small enough for ngspice, for reads that raise only a few of its word lines. */
import { Partition } from '../../src/base/partition.js';
import type { Ports } from '../../src/netlist/ports.js';
import { SwitchSimulator } from '../../src/signoff/checks/switch-level.js';
import { parseSubcircuit, spiceNumber, spiceStatements } from '../../src/signoff/tools/netlist.js';
import type { CmosTech } from '../../src/tech/tech.js';

/** A net that gates so many n devices is a word line. */
const WORD_LINE_DEVICES = 100;

/**
 * Ties to ground each word line that none of the vectors raises, and merges the devices that are then in parallel. Their
 * leakage, junctions and overlaps all stay.
 */
export function withIdleLinesGrounded(
  netlist: string,
  ports: Ports,
  vectors: readonly (readonly number[])[],
  tech: CmosTech,
): string {
  const [head, ...cards] = spiceStatements(netlist).slice(0, -1);
  const ofKind = (kind: RegExp): string[][] => cards.filter(([name]) => kind.test(name));
  const circuit = parseSubcircuit(netlist, tech);
  const names = [
    ...new Set([...head.slice(2), ...cards.flatMap((card) => card.slice(1, card.length > 4 ? 4 : 3))]),
  ];
  const numbers = new Map(names.map((name, k) => [name, k]));
  const nets = new Partition(names.length);
  for (const [, a, b] of ofKind(/^R/)) nets.join(numbers.get(a) ?? 0, numbers.get(b) ?? 0);
  const netOf = (node: string): string => names[nets.find(numbers.get(node) ?? 0)];

  const devices = circuit.devices.map((device) => ({
    ...device,
    drain: netOf(device.drain),
    gate: netOf(device.gate),
    source: netOf(device.source),
  }));
  const simulator = new SwitchSimulator({ ...circuit, devices }, tech, false);
  ports.inputs.forEach(({ name }, input) =>
    simulator.drive(
      netOf(name),
      vectors.reduce((word, vector, lane) => word | (vector[input] << lane), 0),
    ),
  );
  simulator.settle();
  const [gated, lanes] = [new Map<string, number>(), 2 ** vectors.length - 1];
  for (const { gate, type } of devices) if (type === 'n') gated.set(gate, (gated.get(gate) ?? 0) + 1);
  const isIdle = (net: string): boolean =>
    (gated.get(net) ?? 0) >= WORD_LINE_DEVICES && (simulator.read(net).high & lanes) === 0;
  const tied = (node: string): string => (isIdle(netOf(node)) ? tech.power.gnd : node);

  const kept: string[][] = [];
  const [idle, capacitors] = [new Map<string, string[][]>(), new Map<string, number>()];
  for (const card of ofKind(/^[MX]/)) {
    const [drain, gate, source] = card.slice(1, 4).map(tied);
    const own = [card[0], drain, gate, source, ...card.slice(4)];
    const key = [drain, source].sort().join(' ');
    if (gate === card[2]) kept.push(own);
    else if (!idle.get(key)?.push(own)) idle.set(key, [own]);
  }
  for (const [, a, b, value] of ofKind(/^C/)) {
    const key = [a, b].map(tied).sort().join(' ');
    if (tied(a) !== tied(b)) capacitors.set(key, (capacitors.get(key) ?? 0) + spiceNumber(value));
  }
  return [
    head,
    ...kept,
    ...[...idle.values()]
      .map((alike) => merged(alike))
      .filter((card) => card[1] !== card[3] || card[1] !== tech.power.gnd),
    ...ofKind(/^R/).filter(([, node]) => tied(node) === node),
    ...[...capacitors].map(([nodes, farads], k) => [`C${k}`, nodes, farads.toExponential(5)]),
    ['.ends'],
  ]
    .map((words) => `${words.join(' ')}\n`)
    .join('');
}

/** One card with a multiplier, and the mean junctions of each end. */
function merged(cards: readonly string[][]): string[] {
  const [first] = cards;
  const mean = (key: string): string => {
    const other = key[0] + (key[1] === 'd' ? 's' : 'd');
    const sum = cards.reduce((total, card) => {
      const own = card[1] === first[1] ? key : other;
      return total + spiceNumber(card.find((word) => word.startsWith(`${own}=`))?.slice(3) ?? '0');
    }, 0);
    return `${key}=${(sum / cards.length).toExponential(5)}`;
  };
  const rest = first.filter((word) => !/^[ap][ds]=/.test(word));
  return [...rest, ...['ad', 'pd', 'as', 'ps'].map(mean), `m=${cards.length}`];
}
