/** Which edges a pin's edge can cause, blind to logic, and rough bounds on when. An edge is twice its net plus its new level. */
import { groupOf } from '../base/grouped.js';
import { GROUND } from '../extract/connect.js';
import type { Network } from './network.js';
import { stageDelay } from './rehearsal.js';

/** One way for an edge to come about. */
export interface Cause {
  readonly edge: number;
  readonly path: number;
  readonly latestNs: number;
}

export interface Reach {
  /** By edge, on the clock of a rehearsal. They are infinite where it cannot happen. */
  readonly latest: Float64Array;
  readonly earliest: Float64Array;
}

/** A neighbour that swings the other way costs its share twice, since the threshold is half a swing away. */
const [OPPOSED, HELPED, MOST_HELP] = [2, 1.5, 0.75];

export class StageGraph {
  /** By edge. */
  readonly causes: Cause[][];
  private readonly quickest: Float64Array;
  /** Edges, each after its causes, but for those that close a loop. */
  private readonly order: number[] = [];

  constructor(network: Network, pinSwingNs: number) {
    const { netCount, paths, pathsTo, femtofarads, aggressors, tables } = network;
    const coupled = aggressors.map((list) => list.reduce((sum, { share }) => sum + share, 0));
    const halfSwing = (net: number, microamps: number): number =>
      (femtofarads[net] * tables[0].volts) / 2 / microamps;
    const [weakest, total] = [new Float64Array(2 * netCount).fill(Infinity), new Float64Array(2 * netCount)];
    for (const { signal, supply, microamps } of paths) {
      weakest[2 * signal + supply] = Math.min(weakest[2 * signal + supply], microamps);
      total[2 * signal + supply] += microamps;
    }
    const swingOf = (edge: number): number =>
      total[edge] > 0 ? 2 * halfSwing(edge >> 1, weakest[edge]) : pinSwingNs;
    this.quickest = total.map(
      (microamps, edge) =>
        halfSwing(edge >> 1, microamps) * (1 - Math.min(MOST_HELP, HELPED * coupled[edge >> 1])),
    );
    this.causes = Array.from({ length: 2 * netCount }, (_, edge) => {
      const [net, level] = [edge >> 1, edge & 1];
      if (total[edge] === 0) return [];
      const own = [...groupOf(pathsTo, net)];
      const pullingDown = new Set(
        own.flatMap((path) =>
          paths[path].supply === GROUND ? paths[path].devices.map(({ gate }) => gate) : [],
        ),
      );
      return own.flatMap((path) => {
        const { supply, devices, microamps } = paths[path];
        const ownNs =
          halfSwing(net, supply === level ? microamps : weakest[edge]) * (1 + OPPOSED * coupled[net]);
        // A path to ground stands for its complement too, so a path to power adds only gates of its own, and only rises.
        return devices
          .filter(({ gate }) => supply === GROUND || (level === 1 && !pullingDown.has(gate)))
          .map(({ gate, lagNs }) => {
            const cause = 2 * gate + 1 - level;
            return { edge: cause, path, latestNs: lagNs + stageDelay(ownNs, swingOf(cause)) };
          });
      });
    });
    const met = new Uint8Array(2 * netCount);
    const visit = (edge: number): void => {
      if (met[edge]) return;
      met[edge] = 1;
      for (const cause of this.causes[edge]) visit(cause.edge);
      if (this.causes[edge].length > 0) this.order.push(edge);
    };
    for (let edge = 0; edge < met.length; edge++) visit(edge);
  }

  from(edges: readonly number[]): Reach {
    const latest = new Float64Array(this.causes.length).fill(-Infinity);
    const earliest = new Float64Array(this.causes.length).fill(Infinity);
    for (const edge of edges) latest[edge] = earliest[edge] = 0;
    for (const edge of this.order) {
      for (const cause of this.causes[edge]) {
        if (latest[cause.edge] === -Infinity) continue;
        latest[edge] = Math.max(latest[edge], latest[cause.edge] + cause.latestNs);
        earliest[edge] = Math.min(earliest[edge], earliest[cause.edge] + this.quickest[edge]);
      }
    }
    return { latest, earliest };
  }
}
