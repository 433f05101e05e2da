import {
  buildCircuit,
  mustCross,
  withSpareGates,
  type Circuit,
  type Latitude,
} from '../../netlist/circuit.js';
import type { CircuitOptions } from '../../netlist/options.js';
import { type ArrayNetwork } from '../../network/model.js';
import type { Spec } from '../../spec/spec.js';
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
}

/**
 * A bank that is hard to wire is seldom worth its room, but a macro that was asked for must be built.
 * A ROM's latches crowd its banks, and no other candidate takes as little energy.
 */
const MOST_FAILURES = { candidate: 7, latchedRom: 14, wanted: 240 };

/** How often a net that no hop saves from the antenna limit gets a spare gate, and all is placed anew. */
const ANTENNA_ROUNDS = 5;

export interface Effort extends Omit<Latitude, 'mayCross'> {
  readonly isCandidate?: boolean;
}

/** Undefined if it could not be wired. Where nets would have to cross the planes and cannot, the arrays are unfolded. */
export function planMacro(
  spec: Pick<Spec, 'inputs' | 'outputs'>,
  given: ArrayNetwork,
  tech: CmosTech,
  options: CircuitOptions,
  { isCandidate = false, ...margins }: Effort = {},
): Planned | undefined {
  const attempt = (
    network: ArrayNetwork,
    mostFailures: number,
    loaded: readonly string[] = [],
    round = 0,
  ): Planned | undefined => {
    const circuit = withSpareGates(
      buildCircuit(spec, network, tech, options, { ...margins, mayCross: isLayered(tech) }),
      loaded,
    );
    const isTurned = network.turned && mayTurn(tech);
    const plan = planFloor(circuit, isTurned ? beforeTurning(tech) : tech, {
      crosses: mustCross(network, options),
      mostFailures,
      isCandidate,
      mayWiden: mostFailures === MOST_FAILURES.wanted,
    });
    const exposed = plan?.wirings.flatMap((wiring) => wiring.exposed) ?? [];
    if (exposed.length > 0)
      return round < ANTENNA_ROUNDS
        ? attempt(network, mostFailures, [...loaded, ...exposed], round + 1)
        : undefined;
    const laid = network.turned && !isTurned ? { ...network, turned: undefined } : network;
    return plan && { network: laid, ...strengthened(circuit, { ...plan, isTurned }, tech) };
  };
  const isLatchedRom = given.rom && options.style === 'synchronous';
  const most = MOST_FAILURES[!isCandidate ? 'wanted' : isLatchedRom ? 'latchedRom' : 'candidate'];
  if (!mustCross(given, options)) return attempt(given, MOST_FAILURES.wanted);
  if (given.rom && isLayered(tech)) return attempt(given, most);
  if (!isLayered(tech)) return options.pins === 'opposite' ? undefined : attempt(unfolded(given), most);
  const planned = attempt(given, MOST_FAILURES.candidate);
  return planned ?? (isCandidate ? undefined : attempt(unfolded(given), most));
}

function unfolded(network: ArrayNetwork): ArrayNetwork {
  const nodes = network.nodes.map((node) =>
    node.kind === 'array' ? { ...node, array: { ...node.array, folding: undefined } } : node,
  );
  return { ...network, nodes };
}
