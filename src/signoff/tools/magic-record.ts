/** Reads the capacitances in Magic's own record of an extraction, and finds its nets and devices in the masks. */
import { CheckError } from '../../base/errors.js';
import type { Connections } from '../../extract/connect.js';
import type { Extraction } from './magic.js';
import { spiceStatements } from './netlist.js';

/** Magic's result, in the numbers of our own nets and devices. */
export interface MatchedExtraction {
  /** The words of the subcircuit's first line, and of each of the connections' devices. */
  readonly head: readonly string[];
  readonly cards: readonly (readonly string[])[];
  readonly names: ReadonlyMap<number, string>;
  /** In femtofarads. Versions differ in which of these they put in the SPICE file, but all record them. */
  readonly toSubstrate: Float64Array;
  readonly capacitors: readonly { readonly a: number; readonly b: number; readonly femtofarads: number }[];
}

export function matchExtraction(
  { devices, record: text }: Extraction,
  connections: Connections,
): MatchedExtraction {
  if (!text) throw new Error('the layout was extracted without its parasitics');
  const statements = spiceStatements(devices);
  const lines = text.split('\n');
  const cards = cardsInOrder(
    statements.filter(([first]) => /^[MX]/i.test(first)),
    lines.filter((line) => line.startsWith('device ')),
    connections,
  );
  const nets = netsByName(cards, connections);
  const record = lines.map((line) => line.replaceAll('"', '').split(' '));
  const scale = Number(record.find(([kind]) => kind === 'scale')?.[2]) / 1000;
  const toSubstrate = new Float64Array(connections.netCount);
  for (const [, name, , value] of record.filter(([kind]) => kind === 'node')) {
    const net = nets.get(name);
    if (net !== undefined) toSubstrate[net] += Number(value) * scale;
  }
  return {
    head: statements.find(([first]) => first.toLowerCase() === '.subckt') ?? [],
    cards,
    names: new Map([...nets].map(([name, net]) => [net, name])),
    toSubstrate,
    capacitors: record.flatMap(([kind, first, second, value]) => {
      const [a, b] = [nets.get(first), nets.get(second)];
      return kind !== 'cap' || a === undefined || b === undefined
        ? []
        : { a, b, femtofarads: Number(value) * scale };
    }),
  };
}

/**
 * The record places each device at its gate's lower left corner, in a unit that depends on the rule file's style
 * and not only on its `scale` line. So the unit is taken from the farthest device, and every device must then fit.
 */
function cardsInOrder(
  cards: readonly string[][],
  records: readonly string[],
  { channels }: Connections,
): string[][] {
  const keyOf = (gate: string, ...ends: string[]): string => [gate, ...ends.sort()].join(' ');
  const byNodes = new Map<string, string[][]>();
  for (const card of cards) {
    const key = keyOf(card[2], card[1], card[3]);
    if (!byNodes.get(key)?.push(card)) byNodes.set(key, [card]);
  }
  const places = records.map((line) => line.split(' ').slice(3, 5).map(Number));
  const corners = Array.from({ length: channels.length / 4 }, (_, k) => [
    channels[4 * k],
    channels[4 * k + 1],
  ]);
  const farthest = (points: readonly number[][]): number =>
    points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const unit = farthest(corners) / farthest(places);
  const byPlace = new Map(
    records.map((line, k) => {
      const [, gate, ...ends] = [...line.matchAll(/"([^"]*)"/g)].map(([, node]) => node);
      return [
        places[k].map((value) => Math.round(value * unit)).join(),
        byNodes.get(keyOf(gate, ...ends))?.pop(),
      ];
    }),
  );
  if (cards.length !== corners.length)
    throw new CheckError(`Magic finds ${cards.length} transistors, and the masks hold ${corners.length}`);
  return corners.map((corner) => {
    const card = byPlace.get(corner.join());
    if (!card) throw new CheckError(`Magic finds no transistor at (${corner.join(', ')}) grid steps`);
    return card;
  });
}

/** Gates and pins are known at once. A channel's ends are alike, so one is known when the other is. */
function netsByName(
  cards: readonly (readonly string[])[],
  { devices, netOf, pins }: Connections,
): Map<string, number> {
  const nets = new Map([...pins].map(([name, { strip }]) => [name, netOf[strip]]));
  devices.forEach(({ gate }, k) => nets.set(cards[k][2], netOf[gate]));
  for (let known = 0; known < nets.size;) {
    known = nets.size;
    devices.forEach(({ drain, source }, k) => {
      const [, first, , second] = cards[k];
      const [named, other] = nets.has(first) ? [first, second] : [second, first];
      if (nets.has(named) && !nets.has(other))
        nets.set(other, netOf[nets.get(named) === netOf[drain] ? source : drain]);
    });
  }
  return nets;
}
