import type { GateKind, UnsizedGate } from './gates.js';
import { AND_FOOT, D_GO, OR_FOOT, PULL_UPS_OFF, REPLICA } from './nets.js';
import type { Edge } from './plane.js';
import { CLOCK, ENABLE } from './ports.js';

/** Above this size a driver would slow the weakly pulled wire, or the pin, that feeds it. */
const LARGEST_FIRST_STAGE = 2;
/** A line's buffer has two stages. The rest are the margin by which the AND plane waits longer. */
const LINE_MARGIN_INVERTERS = 4;

interface Chain {
  readonly kind: GateKind;
  readonly inputs: readonly string[];
  readonly output: string;
  readonly edge: Edge;
  readonly inverters: number;
  /** Names the nets between the stages. */
  readonly stem: string;
  readonly size?: number;
}

/** A gate followed by inverters. */
function chain({ kind, inputs, output, edge, inverters, stem, size }: Chain): UnsizedGate[] {
  return Array.from({ length: inverters + 1 }, (_, stage) => ({
    kind: stage === 0 ? kind : 'inverter',
    inputs: stage === 0 ? inputs : [`${stem}_${stage}`],
    output: stage === inverters ? output : `${stem}_${stage + 1}`,
    edge,
    size: stage === inverters ? size : undefined,
  }));
}

export interface OutputToDrive {
  readonly sum: string;
  readonly pin: string;
  readonly inverted: boolean;
}

/** With `gated`, outputs are low while the pull-ups are off, and the floating wires cost no current. */
export function outputBuffers(
  outputs: readonly OutputToDrive[],
  edge: Edge,
  drive: number,
  gated: boolean,
): UnsizedGate[] {
  const on = `_on_${edge}`;
  const buffers = outputs.flatMap(({ sum, pin, inverted }) => {
    const common = { output: pin, edge, stem: sum, size: drive };
    const single = drive <= (gated ? 1 : LARGEST_FIRST_STAGE);
    const inverters = inverted ? 1 : single ? 0 : 2;
    if (!gated) return chain({ ...common, inverters, kind: 'inverter', inputs: [sum] });
    return inverted
      ? chain({ ...common, inverters, kind: 'nand', inputs: [on, sum] })
      : chain({ ...common, inverters, kind: 'nor', inputs: [PULL_UPS_OFF, sum] });
  });
  const needsOn = gated && outputs.some(({ inverted }) => inverted);
  return needsOn ? [{ kind: 'inverter', inputs: [PULL_UPS_OFF], output: on, edge }, ...buffers] : buffers;
}

/** With `gated`, a wire that floats while the pull-ups are off costs no current. */
export function lineBuffer(wire: string, line: string, edge: Edge, gated: boolean): UnsizedGate[] {
  const common = { output: line, edge, stem: wire, inverters: 1 };
  return chain(
    gated
      ? { ...common, kind: 'nor', inputs: [PULL_UPS_OFF, wire] }
      : { ...common, kind: 'inverter', inputs: [wire] },
  );
}

function control(kind: GateKind, inputs: string[], output: string, inverters: number): UnsizedGate[] {
  return chain({ kind, inputs, output, inverters, edge: 'bottom', stem: output });
}

/** `loadOf` counts in units of what the smallest driver handles. */
export function enableBuffer(loadOf: (net: string) => number): UnsizedGate[] {
  return control('inverter', [ENABLE], PULL_UPS_OFF, loadOf(PULL_UPS_OFF) > LARGEST_FIRST_STAGE ? 2 : 0);
}

/**
 * The clock grounds the AND plane, the slow term's fall grounds the OR plane, and the slow sum's fall
 * turns the pull-ups off. Until then they hold the high wires against coupling and charge sharing.
 * With a D plane the clock grounds that first, and the slow line's fall then grounds the AND plane.
 */
export function selfTiming(loadOf: (net: string) => number, withDPlane: boolean): UnsizedGate[] {
  const precharge = '_precharge';
  return [
    ...control('inverter', [CLOCK], precharge, 0),
    ...control('inverter', [precharge], withDPlane ? D_GO : AND_FOOT.gate, 0),
    ...(withDPlane ? control('nor', [precharge, REPLICA.dWire], AND_FOOT.gate, LINE_MARGIN_INVERTERS) : []),
    ...control('nor', [precharge, REPLICA.term], OR_FOOT.gate, loadOf(OR_FOOT.gate) > 1 ? 2 : 0),
    ...control('nor', [precharge, REPLICA.sum], PULL_UPS_OFF, 2),
  ];
}

/**
 * Neighbours that fall drag a long precharged wire down by coupling, further than its pull-up restores
 * before it is turned off. A keeper, fed back from the wire's first buffer, finishes the job.
 */
export function keepers(buffers: readonly UnsizedGate[], sums: ReadonlySet<string>): UnsizedGate[] {
  return buffers
    .filter(({ inputs }) => sums.has(inputs[0]))
    .map(({ inputs, output, edge }) => ({
      kind: 'keeper',
      inputs: [output],
      output: inputs[0],
      edge,
      size: 1,
    }));
}
