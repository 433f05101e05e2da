import type { Column, PlaArray } from '../api/array.js';
import type { Style } from '../api/choices.js';
import type { CmosTech } from '../tech/tech.js';
import { addAntennaDummies, crowdedDrain } from './antenna-dummies.js';
import { groundingOf } from './grounding.js';
import { AND_FOOT, lineNet, OR_FOOT, REPLICA, sumNet, termNet } from './nets.js';
import {
  FEWEST_GATE_SLOTS,
  isSource,
  spread,
  type Edge,
  type GateTrack,
  type Grounding,
  type Plane,
  type Track,
  type WireTrack,
} from './plane.js';
import { wireMilliamps } from './pull-ups.js';
import { loadReplica } from './replica.js';

export interface Planes {
  readonly and: Plane;
  readonly or: Plane;
}

/** A row, named by the nets that it meets. */
interface Row {
  readonly net: string;
  readonly lines: readonly string[];
  readonly sums: readonly string[];
}

type NetColumn = Readonly<Record<Edge, string | null>>;

/** Free gate slots for the wire that joins the switched grounds of a plane's strapped sections. */
const SPINE_SLOTS = 2;
/** Over several arrays, a finger of power must find room between those of ground. */
const FEWEST_SHARED_ROWS = 4;
const STRAP_PATIENCE = 1.5;

/** The array's columns, left to right, whether it is folded or not. */
export function columnsOf(array: PlaArray, outputEdge: Edge): Required<PlaArray>['folding'] {
  const single = (edge: Edge, index: number): Column => ({ top: null, bottom: null, [edge]: index });
  return (
    array.folding ?? {
      lines: array.lines.map((_, line) => single('bottom', line)),
      outputs: array.inverted.map((_, output) => single(outputEdge, output)),
    }
  );
}

/** Straps leave no way across a plane, so one that nets must cross does without them for more rows. */
export function mostUnstrapped({ planes }: CmosTech): number {
  return STRAP_PATIENCE * (planes.strapEvery ?? Infinity);
}

/**
 * The wire slots before which the gates meet their metal straps. A strap breaks the source lines, so it
 * lies midway between two ground wires.
 */
export function strapSlots(tech: CmosTech, { wireSlots, groundEvery, isCrossed }: Plane): number[] {
  const { strapEvery = Infinity } = tech.planes;
  if (wireSlots <= (isCrossed ? mostUnstrapped(tech) : strapEvery)) return [];
  const period = groundEvery * Math.floor(strapEvery / groundEvery);
  const length = Math.floor((wireSlots - 1) / period);
  return Array.from({ length }, (_, k) => (k + 1) * period - (groundEvery >> 1));
}

export interface Arrangement {
  readonly style: Style;
  readonly isCrossed: boolean;
  readonly outputEdge: Edge;
  /** Of the pull-ups. */
  readonly lengths: { readonly and: number; readonly or: number };
  readonly supplyMargin: number;
  /** Scales the load of a synchronous OR plane's replica. */
  readonly timingMargin: number;
  /** By array and output, how much of the time its wire is low. */
  readonly sharesLow: readonly (readonly number[])[];
}

/** Which of an array's planes have a foot. */
function feetOf(style: Style): Record<'and' | 'or', boolean> {
  return { and: style !== 'static', or: style === 'dynamic' };
}

/** Gives every line, term and output its slot. Rows count from the bottom, and are level in these arrays. */
export function arrange(arrays: readonly PlaArray[], tech: CmosTech, arrangement: Arrangement): Planes[] {
  const tables = arrays.map((array) => tableOf(array, arrangement));
  for (;;) {
    const planes = planesOf(tables, tech, arrangement);
    const parted = planes.map(({ and, or }, k) =>
      partedAt(tables[k], crowdedDrain(and, tech), crowdedDrain(or, tech)),
    );
    if (parted.every((table, k) => table === tables[k])) return planes;
    parted.forEach((table, k) => (tables[k] = table));
  }
}

/** Two empty slots at a contact give the lines, or the rows, on both its sides a drain of their own for spare devices. */
function partedAt(table: Table, lineContact: number | undefined, rowContact: number | undefined): Table {
  if (lineContact === undefined && rowContact === undefined) return table;
  const parted = <Slot>(slots: readonly Slot[], contact: number | undefined, empty: Slot): readonly Slot[] =>
    contact === undefined ? slots : slots.toSpliced(contact, 0, empty, empty);
  return crossed(
    parted(table.rows, rowContact, null),
    parted(table.lineColumns, lineContact, { top: null, bottom: null }),
    table.sumColumns,
  );
}

function planesOf(tables: readonly Table[], tech: CmosTech, arrangement: Arrangement): Planes[] {
  const { style, lengths, supplyMargin, timingMargin } = arrangement;
  const feet = feetOf(style);
  const slotsFor = (gates: number, wires: number, footed: boolean): number =>
    Math.max(gates, FEWEST_GATE_SLOTS + Number(footed)) +
    (footed && wires > (tech.planes.strapEvery ?? Infinity) ? SPINE_SLOTS : 0);
  const rowSlots = Math.max(
    tables.length > 1 ? FEWEST_SHARED_ROWS : 0,
    ...tables.map(({ rows, sumColumns }) => slotsFor(rows.length, sumColumns.length, feet.or)),
  );
  const cuts = [...new Set(tables.flatMap(({ lines }) => tightCuts(lines.columns)))].sort((a, b) => a - b);
  const grounding = (kind: 'and' | 'or', wires: number, share: number): Grounding =>
    groundingOf(
      {
        kind,
        wires,
        footed: feet[kind],
        milliamps: share * supplyMargin * wireMilliamps(lengths[kind], feet[kind], tech),
        // Few planes are, so it is assumed only once the supplies have been found too weak.
        isLopsided: kind === 'or' && supplyMargin > 1,
      },
      tech,
    );

  return tables.map(({ lineColumns, sumColumns, lines, sums }, index) => {
    const and: Plane = {
      gateSlots: slotsFor(lineColumns.length, rowSlots, feet.and),
      wireSlots: rowSlots,
      gates: lines.columns.map(asGate),
      wires: lines.rows.map((track) => asWire(track, false)),
      cuts,
      isCrossed: arrangement.isCrossed,
      ...grounding('and', rowSlots, 1),
      pullUp: { gate: tech.power.gnd, length: lengths.and },
      foot: feet.and ? AND_FOOT : undefined,
    };
    const or: Plane = {
      gateSlots: rowSlots,
      wireSlots: sumColumns.length,
      gates: sums.rows.map(asGate),
      wires: sums.columns.map((track) => asWire(track, isShared(sumColumns[track.slot]))),
      cuts: [],
      ...grounding('or', sumColumns.length, meanShare(arrangement.sharesLow[index])),
      pullUp: { gate: tech.power.gnd, length: lengths.or },
      foot: feet.or ? OR_FOOT : undefined,
    };
    return {
      and: addAntennaDummies(loadReplica(and, REPLICA.term), tech),
      or: addAntennaDummies(loadReplica(or, REPLICA.sum, feet.or ? undefined : timingMargin), tech),
    };
  });
}

const meanShare = (shares: readonly number[]): number =>
  shares.reduce((a, b) => a + b, 0) / shares.length || 1;

interface Table {
  readonly rows: readonly (Row | null)[];
  readonly lineColumns: readonly NetColumn[];
  readonly sumColumns: readonly NetColumn[];
  readonly lines: Crossings;
  readonly sums: Crossings;
}

function tableOf(array: PlaArray, { style, outputEdge }: Arrangement): Table {
  const feet = feetOf(style);
  const columns = columnsOf(array, outputEdge);
  const terms = array.terms
    .map((term, k): Row => ({
      net: termNet(k),
      lines: term.lines.map(lineNet),
      sums: term.outputs.map(sumNet),
    }))
    .reverse();
  const lineColumns = columns.lines.map((column) => named(column, lineNet));
  const sumColumns = columns.outputs.map((column) => named(column, sumNet));
  const replicas = feet.and ? replicaRows(terms, sumColumns, feet.or) : [];
  if (feet.and) {
    lineColumns.unshift({ bottom: null, top: null }, { bottom: REPLICA.line, top: null });
    sumColumns.unshift({ bottom: REPLICA.sum, top: null });
  }

  return crossed(separated([...replicas, ...terms], sumColumns, feet.or), lineColumns, sumColumns);
}

function crossed(
  rows: Table['rows'],
  lineColumns: Table['lineColumns'],
  sumColumns: Table['sumColumns'],
): Table {
  const lines = crossings(lineColumns, rows, (row) => row.lines);
  return { rows, lineColumns, sumColumns, lines, sums: crossings(sumColumns, rows, (row) => row.sums) };
}

const asGate = (track: Track): GateTrack => ({ ...track, dummies: [] });
const asWire = (track: Track, shared: boolean): WireTrack => ({ ...track, shared, loads: [] });
const isShared = (column: NetColumn): boolean => column.top !== null && column.bottom !== null;

function named({ top, bottom }: Column, net: (index: number) => string): NetColumn {
  return { top: top === null ? null : net(top), bottom: bottom === null ? null : net(bottom) };
}

/**
 * The slow term gates as many OR devices as any real one. It is low before they matter.
 * The slow sum falls through a true row in a footed OR plane, and else rises once the slow term lets it go.
 */
function replicaRows(terms: readonly Row[], sumColumns: readonly NetColumn[], isOrFooted: boolean): Row[] {
  const fanout = terms.reduce((most, row) => Math.max(most, row.sums.length), 0);
  const lowest = sumColumns.flatMap((column) => column.bottom ?? column.top ?? []);
  const sums = fanout === 0 ? [] : [...spread(lowest.slice(0, -1), fanout - 1), ...lowest.slice(-1)];
  if (!isOrFooted) return [{ net: REPLICA.term, lines: [REPLICA.line], sums: [REPLICA.sum, ...sums] }];
  return [
    { net: REPLICA.term, lines: [REPLICA.line], sums },
    { net: REPLICA.trueTerm, lines: [], sums: [REPLICA.sum] },
  ];
}

/** Leaves a row free for the foot, and wherever two outputs of one column would share a drain contact. */
function separated(rows: readonly Row[], sumColumns: readonly NetColumn[], footed: boolean): (Row | null)[] {
  const above = new Map(sumColumns.filter(isShared).map((column) => [column.bottom, column.top]));
  const slots: (Row | null)[] = footed ? [null] : [];
  for (const row of rows) {
    const clash = slots.at(-1)?.sums.some((sum) => above.has(sum) && row.sums.includes(above.get(sum) ?? ''));
    if (clash && !isSource(footed, slots.length)) slots.push(null);
    slots.push(row);
  }
  return slots;
}

/** The devices of one plane, listed by column and by row. */
interface Crossings {
  readonly columns: Track[];
  readonly rows: Track[];
}

function crossings(
  columns: readonly NetColumn[],
  rows: readonly (Row | null)[],
  netsOf: (row: Row) => readonly string[],
): Crossings {
  const byNet = new Map<string, Track & { devices: number[] }>();
  columns.forEach(({ bottom, top }, slot) => {
    if (bottom !== null) byNet.set(bottom, { net: bottom, slot, reversed: false, devices: [] });
    if (top !== null) byNet.set(top, { net: top, slot, reversed: true, devices: [] });
  });
  const rowTracks = rows.flatMap((row, slot): Track[] => {
    if (!row) return [];
    const met = netsOf(row).flatMap((net) => byNet.get(net) ?? []);
    for (const column of met) column.devices.push(slot);
    const devices = met.map((column) => column.slot).sort((a, b) => a - b);
    return [{ net: row.net, slot, reversed: false, devices }];
  });
  return { columns: [...byNet.values()], rows: rowTracks };
}

function tightCuts(lines: readonly Track[]): number[] {
  return lines.flatMap((line, k) => {
    const below = lines[k - 1] as Track | undefined;
    const tight = below?.slot === line.slot && below.devices.at(-1) === line.devices[0] - 1;
    return tight ? [line.devices[0]] : [];
  });
}
