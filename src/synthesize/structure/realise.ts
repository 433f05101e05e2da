// One trial of the search: factors a draft, deals its rows, folds the arrays and estimates the result.

import type { Control } from '../../base/control.js';
import { Random } from '../../base/random.js';
import { type ArrayNetwork, arraysOf } from '../../network/model.js';
import { foldArray } from '../fold/fold.js';
import { connect } from './connect.js';
import { dealRows } from './deal.js';
import { type Draft, fixedFactors, type Row } from './draft.js';
import { estimateNetwork } from './estimate.js';
import { factorRows } from './factor.js';
import { pullCommonFactors, shareSums } from './output-gates.js';
import { Prices } from './prices.js';
import type { Proposal, Room } from './room.js';
import { Signals } from './signals.js';
import { choosePlacing, wiringOf } from './wiring.js';

export interface Plan {
  readonly draft: Draft;
  /** At least one for each stage. */
  readonly arrays: number;
  /** Scales the price of a gate. With none, nothing is factored. */
  readonly gatePrice?: number;
}

export interface Trial extends Plan {
  readonly room: Room;
  readonly mayFold: boolean;
  readonly dealMovesPerRow: number;
  readonly foldMovesPerTrack: number;
  readonly seed: number;
}

/** Caps the annealing of very long covers. */
const MOST_ROWS_PAID_FOR = 400;

/** The network unfolded, and folded if that is allowed and any columns can share. */
export function realise(trial: Trial, control: Control): Proposal[] {
  const { draft, room, mayFold } = trial;
  const signals = new Signals(draft.signals);
  const counts = arraysByStage(draft, trial.arrays);
  const parts = draft.stages.flatMap((rows, stage) => partsOf(rows, counts[stage], signals, trial, control));
  const unplaced = connect(draft, signals, parts);
  const wiring = wiringOf(unplaced);
  const network = { ...unplaced, placing: choosePlacing(wiring, arraysOf(unplaced).length) };
  const proposals = [{ network, ...estimateNetwork(network, room.isLayered, wiring) }];
  const folded = mayFold && foldNetwork(network, trial, control);
  return folded ? [...proposals, { network: folded, ...estimateNetwork(folded, room.isLayered) }] : proposals;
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
    rows = factorRows(rows, signals, { ...shape, gatePrice, mayBypass, fixedFactors: fixed }, control);
  }
  if (rows.length === 0) return [];
  const moves = trial.dealMovesPerRow * Math.min(rows.length, MOST_ROWS_PAID_FOR);
  const dealing = { arrays: Math.min(arrays, rows.length), isFolded, moves };
  const parts = dealRows(rows, dealing, new Random(trial.seed), control);
  if (gatePrice === undefined || !mayBypass) return parts;
  return parts.map((part) => {
    const prices = new Prices(part, { arrays: 1, isFolded });
    return pullCommonFactors(part, signals, (devices) => prices.line(devices), fixed);
  });
}

function foldNetwork(network: ArrayNetwork, trial: Trial, control: Control): ArrayNetwork | undefined {
  const request = { grain: 'free', keepRowOrder: false, movesPerTrack: trial.foldMovesPerTrack } as const;
  const nodes = network.nodes.map((node) => {
    const array =
      node.kind === 'array' && foldArray({ ...request, array: node.array, seed: trial.seed }, control);
    return array ? { ...node, array } : node;
  });
  return nodes.some((node, at) => node !== network.nodes[at]) ? { ...network, nodes } : undefined;
}
