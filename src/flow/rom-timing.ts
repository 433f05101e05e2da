/** Widens a ROM's solved arcs for what no single change of the inputs shows: earlier reads, and other contents. */
import type { Ports } from '../netlist/ports.js';
import type { Rom } from '../rom/model.js';
import type { Arc, Bound, Table, Timing } from '../timing/model.js';

/** For contents that load a bit line or a word line somewhat more than those that were solved. */
const CONTENTS_MARGIN = 1.04;

/**
 * A bit line may still hold its charge, and then a sense wire rises as soon as it could fall. So the earliest edge from a
 * pin stands for all. With `isSwappable`, each output's latest edge from a pin does too.
 */
export function romTiming(timing: Timing, rom: Rom, ports: Ports, isSwappable: boolean): Timing {
  const stored = new Set(ports.outputs.filter((_, k) => 'column' in rom.outputs[k]).map(({ name }) => name));
  const corners = timing.corners.map((timed) => {
    const fromPin = new Map<string, { earliest: Bound; latest: Record<string, Bound> }>();
    for (const arc of timed.arcs.filter(({ to }) => stored.has(to))) {
      const { earliest = arc.earliest, latest = {} } = fromPin.get(keyOf(arc)) ?? {};
      latest[arc.outputEdge] = joined(latest[arc.outputEdge] ?? arc.latest, arc.latest, Math.max);
      fromPin.set(keyOf(arc), { earliest: joined(earliest, arc.earliest, Math.min), latest });
    }
    const arcs = timed.arcs.map((arc): Arc => {
      const all = stored.has(arc.to) ? fromPin.get(keyOf(arc)) : undefined;
      if (!all) return arc;
      const latest = all.latest[arc.outputEdge];
      return {
        ...arc,
        earliest: all.earliest,
        latest: isSwappable ? joined(latest, latest, (time) => CONTENTS_MARGIN * time) : arc.latest,
      };
    });
    return { ...timed, arcs };
  });
  return { ...timing, corners };
}

const keyOf = ({ from, inputEdge }: Arc): string => `${inputEdge} ${from}`;

function joined(a: Bound, b: Bound, pick: (one: number, other: number) => number): Bound {
  const table = (one: Table, other: Table): Table =>
    one.map((row, slew) => row.map((time, load) => pick(time, other[slew][load])));
  return { delay: table(a.delay, b.delay), transition: table(a.transition, b.transition) };
}
