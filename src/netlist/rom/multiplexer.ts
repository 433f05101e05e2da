/**
 * A ROM's multiplexer, in slots. Its select lines stand side by side, counted from the plane, and contact k lies before
 * slot k. Each level's contacts are inputs and outputs by turns. The devices form a staircase, so a wire that ends at its
 * first step frees its row for the wire that goes on.
 */
import type { Branch, Rom } from '../../rom/model.js';
import type { CmosTech } from '../../tech/tech.js';
import { lengthPerDevice } from '../antenna-dummies.js';
import { andPlaneDimensions } from '../../tech/dimensions.js';
import { selectNet } from '../nets.js';

export interface Switch {
  readonly gate: string;
  readonly slot: number;
  readonly row: number;
  /** The net toward the plane, which a spare device lacks, and the net toward the sense wire. Each has its contact. */
  readonly from?: string;
  readonly to: string;
  readonly fromContact: number;
  readonly toContact: number;
}

export interface Multiplexer {
  /** From the bottom up. A row may be empty, and there only for its track. */
  readonly rows: readonly ({ readonly net: string; readonly bits: Uint8Array } | null)[];
  readonly slots: number;
  readonly switches: readonly Switch[];
  /** The row along which each bit line, branch and sense wire runs. */
  readonly tracks: ReadonlyMap<string, number>;
  /** The first row of each column but the lowest. No wire of the multiplexer crosses into them. */
  readonly borders: readonly number[];
  /** Between two levels, the contact at which taps stand. */
  readonly tapContact?: number;
  /** Of the weakest way from a sense wire to ground, in plane devices. */
  readonly resistance: number;
}

/** What one level gathers onto one wire. */
interface Gathering {
  readonly net: string;
  readonly level: number;
  readonly rows: readonly number[];
  readonly firstContact: number;
}

/** A wire that a level reads, and at which of its ways. */
interface Feed {
  readonly net: string;
  readonly way: number;
}

/** The staircase leaves room for each switch to be several devices, which keeps the low level down. They load the sense wire, though. */
const [FEW_FINGERS, MANY_FINGERS, LONG_BIT_LINE] = [2, 4, 128];
/** A switch has its source above ground, and so is weaker than a device of the plane. */
const SWITCH_RESISTANCE = 1.1;
/** The slots between two levels. */
const GAP = 2;

/** `senses` name the columns' wires, and any further one gets an empty bit line to itself. A row of taps follows every `tapsEvery` rows. */
export function multiplexerOf(
  rom: Rom,
  senses: readonly string[],
  tapsEvery: number,
  tech: CmosTech,
): Multiplexer {
  const draft = new Draft(rom);
  const starts = rom.columns.map((branches, column) => {
    const start = draft.rows.length;
    draft.addColumn(branches, senses[column]);
    return start;
  });
  for (const net of senses.slice(rom.columns.length)) {
    starts.push(draft.rows.length);
    draft.tracks.set(net, draft.rows.push({ net, bits: new Uint8Array(rom.wordLines.length) }) - 1);
  }
  while (draft.rows.length < 2) draft.rows.push(null);
  draft.addSpares(tapsEvery, tech);
  const { rows, switches, tracks, ways, bases, resistances } = draft;
  return {
    rows,
    switches,
    tracks,
    borders: starts.slice(1),
    tapContact: ways.length > 1 ? ways[0] + GAP / 2 : undefined,
    slots: (bases.at(-1) ?? 0) + (ways.at(-1) ?? 0),
    resistance: Math.max(1, ...resistances.values()),
  };
}

/** The first in the middle, and the two that share an input contact on opposite sides, where each has room for its fingers. */
function fromTheMiddle<Item>(items: readonly Item[], wayOf: (item: Item) => number): Item[] {
  const placeOf = (item: Item): number => (wayOf(item) % 2 === 1 ? 1 : -1) * wayOf(item);
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}

class Draft {
  readonly rows: Multiplexer['rows'][number][] = [];
  readonly switches: Switch[] = [];
  readonly tracks = new Map<string, number>();
  /** From each branch and sense wire to ground, at the worst. */
  readonly resistances = new Map<string, number>();
  /** By level. */
  readonly ways: number[];
  readonly bases: number[];
  /** By row, the last contact that its wires reach. */
  private readonly reach: number[] = [];
  private readonly gatherings: Gathering[] = [];

  private readonly fingers: number;

  constructor(rom: Rom) {
    this.ways = rom.selects.map((inputs) => 2 ** inputs.length);
    this.bases = this.ways.map((_, level) => level * (this.ways[0] + GAP));
    this.fingers =
      rom.selects.length > 1 || rom.wordLines.length >= LONG_BIT_LINE ? MANY_FINGERS : FEW_FINGERS;
  }

  addColumn(branches: readonly Branch[], sense: string): void {
    const levels = this.ways.length;
    if (levels === 0 || branches.length === 0) {
      const bits = branches.at(0)?.bitLines[0].bits;
      this.tracks.set(sense, this.rows.push(bits ? { net: sense, bits } : null) - 1);
      return;
    }
    if (levels === 1) return this.addBranch(branches[0], sense);
    const firstRow = this.rows.length;
    const feeds = fromTheMiddle(branches, ({ way }) => way).map((branch) => {
      const net = `${sense}_${branch.way}`;
      this.addBranch(branch, net);
      return { net, way: branch.way };
    });
    this.gather(sense, 1, firstRow, feeds);
  }

  /** A long select line with few devices gets spare ones, for its antenna ratio. */
  addSpares(tapsEvery: number, tech: CmosTech): void {
    const { switches, tracks } = this;
    const dimension = andPlaneDimensions(tech);
    const perRow =
      dimension('wirePitch') + (dimension('groundInsert') + dimension('strapInsert')) / tapsEvery;
    const feed = dimension('planeToPullUp') + dimension('pullUpRail') + dimension('poly.padLong');
    const taken = new Set(switches.map(({ row, fromContact }) => `${row} ${fromContact}`));
    this.ways.forEach((count, level) => {
      for (let way = 0; way < count; way++) {
        const own = switches.filter(({ slot }) => slot === this.bases[level] + way);
        const last = Math.max(...own.map(({ row }) => row));
        const spares = this.gatherings
          .filter((gathering) => gathering.level === level)
          .flatMap(({ net, rows, firstContact }) =>
            rows
              .filter((row) => row < last)
              .map((row) => this.switchAt(level, way, row, undefined, net))
              .filter(
                ({ row, fromContact, toContact }) =>
                  toContact >= firstContact && !taken.has(`${row} ${fromContact}`),
              ),
          );
        const offTrack = ({ row, to }: Switch): number => Math.abs(row - (tracks.get(to) ?? 0));
        const missing = Math.ceil((feed + (last + 1) * perRow) / lengthPerDevice(tech)) - own.length;
        for (const spare of spares.sort((a, b) => offTrack(a) - offTrack(b)).slice(0, Math.max(0, missing))) {
          switches.push(spare);
          taken.add(`${spare.row} ${spare.fromContact}`);
        }
      }
    });
  }

  private addBranch({ bitLines }: Branch, net: string): void {
    const firstRow = this.rows.length;
    const ordered = fromTheMiddle(bitLines, ({ ways }) => ways[0]);
    const all = bitLines.flatMap(({ ways }) => ways);
    const hasRivals = all.some((way) => way % 2 === 1 && all.includes(way + 1));
    // Empty rows give each switch room for a second finger.
    const lacking = (parity: number): null[] =>
      new Array<null>(
        hasRivals
          ? Math.max(0, FEW_FINGERS - ordered.filter(({ ways }) => ways[0] % 2 === parity).length)
          : 0,
      ).fill(null);
    const padded = [...lacking(0), ...ordered, ...lacking(1)];
    const feeds = (padded.length < FEW_FINGERS ? [...padded, null] : padded).flatMap((bitLine) => {
      const row = bitLine && { net: `${net}_bit${bitLine.ways[0]}`, bits: bitLine.bits };
      this.rows.push(row);
      if (!row) return [];
      this.tracks.set(row.net, this.rows.length - 1);
      return bitLine.ways.map((way) => ({ net: row.net, way }));
    });
    this.gather(net, 0, firstRow, feeds);
  }

  /** Adds a level's switches onto one wire. That takes the row nearest the middle in which nothing reaches it, or a new one. */
  private gather(net: string, level: number, firstRow: number, feeds: readonly Feed[]): void {
    const firsts = feeds.map((feed) =>
      this.switchAt(level, feed.way, this.tracks.get(feed.net) ?? 0, feed.net, net),
    );
    for (const { row, fromContact } of firsts) this.reach[row] = Math.max(this.reach[row] ?? 0, fromContact);
    const firstContact = Math.min(...firsts.map(({ toContact }) => toContact));
    const since = (): number[] => Array.from({ length: this.rows.length - firstRow }, (_, k) => firstRow + k);
    const middle = (firstRow + this.rows.length - 1) / 2;
    const [track = this.rows.push(null) - 1] = since()
      .filter((row) => (this.reach[row] ?? 0) < firstContact)
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    const rows = since();
    this.tracks.set(net, track);
    this.gatherings.push({ net, level, rows, firstContact });

    for (const first of firsts) {
      const rival = firsts.find(
        ({ from, fromContact }) => fromContact === first.fromContact && from !== first.from,
      );
      // Two wires on one contact share its rows out, as evenly as their own rows allow.
      const [low, high] = [first.row, rival?.row ?? first.row].sort((a, b) => a - b);
      const border = Math.max(low, Math.min(high - 1, firstRow + (rows.length >> 1) - 1));
      const fingers = rows
        .filter((row) => !rival || row <= border === first.row <= border)
        .sort((a, b) => Math.abs(a - first.row) - Math.abs(b - first.row))
        .slice(0, this.fingers);
      this.switches.push(...fingers.map((row) => ({ ...first, row })));
      const resistance = (this.resistances.get(first.from ?? '') ?? 1) + SWITCH_RESISTANCE / fingers.length;
      this.resistances.set(net, Math.max(resistance, this.resistances.get(net) ?? 0));
    }
  }

  private switchAt(level: number, way: number, row: number, from: string | undefined, to: string): Switch {
    const slot = this.bases[level] + way;
    const [fromContact, toContact] = way % 2 === 0 ? [slot, slot + 1] : [slot + 1, slot];
    return { gate: selectNet(level, way), slot, row, from, to, fromContact, toContact };
  }
}
