import { type Cover, coverOf } from '../../../cube/cover.js';
import { blankCube, type Cube } from '../../../cube/cube.js';
import type { CubeIndex } from '../../../cube/cube-index.js';
import { contains } from '../../../cube/relations.js';
import { leastBy, sortedBy } from '../algebra.js';
import type { Task } from '../task.js';

/** Nodes that fit in one implicant, `hull`. No node outside `room` can join them. */
export interface Colour {
  readonly members: number[];
  hull: Cube;
  room: Cube;
}

/**
 * The incompatibility graph: two nodes are joined when their supercube meets the OFF set. Nodes that are
 * compatible in pairs need not be so together, whatever PALMINI's theorem says, so a node is always tested
 * against the whole supercube of a colour. That test implies the edges, which are therefore not stored.
 */
export class IncompatibilityGraph {
  private readonly limits: Cube[];
  private readonly off: CubeIndex;
  private readonly trial: Cube;

  constructor(
    private readonly task: Task,
    private readonly nodes: readonly Cube[],
    off: Cover,
  ) {
    this.limits = nodes.map((node) => task.overExpanded(node));
    this.off = task.index(off);
    this.trial = blankCube(task.domain);
  }

  /** Each node in turn takes the first colour that accepts it. */
  firstFit(order: readonly number[]): Colour[] {
    const colours: Colour[] = [];
    for (const node of order) {
      this.task.meter.spend(4 * colours.length);
      const colour = colours.find((candidate) => this.accepts(candidate, node));
      if (colour) this.join(colour, node);
      else colours.push(this.newColour(node));
    }
    return colours;
  }

  /** Always colours the node with the fewest colours open to it, and of equals the most confined. */
  bySaturation(): Colour[] {
    const { nodes, task } = this;
    const { algebra } = task;
    const colours: Colour[] = [];
    const uncoloured = task.index(coverOf(task.domain, nodes));
    const options = nodes.map(() => new Set<Colour>());
    const takers = new Map<Colour, number[]>();
    const waiting = new Set(this.mostConfinedFirst());
    for (let node; (node = leastBy(waiting, (id) => options[id].size)) !== undefined;) {
      task.meter.spend(12 * waiting.size);
      waiting.delete(node);
      uncoloured.remove(node);
      const cube = nodes[node];
      const growthOf = ({ hull }: Colour): number =>
        algebra.parts(algebra.supercube([hull, cube])) - algebra.parts(hull);
      let colour = leastBy(options[node], growthOf);
      if (colour) this.join(colour, node);
      else colours.push((colour = this.newColour(node)));

      const still: number[] = [];
      for (const other of takers.get(colour) ?? algebra.find(uncoloured, 'inside', colour.room)) {
        if (!uncoloured.has(other)) continue;
        if (algebra.contains(colour.hull, nodes[other])) {
          colour.members.push(other);
          waiting.delete(other);
          uncoloured.remove(other);
        } else if (this.accepts(colour, other)) {
          options[other].add(colour);
          still.push(other);
        } else {
          options[other].delete(colour);
        }
      }
      takers.set(colour, still);
    }
    return colours;
  }

  /** The size of a clique, found greedily. It bounds the rows from below if the nodes are single points. */
  cliqueSize(): number {
    const clique: Colour[] = [];
    for (const node of this.mostConfinedFirst()) {
      this.task.meter.spend(4 * clique.length);
      if (!clique.some((member) => this.accepts(member, node))) clique.push(this.newColour(node));
    }
    return clique.length;
  }

  private mostConfinedFirst(): number[] {
    return sortedBy([...this.nodes.keys()], (node) => this.task.algebra.parts(this.limits[node]));
  }

  private accepts({ hull, room }: Colour, node: number): boolean {
    const { domain } = this.task;
    const { trial } = this;
    const cube = this.nodes[node];
    if (!contains(domain, room, 0, cube, 0) || !contains(domain, this.limits[node], 0, hull, 0)) return false;
    if (contains(domain, hull, 0, cube, 0)) return true;
    for (let word = 0; word < domain.words; word++) trial[word] = hull[word] | cube[word];
    return this.off.meeting(trial, 0) === 0;
  }

  private newColour(node: number): Colour {
    return { members: [node], hull: this.nodes[node], room: this.limits[node] };
  }

  private join(colour: Colour, node: number): void {
    const { algebra } = this.task;
    colour.members.push(node);
    if (algebra.contains(colour.hull, this.nodes[node])) return;
    colour.hull = algebra.supercube([colour.hull, this.nodes[node]]);
    colour.room = algebra.intersection(colour.room, this.limits[node]);
  }
}
