/**
 * A negotiated-congestion maze router (McMurchie and Ebeling's PathFinder) on the layers of one grid. The grid is coarse
 * enough that distinct nodes can never break a spacing rule, but on the fourth layer, where a wire takes the next column too.
 */
export interface RoutingProblem {
  readonly columns: number;
  readonly rows: number;
  /** For each layer, the cost of a step along a row and along a column: 2 or more, or 0 where there is none. */
  readonly costs: readonly (readonly [number, number])[];
  /** 1 for each node that only the net with a pin there may use. */
  readonly blocked: Uint8Array;
  readonly nets: readonly RouterNet[];
  /** Rows that are only crossed or left straight along a column. */
  readonly gateways: readonly number[];
}

export interface RouterNet {
  readonly pins: readonly RouterPin[];
  /** Nodes of one row, if it must also reach any of them. Its last path then starts there. */
  readonly exits?: readonly number[];
}

/** Nodes of one column that are joined already: reaching any will do. */
export interface RouterPin {
  readonly nodes: readonly number[];
  /** Nodes that can be joined to it, but are free to other nets if they are not. */
  readonly options?: readonly number[];
}

export const LAYERS = 4;
const WIDE_LAYER = 3;

/** The low two bits of a node's number are its layer. */
export function nodeAt(columns: number, column: number, row: number, layer: number): number {
  return (row * columns + column) * LAYERS + layer;
}

export const layerOf = (node: number): number => node & 3;
export const columnOf = (node: number, columns: number): number => (node >> 2) % columns;
export const rowOf = (node: number, columns: number): number => ((node >> 2) / columns) | 0;

/** A path runs between two nodes that each belong to a pin or to an earlier path. */
export type Route = readonly (readonly number[])[];

const [LEAST_STEP, VIA] = [2, 4];
const MOST_ROUNDS = 200;
/** The toll for sharing a node starts here, and rises by one every few rounds. */
const [FIRST_CLASH_COST, ROUNDS_A_RISE] = [3, 5];
/** What a clash adds for good to a node's toll rises too, so that the last few are not left to stand. */
const ROUNDS_A_GRUDGE = 6;
/** Rounds without a new low in the number of clashes, after which the problem counts as too tight. */
const PATIENCE = 40;
/** After a fair trial, the clashes must fall below this many a net, divided by the rounds so far. */
const [FAIR_TRIAL, HOPELESS] = [6, 4];
/** How far a net may stray from its pins at first, in columns or rows. */
const DETOUR = 10;
const [FREE, BLOCKED] = [-1, -2];

/** Either every net's route, or how contested each row was when the router gave up, and the fewest clashes that it reached. */
export type Routing =
  { readonly routes: readonly Route[] } | { readonly contest: readonly number[]; readonly clashes: number };

export function route(problem: RoutingProblem): Routing {
  const router = new Router(problem);
  const routes: Route[] = problem.nets.map(() => []);
  let pending = problem.nets.map((_, net) => net);
  let fewest = Infinity;
  for (let round = 0, since = 0; round < MOST_ROUNDS && since < PATIENCE; round++) {
    for (const net of pending) {
      router.occupy(routes[net], -1);
      const found = router.routeNet(net, round);
      if (!found) return { contest: router.contest(), clashes: fewest };
      routes[net] = found;
      router.occupy(found, 1);
    }
    const clashes = router.noteClashes(1 + Math.floor(round / ROUNDS_A_GRUDGE));
    if (clashes === 0) return { routes };
    if (round >= FAIR_TRIAL && fewest * round > HOPELESS * problem.nets.length) break;
    [fewest, since] = clashes < fewest ? [clashes, 0] : [fewest, since + 1];
    pending = routes.flatMap((paths, net) => (router.clashes(paths) ? [net] : []));
  }
  return { contest: router.contest(), clashes: fewest };
}

const nodesOf = ({ nodes, options = [] }: RouterPin): number[] =>
  [...nodes, ...options].sort((a, b) => a - b);

/** Any of some nodes, which lie within these columns and rows. */
interface Goal {
  readonly nodes: readonly number[];
  readonly columns: readonly [number, number];
  readonly rows: readonly [number, number];
  /** How far from there to search. */
  readonly reach: number;
}

/** The nodes that a route keeps from other nets. */
function claimed(paths: Route): Set<number> {
  const nodes = new Set<number>();
  for (const path of paths)
    for (const node of path) nodes.add(node).add(layerOf(node) === WIDE_LAYER ? node + LAYERS : node);
  return nodes;
}

class Router {
  private readonly owner: Int32Array;
  private readonly users: Int32Array;
  private readonly history: Int32Array;
  private readonly cost: Int32Array;
  private readonly cameFrom: Int32Array;
  /** The number of the search that last reached each node, and that last sought it, so that nothing needs clearing. */
  private readonly visited: Int32Array;
  private readonly sought: Int32Array;
  private readonly isGateway: Uint8Array;
  private search = 0;

  constructor(private readonly problem: RoutingProblem) {
    const nodes = (): Int32Array => new Int32Array(problem.blocked.length);
    [this.users, this.history, this.cost] = [nodes(), nodes(), nodes()];
    [this.cameFrom, this.visited, this.sought] = [nodes(), nodes(), nodes()];
    this.owner = nodes().map((_, node) => (problem.blocked[node] ? BLOCKED : FREE));
    this.isGateway = new Uint8Array(problem.rows).map((_, row) => Number(problem.gateways.includes(row)));
    problem.nets.forEach(({ pins }, net) => {
      for (const pin of pins) for (const node of pin.nodes) this.owner[node] = net;
    });
  }

  occupy(paths: Route, change: number): void {
    for (const node of claimed(paths)) this.users[node] += change;
  }

  clashes(paths: Route): boolean {
    const isShared = (node: number): boolean =>
      this.users[node] > 1 || (layerOf(node) === WIDE_LAYER && this.users[node + LAYERS] > 1);
    return paths.some((path) => path.some(isShared));
  }

  noteClashes(toll: number): number {
    let count = 0;
    for (let node = 0; node < this.users.length; node++) {
      if (this.users[node] <= 1) continue;
      this.history[node] += toll;
      count++;
    }
    return count;
  }

  contest(): number[] {
    const totals = new Array<number>(this.problem.rows).fill(0);
    this.history.forEach((toll, node) => (totals[rowOf(node, this.problem.columns)] += toll));
    return totals;
  }

  /** Grows a tree from the first pin, always to the pin nearest to those already joined. */
  routeNet(net: number, round: number): Route | undefined {
    const { pins, exits } = this.problem.nets[net];
    const [first, ...waiting] = pins;
    const tree = new Set(nodesOf(first));
    const paths: number[][] = [];
    const gaps = waiting.map((pin) => this.distance(first.nodes[0], pin.nodes[0]));
    while (waiting.length > 0) {
      const nearest = gaps.indexOf(Math.min(...gaps));
      const [[pin], [gap]] = [waiting.splice(nearest, 1), gaps.splice(nearest, 1)];
      const within = (reach: number): number[] | undefined =>
        this.shortestPath(net, tree, this.goal(nodesOf(pin), reach), round);
      const path = within(gap + DETOUR + (round >> 1)) ?? within(Infinity);
      if (!path) return undefined;
      paths.push(path);
      for (const node of [...path, ...nodesOf(pin)]) tree.add(node);
      waiting.forEach(
        (other, k) => (gaps[k] = Math.min(gaps[k], this.distance(pin.nodes[0], other.nodes[0]))),
      );
    }
    if (!exits) return paths;
    const path = this.shortestPath(net, tree, this.goal(exits, Infinity), round);
    return path && [...paths, path];
  }

  /** The nodes ascend. */
  private goal(nodes: readonly number[], reach: number): Goal {
    const { columns } = this.problem;
    const ends = [nodes[0], nodes[nodes.length - 1]];
    const [[left, right], [low, high]] = [columnOf, rowOf].map((place) =>
      ends.map((node) => place(node, columns)),
    );
    return { nodes, columns: [left, right], rows: [low, high], reach };
  }

  private distance(a: number, b: number): number {
    const { columns } = this.problem;
    return (
      Math.abs(columnOf(a, columns) - columnOf(b, columns)) + Math.abs(rowOf(a, columns) - rowOf(b, columns))
    );
  }

  /** A* with a bucket queue. The path starts at the goal. */
  private shortestPath(
    net: number,
    sources: ReadonlySet<number>,
    goal: Goal,
    round: number,
  ): number[] | undefined {
    const { owner, users, history, cost, cameFrom, visited, sought, isGateway } = this;
    const { columns, rows, costs } = this.problem;
    const stride = LAYERS * columns;
    const search = ++this.search;
    const [[first, last], [low, high]] = [goal.columns, goal.rows];
    const [left, right] = [Math.max(0, first - goal.reach), Math.min(columns - 1, last + goal.reach)];
    const [lowest, highest] = [Math.max(0, low - goal.reach), Math.min(rows - 1, high + goal.reach)];
    const clashCost = FIRST_CLASH_COST + Math.floor(round / ROUNDS_A_RISE);
    const buckets: (number[] | undefined)[] = [];
    for (const node of goal.nodes) sought[node] = search;

    const remaining = (column: number, row: number): number =>
      LEAST_STEP * (Math.max(0, first - column, column - last) + Math.max(0, low - row, row - high));
    const visit = (node: number, from: number, reached: number, ahead: number): void => {
      if (owner[node] !== FREE && owner[node] !== net) return;
      let toll = history[node] + users[node] * (clashCost + history[node]);
      const next = node + LAYERS;
      if (layerOf(node) === WIDE_LAYER && users[next] > users[node]) toll += clashCost + history[next];
      const total = reached + toll;
      if (visited[node] === search && cost[node] <= total) return;
      visited[node] = search;
      cost[node] = total;
      cameFrom[node] = from;
      (buckets[total + ahead] ??= []).push(node);
    };

    for (const node of sources) visit(node, -1, 0, remaining(columnOf(node, columns), rowOf(node, columns)));
    for (let estimate = 0; estimate < buckets.length; estimate++) {
      const bucket = buckets[estimate];
      for (let node = bucket?.pop(); node !== undefined; node = bucket?.pop()) {
        const row = rowOf(node, columns);
        const column = columnOf(node, columns);
        const here = cost[node];
        const ahead = remaining(column, row);
        if (here + ahead !== estimate) continue;
        if (sought[node] === search) {
          const path = [node];
          for (let at = cameFrom[node]; at >= 0; at = cameFrom[at]) path.push(at);
          return path;
        }
        const layer = layerOf(node);
        const sideways = costs[layer][0];
        const upright = costs[layer][1];
        if (upright > 0 && row < highest)
          visit(node + stride, node, here + upright, remaining(column, row + 1));
        if (upright > 0 && row > lowest)
          visit(node - stride, node, here + upright, remaining(column, row - 1));
        if (isGateway[row]) continue;
        if (column > left) visit(node - LAYERS, node, here + sideways, remaining(column - 1, row));
        if (column < right) visit(node + LAYERS, node, here + sideways, remaining(column + 1, row));
        if (layer > 0) visit(node - 1, node, here + VIA, ahead);
        if (layer + 1 < costs.length) visit(node + 1, node, here + VIA, ahead);
      }
    }
    return undefined;
  }
}
