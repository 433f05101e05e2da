/**
 * A negotiated-congestion maze router (McMurchie and Ebeling's PathFinder) on three layers of one grid.
 * The grid is coarse enough that distinct nodes can never break a spacing rule.
 */
export interface RoutingProblem {
  readonly columns: number;
  readonly rows: number;
  /** For each layer, the cost of a step along a row and along a column: 2 or more. */
  readonly costs: readonly (readonly [number, number])[];
  /** 1 for each node that only the net with a pin there may use. */
  readonly blocked: Uint8Array;
  readonly nets: readonly RouterNet[];
  /** The nodes of the last row at which a net may leave. */
  readonly exits: ReadonlySet<number>;
}

export interface RouterNet {
  readonly pins: readonly RouterPin[];
  /** Whether it must also reach an exit, which its last path then starts at. */
  readonly leaves: boolean;
}

/** Nodes of one column that are joined already: reaching any will do. */
export interface RouterPin {
  readonly nodes: readonly number[];
  /** Nodes that can be joined to it, but are free to other nets if they are not. */
  readonly options?: readonly number[];
}

/** The low two bits of a node's number are its layer. */
export function nodeAt(columns: number, column: number, row: number, layer: number): number {
  return (row * columns + column) * 4 + layer;
}

/** A path runs between two nodes that each belong to a pin or to an earlier path. */
export type Route = readonly (readonly number[])[];

const [LEAST_STEP, VIA] = [2, 4];
const MOST_ROUNDS = 200;
/** The toll for sharing a node starts here, and rises by one every few rounds. */
const [FIRST_CLASH_COST, ROUNDS_A_RISE] = [3, 5];
/** Rounds without a new low in the number of clashes, after which the problem counts as too tight. */
const PATIENCE = 40;
/** After a fair trial, the clashes must fall below this many a net, divided by the rounds so far. */
const [FAIR_TRIAL, HOPELESS] = [6, 8];
/** How far a net may stray to the side of its pins, in columns. */
const DETOUR = 10;
const [FREE, BLOCKED] = [-1, -2];

/** Either every net's route, or how contested each row was when the router gave up. */
export type Routing = { readonly routes: readonly Route[] } | { readonly contest: readonly number[] };

/** Row 0 holds only pins, which are left straight upward. */
export function route(problem: RoutingProblem): Routing {
  const router = new Router(problem);
  const routes: Route[] = problem.nets.map(() => []);
  let pending = problem.nets.map((_, net) => net);
  for (let round = 0, fewest = Infinity, since = 0; round < MOST_ROUNDS && since < PATIENCE; round++) {
    for (const net of pending) {
      router.occupy(routes[net], -1);
      const found = router.routeNet(net, round);
      if (!found) return { contest: router.contest() };
      routes[net] = found;
      router.occupy(found, 1);
    }
    const clashes = router.noteClashes();
    if (clashes === 0) return { routes };
    if (round >= FAIR_TRIAL && fewest * round > HOPELESS * problem.nets.length) break;
    [fewest, since] = clashes < fewest ? [clashes, 0] : [fewest, since + 1];
    pending = routes.flatMap((paths, net) => (router.clashes(paths) ? [net] : []));
  }
  return { contest: router.contest() };
}

const nodesOf = ({ nodes, options = [] }: RouterPin): number[] =>
  [...nodes, ...options].sort((a, b) => a - b);

interface Goal {
  isReached(node: number): boolean;
  /** No path from a column and row takes fewer steps. */
  distance(column: number, row: number): number;
  /** The columns to search. */
  readonly window: readonly [number, number];
}

class Router {
  private readonly owner: Int32Array;
  private readonly users: Int32Array;
  private readonly history: Int32Array;
  private readonly cost: Int32Array;
  private readonly cameFrom: Int32Array;
  /** The number of the search that last reached each node, so that nothing needs clearing. */
  private readonly visited: Int32Array;
  private search = 0;

  constructor(private readonly problem: RoutingProblem) {
    const nodes = (): Int32Array => new Int32Array(problem.rows * problem.columns * 4);
    [this.users, this.history, this.cost] = [nodes(), nodes(), nodes()];
    [this.cameFrom, this.visited] = [nodes(), nodes()];
    this.owner = nodes().map((_, node) =>
      problem.blocked[node] || node < problem.columns * 4 ? BLOCKED : FREE,
    );
    problem.nets.forEach(({ pins }, net) => {
      for (const pin of pins) for (const node of pin.nodes) this.owner[node] = net;
    });
  }

  occupy(paths: Route, change: number): void {
    for (const node of new Set(paths.flat())) this.users[node] += change;
  }

  clashes(paths: Route): boolean {
    return paths.some((path) => path.some((node) => this.users[node] > 1));
  }

  noteClashes(): number {
    let count = 0;
    for (let node = 0; node < this.users.length; node++) {
      if (this.users[node] <= 1) continue;
      this.history[node] += 1;
      count++;
    }
    return count;
  }

  contest(): number[] {
    const totals = new Array<number>(this.problem.rows).fill(0);
    this.history.forEach((toll, node) => (totals[Math.floor((node >> 2) / this.problem.columns)] += toll));
    return totals;
  }

  /** Grows a tree from the first pin, always to the pin nearest to those already joined. */
  routeNet(net: number, round: number): Route | undefined {
    const { pins, leaves } = this.problem.nets[net];
    const [first, ...waiting] = pins;
    const tree = new Set(nodesOf(first));
    const paths: number[][] = [];
    const gaps = waiting.map((pin) => this.distance(first.nodes[0], pin.nodes[0]));
    while (waiting.length > 0) {
      const nearest = gaps.indexOf(Math.min(...gaps));
      const [[pin], [gap]] = [waiting.splice(nearest, 1), gaps.splice(nearest, 1)];
      const path = this.shortestPath(net, tree, this.pinGoal(nodesOf(pin), gap), round);
      if (!path) return undefined;
      paths.push(path);
      for (const node of [...path, ...nodesOf(pin)]) tree.add(node);
      waiting.forEach(
        (other, k) => (gaps[k] = Math.min(gaps[k], this.distance(pin.nodes[0], other.nodes[0]))),
      );
    }
    if (!leaves) return paths;
    const path = this.shortestPath(net, tree, this.exitGoal(), round);
    return path && [...paths, path];
  }

  private pinGoal(nodes: readonly number[], gap: number): Goal {
    const { columns } = this.problem;
    const column = (nodes[0] >> 2) % columns;
    const [low, high] = [nodes[0], nodes[nodes.length - 1]].map((node) => Math.floor((node >> 2) / columns));
    return {
      isReached: (node) => nodes.includes(node),
      distance: (x, y) => Math.abs(x - column) + Math.max(0, low - y, y - high),
      window: [Math.max(0, column - gap - DETOUR), Math.min(columns - 1, column + gap + DETOUR)],
    };
  }

  private exitGoal(): Goal {
    const { columns, rows, exits } = this.problem;
    return {
      isReached: (node) => exits.has(node),
      distance: (_, y) => rows - 1 - y,
      window: [0, columns - 1],
    };
  }

  private distance(a: number, b: number): number {
    const { columns } = this.problem;
    const [p, q] = [a >> 2, b >> 2];
    return (
      Math.abs((p % columns) - (q % columns)) + Math.abs(Math.floor(p / columns) - Math.floor(q / columns))
    );
  }

  /** A* with a bucket queue. The path starts at the goal. */
  private shortestPath(
    net: number,
    sources: ReadonlySet<number>,
    goal: Goal,
    round: number,
  ): number[] | undefined {
    const { owner, users, history, cost, cameFrom, visited } = this;
    const { columns, rows, costs } = this.problem;
    const stride = 4 * columns;
    const search = ++this.search;
    const [left, right] = goal.window;
    const clashCost = FIRST_CLASH_COST + Math.floor(round / ROUNDS_A_RISE);
    const buckets: (number[] | undefined)[] = [];

    const remaining = (node: number): number =>
      LEAST_STEP * goal.distance((node >> 2) % columns, Math.floor(node / stride));
    const visit = (node: number, from: number, step: number): void => {
      if (owner[node] !== FREE && owner[node] !== net) return;
      const toll = history[node] + users[node] * (clashCost + history[node]);
      const total = (from < 0 ? 0 : cost[from]) + step + toll;
      if (visited[node] === search && cost[node] <= total) return;
      visited[node] = search;
      cost[node] = total;
      cameFrom[node] = from;
      (buckets[total + remaining(node)] ??= []).push(node);
    };

    for (const node of sources) visit(node, -1, 0);
    for (let estimate = 0; estimate < buckets.length; estimate++) {
      const bucket = buckets[estimate];
      for (let node = bucket?.pop(); node !== undefined; node = bucket?.pop()) {
        if (cost[node] + remaining(node) !== estimate) continue;
        if (goal.isReached(node)) {
          const path = [node];
          for (let at = cameFrom[node]; at >= 0; at = cameFrom[at]) path.push(at);
          return path;
        }
        const column = (node >> 2) % columns;
        const layer = node & 3;
        const [sideways, upright] = costs[layer];
        if (node + stride < rows * stride) visit(node + stride, node, upright);
        if (node < stride) continue;
        visit(node - stride, node, upright);
        if (column > left) visit(node - 4, node, sideways);
        if (column < right) visit(node + 4, node, sideways);
        if (layer > 0) visit(node - 1, node, VIA);
        if (layer < 2) visit(node + 1, node, VIA);
      }
    }
    return undefined;
  }
}
