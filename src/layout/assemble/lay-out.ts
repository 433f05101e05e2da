import type { ArrayNetwork } from '../../api/array.js';
import type { CircuitOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import { Meter } from '../../base/meter.js';
import {
  buildCircuit,
  mustCross,
  withSpareGates,
  type Circuit,
  type Latitude,
} from '../../netlist/circuit.js';
import type { CmosTech } from '../../tech/tech.js';
import { isLayered } from '../wiring/layers.js';
import { planFloor } from './floor-plan.js';
import type { FloorPlan } from './plan.js';
import { strengthened } from './strengthen.js';
import { beforeTurning, mayTurn } from './turn.js';

export interface Planned {
  /** As it is laid out, which may be without the folds that it was given. */
  readonly network: ArrayNetwork;
  readonly circuit: Circuit;
  readonly plan: FloorPlan;
  /** Whether a net still breaks the antenna limit. Only a candidate may, which then tells its size and no more. */
  readonly isDraft: boolean;
}

/** The router's work, some five seconds, after which a candidate is given up. A macro that was asked for has no limit. */
const CANDIDATE_WORK = 25e6;

/** How often a net that no hop saves from the antenna limit gets a spare gate, and all is placed anew. */
const ANTENNA_ROUNDS = 5;
/** That is left to the winner, for a candidate that took more work than this. */
const QUICK_WORK = 4e6;

export interface Effort extends Omit<Latitude, 'mayCross'> {
  readonly isCandidate?: boolean;
  /** Counts the router's work. */
  readonly meter?: Meter;
}

/** Undefined if it could not be wired. Where nets would have to cross the planes and cannot, the arrays are unfolded. */
export function planMacro(
  spec: Pick<Spec, 'inputs' | 'outputs'>,
  given: ArrayNetwork,
  tech: CmosTech,
  options: CircuitOptions,
  { isCandidate = false, meter = new Meter(), ...margins }: Effort = {},
): Planned | undefined {
  const attempt = (
    network: ArrayNetwork,
    persists: boolean,
    loaded: readonly string[] = [],
    round = 0,
  ): Planned | undefined => {
    const circuit = withSpareGates(
      buildCircuit(spec, network, tech, options, { ...margins, mayCross: isLayered(tech) }),
      loaded,
    );
    const isTurned = network.turned && mayTurn(tech);
    const planning = { crosses: mustCross(network, options), persists, meter };
    const plan = meter.attempt(isCandidate ? CANDIDATE_WORK : Infinity, () =>
      planFloor(circuit, isTurned ? beforeTurning(tech) : tech, planning),
    );
    const exposed = plan?.wirings.flatMap((wiring) => wiring.exposed) ?? [];
    const isDraft = exposed.length > 0 && isCandidate && meter.spent > QUICK_WORK;
    if (exposed.length > 0 && !isDraft)
      return round < ANTENNA_ROUNDS
        ? attempt(network, persists, [...loaded, ...exposed], round + 1)
        : undefined;
    const laid = network.turned && !isTurned ? { ...network, turned: undefined } : network;
    return plan && { network: laid, isDraft, ...strengthened(circuit, { ...plan, isTurned }, tech) };
  };
  if (!mustCross(given, options)) return attempt(given, true);
  if (given.rom && isLayered(tech)) return attempt(given, !isCandidate);
  if (!isLayered(tech))
    return options.pins === 'opposite' ? undefined : attempt(unfolded(given), !isCandidate);
  return attempt(given, false) ?? (isCandidate ? undefined : attempt(unfolded(given), true));
}

function unfolded(network: ArrayNetwork): ArrayNetwork {
  const nodes = network.nodes.map((node) =>
    node.kind === 'array' ? { ...node, array: { ...node.array, folding: undefined } } : node,
  );
  return { ...network, nodes };
}
