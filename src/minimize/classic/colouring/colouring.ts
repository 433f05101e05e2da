/**
 * Nguyen, Perkowski and Goldstein, "PALMINI - Fast Boolean Minimizer for Personal Computers", 1987, and
 * Ciesielski and Yang, "Multiple-Valued Boolean Minimization Based on Graph Coloring", 1989 (UMini).
 */
import type { Effort } from '../../../api/choices.js';
import type { Method } from '../method.js';
import type { Task } from '../task.js';
import { IncompatibilityGraph } from './graph.js';
import { splitImplicants } from './nodes.js';

const NODE_WORK = 5e8;
const MAX_POINTS = 8000;
/** The recolourings in a row without a gain that end the search. */
const PATIENCE: Readonly<Record<Effort, number>> = { low: 0, normal: 40, high: 600 };

export const colouring: Method = {
  name: 'colouring',
  summary: 'PALMINI and UMini: colours the graph of cubes that cannot share a row',
  maxRows: 15_000,
  solve(task) {
    const { algebra } = task;
    const off = task.listOffSet();
    task.growAgainst(off);
    const nodes = task.within(NODE_WORK, 'its cubes split into too many nodes', () => splitImplicants(task));
    const corners = nodes.map((node) => algebra.corner(node));
    task.lowerBound = new IncompatibilityGraph(task, corners, off).cliqueSize();
    colour(task, new IncompatibilityGraph(task, nodes, off));

    // The best cover may still cut across a node. Single points, where they are few enough, rule nothing out.
    const count = nodes.reduce((sum, node) => sum + algebra.volume(node), 0);
    if (task.proven || task.options.effort === 'low' || count > MAX_POINTS || count === nodes.length) return;
    const points = algebra.variables.reduce(
      (cubes, variable) => cubes.flatMap((cube) => algebra.slices(cube, variable)),
      nodes,
    );
    colour(task, new IncompatibilityGraph(task, points, off));
  },
};

/** First fit needs no more colours than before if it takes the old colours one by one, in any order. */
function colour(task: Task, graph: IncompatibilityGraph): void {
  let colours = graph.bySaturation();
  for (let idle = 0; ;) {
    task.offer(colours.map(({ hull }) => hull));
    if (task.proven || idle >= PATIENCE[task.options.effort]) return;
    const before = colours.length;
    const order = idle % 2 === 0 ? colours.reverse() : task.random.shuffle(colours);
    colours = graph.firstFit(order.flatMap(({ members }) => members));
    idle = colours.length < before ? 0 : idle + 1;
  }
}
