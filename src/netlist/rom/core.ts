/**
 * A ROM's plane has a transistor at every crossing, in one chain along each bit line. Each contact between them is tied
 * to the bit line or to ground, so a transistor holds a 1 where its two contacts differ.
 */
import type { CircuitOptions } from '../../api/options.js';
import type { Rom } from '../../rom/model.js';
import type { CmosTech } from '../../tech/tech.js';
import { REPLICA, ROM_REST, sumNet, wordNet } from '../nets.js';
import type { Edge, Plane } from '../plane.js';
import { CROSSING_LOAD } from '../pull-ups.js';
import { multiplexerOf, type Multiplexer } from './multiplexer.js';

export interface RomCore {
  readonly rom: Rom;
  /** From left to right, each with its number in the ROM. That on which a synchronous ROM rests has none. */
  readonly wordLines: readonly { readonly net: string; readonly line?: number; readonly edge: Edge }[];
  readonly multiplexer: Multiplexer;
  /** By row and then contact, 1 where it is on the bit line. Contact k lies before word line k. */
  readonly ties: readonly (Uint8Array | null)[];
  /** By column, and then a synchronous ROM's replica. */
  readonly senses: readonly string[];
  readonly pullUp: Plane['pullUp'];
  readonly tapsEvery: number;
}

/** The taps must reach the multiplexer too, so their rows come somewhat more often than an array's. */
const TAP_SHARE = 0.9;
/** A sense wire's low level may be this many times that of an array's wire with the strongest pull-up. Only an inverter reads it. */
const LOW_LEVEL_LATITUDE = 1.15;
/** A line may rise slowly, since a sense wire then falls far sooner than it can rise. */
const LAZINESS = 1.6;

/** With two edges, the first half of the word lines is driven from the bottom and the rest from the top, by turns. */
export function romCoreOf(
  rom: Rom,
  { hasTwoEdges, pullUpGate }: { readonly hasTwoEdges: boolean; readonly pullUpGate: string },
  { style, sizing }: CircuitOptions,
  tech: CmosTech,
): RomCore {
  const half = Math.ceil(rom.wordLines.length / 2);
  const rests = style === 'synchronous';
  const stored = rom.wordLines.map((_, place) => {
    const isOnTop = hasTwoEdges && place % 2 === 1;
    const line = hasTwoEdges ? (place >> 1) + (isOnTop ? half : 0) : place;
    return { net: wordNet(line), line, edge: isOnTop ? 'top' : 'bottom' } as const;
  });
  const restEdge = hasTwoEdges && stored.length % 2 === 1 ? 'top' : 'bottom';
  const wordLines: RomCore['wordLines'] = rests ? [...stored, { net: ROM_REST, edge: restEdge }] : stored;
  const senses = rom.columns.map((_, column) =>
    style === 'dynamic' && column === rom.columns.length - 1 ? REPLICA.sum : sumNet(column),
  );
  if (rests) senses.push(REPLICA.sum);
  const tapsEvery = Math.max(2, 2 * Math.floor((TAP_SHARE * tech.planes.groundEvery) / 2));
  const multiplexer = multiplexerOf(rom, senses, tapsEvery, tech);
  const ties = multiplexer.rows.map((row) => {
    // The replica holds nothing, and has every contact but the last on it.
    if (rests && row?.net === REPLICA.sum) return new Uint8Array(wordLines.length + 1).fill(1, 0, -1);
    return row && tiesOf(wordLines.map(({ line }) => (line === undefined ? 1 : row.bits[line])));
  });
  const { pullUpLength, shorterPullUps } = tech.devices;
  const shortest = (multiplexer.resistance * Math.min(pullUpLength, ...shorterPullUps)) / LOW_LEVEL_LATITUDE;
  const lengths =
    style !== 'dynamic' && sizing !== 'thrifty' ? shorterPullUps.filter((length) => length >= shortest) : [];
  const pullUp = { gate: pullUpGate, length: Math.min(pullUpLength, ...lengths) };
  return { rom, wordLines, multiplexer, ties, senses, pullUp, tapsEvery };
}

/** Of the two ways to hold some bits, the one with fewer contacts on the bit line. So no contents put more than half there. */
function tiesOf(bits: readonly number[]): Uint8Array {
  const ties = new Uint8Array(bits.length + 1);
  bits.forEach((bit, k) => (ties[k + 1] = ties[k] ^ bit));
  return 2 * ties.reduce((a, b) => a + b) > ties.length ? ties.map((tie) => tie ^ 1) : ties;
}

/** The devices on each word line and select line. */
export function romGateCounts({ wordLines, multiplexer, ties }: RomCore): Map<string, number> {
  const filled = ties.filter(Boolean).length;
  const counts = new Map(wordLines.map(({ net }) => [net, filled]));
  for (const { gate } of multiplexer.switches) counts.set(gate, (counts.get(gate) ?? 0) + 1);
  return counts;
}

/** What the drivers of those lines are sized for, in plane devices. */
export function romLoads(core: RomCore): Map<string, number> {
  return new Map(
    [...romGateCounts(core)].map(([net, devices]) => [
      net,
      (devices + CROSSING_LOAD * core.ties.length) / LAZINESS,
    ]),
  );
}
