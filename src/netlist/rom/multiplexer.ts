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
  /** The contacts at which taps can stand, since nothing runs up through them. */
  readonly tapContacts: readonly number[];
}

/** What one level gathers onto one wire. */
interface Gathering {
  readonly net: string;
  readonly level: number;
  readonly rows: readonly number[];
  readonly firstContact: number;
}

/** `senses` name the columns' wires. A row of taps follows every `tapsEvery` rows. */
export function multiplexerOf(rom: Rom, senses: readonly string[], tapsEvery: number, tech: CmosTech): Multiplexer {
  const draft = new Draft(rom, tapsEvery);
  rom.columns.forEach((branches, column) => draft.addColumn(branches, senses[column]));
  while (draft.rows.length < 2) draft.rows.push(null);
  draft.addSpares(tech);
  const { rows, switches, tracks, ways, bases } = draft;
  const tapContacts = bases.flatMap((base, level) => Array.from({ length: ways[level] / 2 }, (_, k) => base + 2 * k));
  return { rows, switches, tracks, tapContacts, slots: (bases.at(-1) ?? 0) + (ways.at(-1) ?? 0) };
}

/** The first in the middle, and each pair that shares a contact side by side, so that the wires that join them are short. */
function fromTheMiddle<Item>(items: readonly Item[], wayOf: (item: Item) => number): Item[] {
  const placeOf = (item: Item): number => (wayOf(item) & 2 || wayOf(item) === 1 ? 1 : -1) * wayOf(item);
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}

class Draft {
  readonly rows: Multiplexer['rows'][number][] = [];
  readonly switches: Switch[] = [];
  readonly tracks = new Map<string, number>();
  /** By level. An empty slot parts the two. */
  readonly ways: number[];
  readonly bases: number[];
  /** By row, the last contact that its wires reach. */
  private readonly reach: number[] = [];
  private readonly gatherings: Gathering[] = [];

  constructor(
    rom: Rom,
    private readonly tapsEvery: number,
  ) {
    this.ways = rom.selects.map((inputs) => 2 ** inputs.length);
    this.bases = this.ways.map((_, level) => level * (this.ways[0] + 1));
  }

  addColumn(branches: readonly Branch[], sense: string): void {
    const levels = this.ways.length;
    if (levels === 0 || branches.length === 0) {
      const bits = branches.at(0)?.bitLines[0].bits;
      this.tracks.set(sense, this.rows.push(bits ? { net: sense, bits } : null) - 1);
      return;
    }
    if (levels === 1) return void this.addBranch(branches[0], sense);
    const [firstRow, firstSwitch] = [this.rows.length, this.switches.length];
    const joints = fromTheMiddle(branches, ({ way }) => way).map((branch) => {
      const net = `${sense}_${branch.way}`;
      return { net, way: branch.way, rows: this.addBranch(branch, net) };
    });
    const added = joints.flatMap(({ net, way, rows }) => {
      const track = this.tracks.get(net) ?? 0;
      const section = (row: number): number => Math.floor(row / this.tapsEvery);
      // A second device in parallel keeps the low level down, with three in series.
      const twin = rows.find((row) => Math.abs(row - track) === 1 && section(row) === section(track));
      const own = [track, twin ?? []].flat().map((row) => this.switchAt(1, way, row, net, sense));
      this.reach[track] = own[0].fromContact;
      return own;
    });
    this.switches.splice(firstSwitch, 0, ...added);
    this.gather(sense, 1, firstRow, added);
  }

  /** A long select line with few devices gets spare ones, for its antenna ratio. */
  addSpares(tech: CmosTech): void {
    const { switches, tracks, tapsEvery } = this;
    const dimension = andPlaneDimensions(tech);
    const perRow = dimension('wirePitch') + (dimension('groundInsert') + dimension('strapInsert')) / tapsEvery;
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
              .filter(({ row, fromContact, toContact }) => toContact >= firstContact && !taken.has(`${row} ${fromContact}`)),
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

  /** Returns its rows. */
  private addBranch({ bitLines }: Branch, net: string): readonly number[] {
    const firstRow = this.rows.length;
    const added = fromTheMiddle(bitLines, ({ ways }) => ways[0]).flatMap(({ ways, bits }) => {
      const line = `${net}_bit${ways[0]}`;
      const row = this.rows.push({ net: line, bits }) - 1;
      const own = ways.map((way) => this.switchAt(0, way, row, line, net));
      this.tracks.set(line, row);
      this.reach[row] = Math.max(...own.map(({ fromContact }) => fromContact));
      return own;
    });
    this.switches.push(...added);
    return this.gather(net, 0, firstRow, added);
  }

  /** Finds a wire the row nearest the middle in which nothing reaches its first contact, or adds one. Returns all the rows. */
  private gather(net: string, level: number, firstRow: number, switches: readonly Switch[]): readonly number[] {
    const firstContact = Math.min(...switches.map(({ toContact }) => toContact));
    const since = (): number[] => Array.from({ length: this.rows.length - firstRow }, (_, k) => firstRow + k);
    const middle = (firstRow + this.rows.length - 1) / 2;
    const [track = this.rows.push(null) - 1] = since()
      .filter((row) => (this.reach[row] ?? 0) < firstContact)
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    this.tracks.set(net, track);
    this.gatherings.push({ net, level, rows: since(), firstContact });
    return since();
  }

  private switchAt(level: number, way: number, row: number, from: string | undefined, to: string): Switch {
    const slot = this.bases[level] + way;
    const [fromContact, toContact] = way % 2 === 0 ? [slot, slot + 1] : [slot + 1, slot];
    return { gate: selectNet(level, way), slot, row, from, to, fromContact, toContact };
  }
}
