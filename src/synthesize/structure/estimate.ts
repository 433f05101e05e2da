// The size and delay of a network, laid out as one strip of arrays between tiers of gates.
// Lengths are in pitches of a line's column, and delays in about nanoseconds. The figures are fitted to layouts.

import type { ArrayNetwork, PlaArray } from '../../api/array.js';
import { arraysOf } from '../../network/model.js';
import { conesOf, edgeLoads } from './edges.js';
import type { Estimate, Room } from './room.js';
import { crossingsOf, type Wiring, wiringOf } from './wiring.js';

export const OUTPUT_WIDTH = 1.25;
/** An array's pull-ups and the link between its planes. */
export const ARRAY_MARGIN = 7.3;
export const ROW_HEIGHT = 1.27;
const MACRO_MARGIN = 0.6;
const TIGHT_CUT_HEIGHT = 0.36;
const USED_EDGE_HEIGHT = 6;
const BARE_EDGE_HEIGHT = 1.9;
const TIER_HEIGHT = 4.45;
const TIER_FILL = 0.85;
/** What wiring rows add to the tiers, as a share of them, when the tracks over the planes are full. */
const CROWDED_WIRING = 0.1;
const HEIGHT_GRID = 4.95;
/** How far tiers and heights are rounded up. In full, a small error would cost a whole step. */
const ROUNDING_TRUST = 0.4;

const INVERTER_COLUMNS = 2;
/** With its share of the inverters that polarities need. */
const GATE_COLUMNS = 3.2;
/** An input of an array with more rows has a second inverter. */
const LIGHT_ROWS = 35;
/** A line's driver grows with its load. */
const DRIVER_COLUMNS_PER_DEVICE = 0.02;
/** What a net from one edge to the other takes from the tiers. */
const RISER_COLUMNS = 1;
/** Such nets fit over the planes at so many a column. Each further one is reckoned as a column more. */
const RISERS_PER_COLUMN = 0.2;
/** With its share of the supplies' feeds. */
const PIN_WIDTH = 1.12;
/** The gates that time one clocked array. */
const CLOCK_COLUMNS = 16;

const TRACKS_PER_ROW = 0.72;
const EXTRA_TRACK_HEIGHT = 0.67;
const UNLAYERED_TRACK_HEIGHT = 0.9;
/** With two metals every tier needs wiring rows, and the gates most of all. */
const UNLAYERED = { tierScale: 1.3, gateScale: 2.2 };

const GATE_DELAY = 0.06;
/** For each gate or line that a net drives, and for each array that it reaches after the first. */
const NET_DELAY = { perReader: 0.04, perArray: 0.12 };
const LINE_DELAY = { fixed: 0.2, perRow: 0.004 };
const ROW_DELAY = { perColumn: 0.0055, perDevice: 0.012 };
const OUTPUT_DELAY = { perRow: 0.011, perDevice: 0.021 };

export const GATE_AREA = (GATE_COLUMNS * TIER_HEIGHT) / TIER_FILL;
export const INVERTER_AREA = (INVERTER_COLUMNS * TIER_HEIGHT) / TIER_FILL;

/** What a gate costs, as a multiple of `GATE_AREA`. */
export function gateScale(isLayered: boolean): number {
  return isLayered ? 1 : UNLAYERED.tierScale * UNLAYERED.gateScale;
}

/** In the synchronous style: what an array's foot and replicas add to its width, and the gates' columns. */
const [REPLICA_WIDTH, SEQUENCER_COLUMNS, LATCH_COLUMNS] = [3.5, 44, 10];

/** The height of a strip, without its tiers. */
export function planeHeight(rows: number, isFolded: boolean): number {
  return ROW_HEIGHT * rows + USED_EDGE_HEIGHT + (isFolded ? USED_EDGE_HEIGHT : BARE_EDGE_HEIGHT);
}

export function estimateNetwork(
  network: ArrayNetwork,
  {
    isLayered,
    isClocked,
    isLatched,
    leastWidth = 0,
    mostUnstrapped = Infinity,
  }: Pick<Room, 'isLayered' | 'isClocked' | 'isLatched' | 'leastWidth' | 'mostUnstrapped'>,
  wiring = wiringOf(network),
): Estimate {
  const arrays = arraysOf(network).map(({ array }) => array);
  const isFolded = arrays.some(({ folding }) => folding);
  const rows = Math.max(...arrays.map(({ terms }) => terms.length));
  const planes = arrays.reduce(
    (sum, array) => sum + columnsOf(array) + ARRAY_MARGIN + (isLatched ? REPLICA_WIDTH : 0),
    0,
  );
  const { risers, pins } = edgeLoads(conesOf(wiring), arrays);
  const open =
    rows > mostUnstrapped
      ? planes - arrays.reduce((sum, { lines, folding }) => sum + (folding?.lines ?? lines).length, 0)
      : planes;
  const width =
    MACRO_MARGIN +
    Math.max(
      planes + Math.max(0, risers - RISERS_PER_COLUMN * open),
      PIN_WIDTH * pins,
      leastWidth - MACRO_MARGIN,
    );

  const crossing = Math.max(0, ...crossingsOf(wiring, network.placing ?? [...arrays.keys()]));
  const tracks = TRACKS_PER_ROW * Math.max(rows, 1);
  const trackHeight = isLayered
    ? EXTRA_TRACK_HEIGHT * Math.max(0, crossing - tracks)
    : UNLAYERED_TRACK_HEIGHT * crossing;
  const clockColumns =
    (isClocked || isLatched ? CLOCK_COLUMNS * arrays.length : 0) +
    (isLatched ? latchColumns(network.inputCount + network.outputs.length) : 0);
  const filled =
    (tierColumns(network, wiring, arrays, isLayered) + clockColumns + RISER_COLUMNS * risers) /
    (TIER_FILL * width);
  const tiers = Math.max(isFolded ? 2 : 1, roundedSoftly(filled, 1));
  const height =
    planeHeight(rows, isFolded) +
    TIGHT_CUT_HEIGHT * new Set(arrays.flatMap(tightCutsOf)).size +
    TIER_HEIGHT *
      (isLayered ? 1 : UNLAYERED.tierScale) *
      tiers *
      (1 + CROWDED_WIRING * Math.min(1, crossing / tracks)) +
    trackHeight;
  return { width, height: roundedSoftly(height, HEIGHT_GRID), delay: delayOf(wiring, arrays) };
}

/** The columns of the synchronous style's latches and sequencer. */
export function latchColumns(pins: number): number {
  return SEQUENCER_COLUMNS + LATCH_COLUMNS * pins;
}

function roundedSoftly(value: number, step: number): number {
  return (1 - ROUNDING_TRUST) * (value + step / 2) + ROUNDING_TRUST * step * Math.ceil(value / step);
}

function columnsOf({ lines, inverted, folding }: PlaArray): number {
  return (folding?.lines ?? lines).length + OUTPUT_WIDTH * (folding?.outputs ?? inverted).length;
}

/** The rows below which some column is cut with no spare row. */
function tightCutsOf({ terms, folding }: PlaArray): number[] {
  if (!folding) return [];
  return (['lines', 'outputs'] as const).flatMap((plane) =>
    folding[plane].flatMap(({ top, bottom }) => {
      if (top === null || bottom === null) return [];
      const last = terms.findLastIndex((term) => term[plane].includes(top));
      return terms[last + 1]?.[plane].includes(bottom) ? last : [];
    }),
  );
}

function tierColumns(
  { outputs }: ArrayNetwork,
  { nets }: Wiring,
  arrays: readonly PlaArray[],
  isLayered: boolean,
): number {
  const gateColumns = GATE_COLUMNS * (isLayered ? 1 : UNLAYERED.gateScale);
  let columns = INVERTER_COLUMNS * (outputs.length - new Set(outputs).size);
  for (const { terms } of arrays)
    for (const { lines } of terms) columns += DRIVER_COLUMNS_PER_DEVICE * lines.length;
  for (const { source, lines } of nets) {
    const readers = new Set(lines.map(({ array }) => array));
    const trueLines = lines.filter(({ isNegated }) => !isNegated).length;

    if (source.kind === 'gate') {
      columns += gateColumns + INVERTER_COLUMNS * Math.max(0, lines.length - 1);
    } else if (source.kind === 'array') {
      columns += INVERTER_COLUMNS * (source.pinInverters + lines.length);
    } else {
      const isLight = readers.size === 1 && arrays[lines[0].array].terms.length <= LIGHT_ROWS;
      columns += INVERTER_COLUMNS * (1 + (isLight ? 0 : trueLines));
    }
  }
  return columns;
}

function delayOf({ nets, outputs, reaches }: Wiring, arrays: readonly PlaArray[]): number {
  const linesReady = arrays.map(() => 0);
  const delays = arrays.map(arrayDelay);
  const readers = nets.map(({ lines }) => lines.length);
  for (const { source } of nets)
    if (source.kind === 'gate') for (const operand of source.operands) readers[operand]++;
  const arrivals: number[] = [];
  for (const [net, { source, lines }] of nets.entries()) {
    let arrival = 0;
    if (source.kind === 'gate')
      arrival = GATE_DELAY + Math.max(...source.operands.map((net) => arrivals[net]));
    if (source.kind === 'array') arrival = linesReady[source.terminal.array] + delays[source.terminal.array];
    arrival += NET_DELAY.perReader * readers[net] + NET_DELAY.perArray * Math.max(0, reaches[net].length - 1);
    arrivals.push(arrival);
    for (const { array } of lines) linesReady[array] = Math.max(linesReady[array], arrival);
  }
  return GATE_DELAY + Math.max(0, ...outputs.map((net) => arrivals[net]));
}

/** Only one wire on a path rises through its weak pull-up: a row or an output. */
function arrayDelay(array: PlaArray): number {
  const { terms, inverted } = array;
  const loads = inverted.map(() => 0);
  let rowDevices = 0;
  for (const { lines, outputs } of terms) {
    rowDevices = Math.max(rowDevices, lines.length + outputs.length);
    for (const output of outputs) loads[output]++;
  }
  const row = ROW_DELAY.perColumn * columnsOf(array) + ROW_DELAY.perDevice * rowDevices;
  const output = OUTPUT_DELAY.perRow * terms.length + OUTPUT_DELAY.perDevice * Math.max(0, ...loads);
  return LINE_DELAY.fixed + LINE_DELAY.perRow * terms.length + Math.max(row, output);
}
