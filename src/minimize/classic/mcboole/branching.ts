import { CubeSet } from '../../../cube/cube-set.js';
import { type Algebra, sortedBy } from '../algebra.js';
import type { Chart } from '../chart.js';

/** The best rows found for some cubes of a chart, and a count that no choice of them can beat. */
export interface Outcome {
  /** Undefined if nothing was found below the limit. */
  readonly rows?: readonly number[];
  readonly bound: number;
}

/** Undecided cubes that are linked by the points they share. */
interface Component {
  readonly ids: number[];
  /** For one point of each piece of a rest, the cubes that hold it. */
  readonly choices: number[][];
}

/** Solves the cycles of a chart by branching on one cube after another, in each component on its own. */
export class Branching {
  constructor(
    private readonly algebra: Algebra,
    private readonly chart: Chart,
  ) {}

  /** Seeks fewer than `limit` rows among the undecided ones of these cubes. Below `depth` it stops branching. */
  solve(ids: readonly number[], depth: number, limit: number): Outcome {
    const components = sortedBy(this.components(ids), (component) => component.ids.length);
    const floors = components.map(independentPoints);
    let bound = floors.reduce((sum, floor) => sum + floor, 0);
    let slack = limit - bound;
    const rows: number[] = [];
    for (const [i, component] of components.entries()) {
      if (slack <= 0) break;
      const outcome = this.branch(component, floors[i], depth, floors[i] + slack);
      bound += outcome.bound - floors[i];
      if (!outcome.rows) return { bound };
      slack -= outcome.rows.length - floors[i];
      rows.push(...outcome.rows);
    }
    return slack > 0 ? { rows, bound } : { bound };
  }

  private branch({ ids }: Component, floor: number, depth: number, limit: number): Outcome {
    const { chart } = this;
    if (depth === 0) {
      const rows = this.greedyRows(ids);
      return rows.length < limit ? { rows, bound: floor } : { bound: floor };
    }
    const pivot = chart.largest(ids) ?? ids[0];
    const kept = this.after(() => chart.keep(pivot), ids, depth - 1, limit);
    if (kept.rows?.length === floor) return { rows: kept.rows, bound: floor };
    const dropped = this.after(() => chart.drop(pivot), ids, depth - 1, kept.rows?.length ?? limit);
    return { rows: dropped.rows ?? kept.rows, bound: Math.max(floor, Math.min(kept.bound, dropped.bound)) };
  }

  private after(decide: () => void, ids: readonly number[], depth: number, limit: number): Outcome {
    const { chart } = this;
    return chart.tentatively(() => {
      const start = chart.kept.length;
      decide();
      chart.propagate();
      const forced = chart.kept.slice(start);
      const { rows, bound } = this.solve(ids, depth, limit - forced.length);
      return { rows: rows && forced.concat(rows), bound: forced.length + bound };
    });
  }

  greedyRows(ids: readonly number[]): number[] {
    const { chart } = this;
    return chart.tentatively(() => {
      const start = chart.kept.length;
      chart.breakCycles(ids);
      return chart.kept.slice(start);
    });
  }

  private components(ids: readonly number[]): Component[] {
    const { algebra } = this;
    const { open, rests } = this.chart;
    const components: Component[] = [];
    const unplaced = new Set(ids.filter((id) => open.has(id)));
    const seen = new CubeSet(algebra.domain);
    for (const first of unplaced) {
      const component: Component = { ids: [first], choices: [] };
      unplaced.delete(first);
      for (const id of component.ids) {
        for (const piece of rests[id].pieces) {
          const known = seen.cubes.count;
          if (seen.add(piece, 0) < known) continue;
          const linked = algebra.find(open, 'meeting', piece);
          for (const other of linked) if (unplaced.delete(other)) component.ids.push(other);
          const point = algebra.corner(piece);
          component.choices.push(linked.filter((other) => algebra.contains(rests[other].hull, point)));
          algebra.meter.spend(200 + 20 * linked.length);
        }
      }
      components.push(component);
    }
    return components;
  }
}

/** Points of which no two share a cube need a row each. */
function independentPoints({ choices }: Component): number {
  const used = new Set<number>();
  let count = 0;
  for (const holders of sortedBy(choices, (ids) => ids.length)) {
    if (holders.some((id) => used.has(id))) continue;
    for (const id of holders) used.add(id);
    count++;
  }
  return count;
}
