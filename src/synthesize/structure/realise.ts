// One trial of the search: factors a draft, deals its rows, folds the arrays and estimates the result.

import type { ArrayNetwork, PlaArray } from '../../api/array.js';
import type { Control } from '../../base/control.js';
import { Random } from '../../base/random.js';
import { arraysOf } from '../../network/model.js';
import { not } from '../../spec/gates.js';
import { foldArray } from '../fold/fold.js';
import { connect } from './connect.js';
import { dealRows } from './deal.js';
import { type Draft, fixedFactors, type Row } from './draft.js';
import { conesOf, tiesAfter } from './edges.js';
import { estimateNetwork, gateScale } from './estimate.js';
import { factorRows } from './factor.js';
import { pullCommonFactors, shareSums } from './output-gates.js';
import { Prices } from './prices.js';
import type { Proposal, Room } from './room.js';
import { Signals } from './signals.js';
import { choosePlacing, type Wiring, wiringOf } from './wiring.js';

export interface Plan {
  readonly draft: Draft;
  /** At least one for each stage. */
  readonly arrays: number;
  /** Scales the price of a gate. With none, nothing is factored. */
  readonly gatePrice?: number;
  /** Tells apart trials of the same plan. */
  readonly retry?: number;
}

export interface Trial extends Plan {
  readonly room: Room;
  readonly mayFold: boolean;
  readonly dealMovesPerRow: number;
  readonly foldMovesPerTrack: number;
  readonly gatherShare: number;

  readonly seed: number;
}

/** In columns, for a net from edge to edge. Retries take them in turn. */
const TIE_PRICES = [0.6, 1.2, 0.3];
/** A shorter array is little more than its pull-ups. */
const FEWEST_ROWS_EACH = 4;
/** Caps the annealing of very long covers. */
const MOST_ROWS_PAID_FOR = 400;

/** The network unfolded, and folded if that is allowed and any columns can share. */
export function realise(trial: Trial, control: Control): Proposal[] {
  const { draft, room, mayFold } = trial;
  const signals = new Signals(draft.signals);
  const counts = arraysByStage(draft, trial.arrays);
  const parts = draft.stages.flatMap((rows, stage) => partsOf(rows, counts[stage], signals, trial, control));
  const unplaced = connect(draft, signals, parts);
  // Only rows that are not minimised can leave a gate with a signal and its complement.
  if (
    unplaced.nodes.some(
      (node) => node.kind === 'gate' && node.operands.some((one) => node.operands.includes(not(one))),
    )
  )
    return [];
  const wiring = wiringOf(unplaced);
  const network = { ...unplaced, placing: choosePlacing(wiring, arraysOf(unplaced).length) };
  const proposals = [{ network, ...estimateNetwork(network, room, wiring) }];
  const folded = mayFold && foldNetwork(network, wiring, trial, control);
  return folded ? [...proposals, { network: folded, ...estimateNetwork(folded, room, wiring) }] : proposals;
}

/** Each further array goes to the stage whose arrays are tallest. */
function arraysByStage({ stages }: Draft, arrays: number): number[] {
  const counts = stages.map(() => 1);
  for (let given = stages.length; given < arrays; given++) {
    const heights = stages.map((rows, stage) => rows.length / counts[stage]);
    counts[heights.indexOf(Math.max(...heights))]++;
  }
  return counts;
}

function partsOf(
  start: readonly Row[],
  arrays: number,
  signals: Signals,
  trial: Trial,
  control: Control,
): (readonly Row[])[] {
  const { gatePrice, room, mayFold: isFolded } = trial;
  const shape = { arrays, isFolded };
  const fixed = fixedFactors(trial.draft);
  const mayBypass = !room.isClocked;
  let rows = start;
  if (gatePrice !== undefined) {
    rows = shareSums(rows, signals, new Prices(rows, shape));
    const factoring = {
      ...shape,
      gatePrice: gatePrice * gateScale(room.isLayered),
      mayBypass,
      fixedFactors: fixed,
    };
    rows = factorRows(rows, signals, factoring, control);
  }
  if (rows.length === 0) return [];
  const moves = trial.dealMovesPerRow * Math.min(rows.length, MOST_ROWS_PAID_FOR);
  const most = Math.max(Math.floor(rows.length / FEWEST_ROWS_EACH), room.mustSplit ? 2 : 1);
  const dealing = { arrays: Math.min(arrays, most, rows.length), isFolded, moves };
  const parts = dealRows(rows, dealing, new Random(trial.seed), control);
  if (gatePrice === undefined || !mayBypass) return parts;
  return parts.map((part) => {
    const prices = new Prices(part, { arrays: 1, isFolded });
    return pullCommonFactors(part, signals, (devices) => prices.line(devices), fixed);
  });
}

/** One array after another, each minding the edges that the earlier ones chose. */
function foldNetwork(
  network: ArrayNetwork,
  wiring: Wiring,
  trial: Trial,
  control: Control,
): ArrayNetwork | undefined {
  const { foldMovesPerTrack: movesPerTrack, gatherShare, seed, retry = 0 } = trial;
  const tiePrice = TIE_PRICES[retry % TIE_PRICES.length];
  const request = { grain: 'free', keepRowOrder: false, movesPerTrack, gatherShare, seed, tiePrice } as const;
  const cones = conesOf(wiring);
  const settled: PlaArray[] = [];
  const nodes = network.nodes.map((node) => {
    if (node.kind === 'gate') return node;
    const array =
      foldArray({ ...request, array: node.array, ties: tiesAfter(cones, settled) }, control) ?? node.array;
    settled.push(array);
    return { ...node, array };
  });
  return settled.some(({ folding }) => folding) ? { ...network, nodes } : undefined;
}
