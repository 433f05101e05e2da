import { groupOf } from '../base/grouped.js';
import { GROUND } from '../extract/connect.js';
import type { Network } from './network.js';
import type { Rehearsal } from './rehearsal.js';

/** Fewer signals than this that switch together are each solved for. */
const CROWD = 24;
/** Like signals have loads and drives within these ratios. */
const [LOAD_RATIO, DRIVE_RATIO] = [1.2, 1.25];

/**
 * Where a crowd of signals is switched by the same few gates, as precharged wires are by their clock, those with
 * like loads and drives have one waveform, and can be solved as one. This gives each of them the first of its kind.
 */
export function likeSignals(
  network: Network,
  { levels }: Rehearsal,
  changing: ReadonlySet<number>,
): Map<number, number> {
  const { paths, pathsTo, gatesOn, devices, femtofarads, ladders } = network;
  const crowds = new Map<string, { net: number; kind: string }[]>();
  const outputs = new Set(network.outputs);
  for (const net of changing.size < CROWD ? [] : changing) {
    const switches = new Set<number>();
    let microamps = 0;
    for (const path of groupOf(pathsTo, net)) {
      const { supply, devices: chain } = paths[path];
      if (chain.some(({ gate }) => levels[gate] === supply && !changing.has(gate))) continue;
      for (const { gate, drain, source } of chain)
        if (changing.has(gate)) switches.add(gate).add(drain === net ? source : drain);
      if (supply === GROUND) microamps += paths[path].microamps;
    }
    if (microamps === 0 || outputs.has(net)) continue;
    const gated = new Set([...groupOf(gatesOn, net)].map((device) => devices[device].size));
    const crowd = `${levels[net]} ${[...switches].sort()} ${[...gated].sort()}`;
    const steps = [
      Math.log(femtofarads[net]) / Math.log(LOAD_RATIO),
      Math.log(microamps) / Math.log(DRIVE_RATIO),
    ];
    const member = { net, kind: `${steps.map(Math.round)} ${ladders.has(net)}` };
    if (!crowds.get(crowd)?.push(member)) crowds.set(crowd, [member]);
  }
  const leaders = new Map<number, number>();
  for (const members of [...crowds.values()].filter(({ length }) => length >= CROWD)) {
    const firsts = new Map(members.toReversed().map(({ net, kind }) => [kind, net]));
    for (const { net, kind } of members) leaders.set(net, firsts.get(kind) as number);
  }
  return leaders;
}
