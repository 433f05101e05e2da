/**
 * A negotiated-congestion maze router (McMurchie and Ebeling's PathFinder) on the layers of one grid. The grid is coarse
 * enough that distinct nodes can never break a spacing rule, but on the fourth layer, where a wire takes the next column too.
 */
import type { Meter } from '../../base/meter.js';
import { BucketQueue } from './bucket-queue.js';

export interface RoutingProblem {
  readonly columns: number;
  readonly rows: number;
  /** For each layer, the cost of a step along a row and along a column: 2 or more, or 0 where there is none. */
  readonly costs: readonly (readonly [number, number])[];
  /** 1 for each node that only the net with a pin there may use. */
  readonly blocked: Uint8Array;
  readonly nets: readonly RouterNet[];
  /** Nodes that a net is sure to need, and no other may take. */
  readonly reserved?: readonly { readonly node: number; readonly net: number }[];
  /** Rows that are only crossed or left straight along a column. */
  readonly gateways: readonly number[];
  /** Otherwise a path takes a step on each layer that it comes to, to give its metal the least area. */
  readonly mayStackVias: boolean;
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
/** Most steps along a row cost this or more. To guess so, and not the least, spares most of a search and loses little. */
const SIDEWAYS_GUESS = 3;
const MOST_ROUNDS = 200;
/** The toll for sharing a node starts here, and rises by one every few rounds. */
const [FIRST_CLASH_COST, ROUNDS_A_RISE] = [3, 5];
/** What a clash adds for good to a node's toll rises too, so that the last few are not left to stand. */
const ROUNDS_A_GRUDGE = 6;
/** Rounds without a new low in the number of clashes, after which the problem counts as too tight. */
const PATIENCE = 40;
/** After a fair trial, the clashes must fall below this many a net, divided by the rounds so far. */
const [FAIR_TRIAL, HOPELESS] = [6, 4];
/** Having searched each node so many times over, it goes on only for the last few clashes. */
const [MOST_WORK, FEW_CLASHES] = [150, 12];
/** How far a net may stray from its pins at first, in columns or rows. */
const DETOUR = 10;
const [FREE, BLOCKED] = [-1, -2];

/** Either every net's route, or how contested each row was when the router gave up, and the fewest clashes that it reached. */
export type Routing =
  { readonly routes: readonly Route[] } | { readonly contest: readonly number[]; readonly clashes: number };

/** A unit of work is a node searched. Only a failure can use the meter up, so that no result is lost. */
export function route(problem: RoutingProblem, meter: Meter): Routing {
  const router = new Router(problem);
  const routing = negotiate(problem, router);
  if ('routes' in routing) meter.spent += router.work;
  else meter.spend(router.work);
  return routing;
}

function negotiate(problem: RoutingProblem, router: Router): Routing {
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
    if (router.work > MOST_WORK * problem.blocked.length && Math.min(fewest, clashes) > FEW_CLASHES) break;
    [fewest, since] = clashes < fewest ? [clashes, 0] : [fewest, since + 1];
    pending = routes.flatMap((paths, net) => (router.clashes(paths) ? [net] : []));
  }
  return { contest: router.contest(), clashes: Math.min(fewest, router.noteClashes(0)) };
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

class Router {
  /** The nodes searched so far. */
  work = 0;
  private readonly owner: Int32Array;
  private readonly users: Int32Array;
  private readonly history: Int32Array;
  private readonly cost: Int32Array;
  private readonly cameFrom: Int32Array;
  /** The node between, where two steps were one move, or else -1. */
  private readonly cameThrough: Int32Array;
  /** The number of the search that last reached each node, and that last sought it, so that nothing needs clearing. It is negated once the node is done. */
  private readonly visited: Int32Array;
  private readonly sought: Int32Array;
  private readonly isGateway: Uint8Array;
  private readonly queue = new BucketQueue();
  /** The nodes next to the one at hand, or -1: two along its column, two along its row, and two through vias. */
  private readonly moves = new Int32Array(6);
  private search = 0;

  constructor(private readonly problem: RoutingProblem) {
    const nodes = (): Int32Array => new Int32Array(problem.blocked.length);
    [this.users, this.history, this.cost] = [nodes(), nodes(), nodes()];
    [this.cameFrom, this.visited, this.sought] = [nodes(), nodes(), nodes()];
    [this.owner, this.cameThrough] = [nodes(), nodes()];
    for (let node = 0; node < this.owner.length; node++)
      this.owner[node] = problem.blocked[node] ? BLOCKED : FREE;
    this.isGateway = new Uint8Array(problem.rows).map((_, row) => Number(problem.gateways.includes(row)));
    for (const { node, net } of problem.reserved ?? []) this.owner[node] = net;
    problem.nets.forEach(({ pins }, net) => {
      for (const pin of pins) for (const node of pin.nodes) this.owner[node] = net;
    });
  }

  /** A wire on the wide layer keeps the next column from other nets too. */
  occupy(paths: Route, change: number): void {
    const { users, sought } = this;
    const visit = ++this.search;
    const claim = (node: number): void => {
      if (sought[node] !== visit) users[node] += change;
      sought[node] = visit;
    };
    for (const path of paths) {
      for (const node of path) {
        claim(node);
        if (layerOf(node) === WIDE_LAYER) claim(node + LAYERS);
      }
    }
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
    const { history } = this;
    for (let node = 0; node < history.length; node++)
      totals[rowOf(node, this.problem.columns)] += history[node];
    return totals;
  }

  /** Grows a tree from the first pin, always to the pin nearest to those already joined. */
  routeNet(net: number, round: number): Route | undefined {
    const { pins, exits } = this.problem.nets[net];
    const [first, ...waiting] = pins;
    const tree = nodesOf(first);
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
      tree.push(...path.slice(1, -1), ...nodesOf(pin));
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
    sources: readonly number[],
    goal: Goal,
    round: number,
  ): number[] | undefined {
    const { owner, users, history, cost, cameFrom, cameThrough, visited, sought, isGateway, queue, moves } =
      this;
    const { columns, rows, costs, mayStackVias } = this.problem;
    const stride = LAYERS * columns;
    const search = ++this.search;
    const [[first, last], [low, high]] = [goal.columns, goal.rows];
    const [left, right] = [Math.max(0, first - goal.reach), Math.min(columns - 1, last + goal.reach)];
    const [lowest, highest] = [Math.max(0, low - goal.reach), Math.min(rows - 1, high + goal.reach)];
    const clashCost = FIRST_CLASH_COST + Math.floor(round / ROUNDS_A_RISE);
    let topLayer = 0;
    for (const node of goal.nodes) {
      sought[node] = search;
      topLayer = Math.max(topLayer, layerOf(node));
    }
    const remaining = (node: number): number => {
      const row = rowOf(node, columns);
      const column = (node >> 2) - row * columns;
      return (
        SIDEWAYS_GUESS * Math.max(0, first - column, column - last) +
        LEAST_STEP * Math.max(0, low - row, row - high) +
        VIA * Math.max(0, layerOf(node) - topLayer)
      );
    };

    const toll = (node: number): number =>
      history[node] +
      users[node] * (clashCost + history[node]) +
      (layerOf(node) === WIDE_LAYER && users[node + LAYERS] > users[node]
        ? clashCost + history[node + LAYERS]
        : 0);
    const reach = (node: number, from: number, through: number, total: number): void => {
      if (visited[node] === -search || (visited[node] === search && cost[node] <= total)) return;
      visited[node] = search;
      cost[node] = total;
      cameFrom[node] = from;
      cameThrough[node] = through;
      queue.push(node, total + remaining(node));
    };

    queue.clear();
    for (const node of sources) {
      if (owner[node] !== FREE && owner[node] !== net) continue;
      visited[node] = search;
      cost[node] = history[node] + users[node] * (clashCost + history[node]);
      cameFrom[node] = -1;
      queue.push(node, cost[node] + remaining(node));
    }
    for (let node = queue.pop(); node >= 0; node = queue.pop()) {
      if (visited[node] === -search) continue;
      visited[node] = -search;
      this.work++;
      if (sought[node] === search) {
        const path = [node];
        for (let at = node; cameFrom[at] >= 0; at = cameFrom[at]) {
          if (cameThrough[at] >= 0) path.push(cameThrough[at]);
          path.push(cameFrom[at]);
        }
        return path;
      }
      const row = rowOf(node, columns);
      const column = (node >> 2) - row * columns;
      const layer = layerOf(node);
      const [sideways, upright] = [costs[layer][0], costs[layer][1]];
      const mayTurn = isGateway[row] === 0;
      moves[0] = upright > 0 && row < highest ? node + stride : -1;
      moves[1] = upright > 0 && row > lowest ? node - stride : -1;
      moves[2] = mayTurn && column > left ? node - LAYERS : -1;
      moves[3] = mayTurn && column < right ? node + LAYERS : -1;
      moves[4] = mayTurn && layer > 0 ? node - 1 : -1;
      moves[5] = mayTurn && layer + 1 < costs.length ? node + 1 : -1;
      for (let move = 0; move < moves.length; move++) {
        const to = moves[move];
        if (to < 0 || (owner[to] !== FREE && owner[to] !== net)) continue;
        const total = cost[node] + (move < 2 ? upright : move < 4 ? sideways : VIA) + toll(to);
        const landing = layerOf(to);
        if (move < 4 || mayStackVias || sought[to] === search || landing === 0 || landing === WIDE_LAYER) {
          reach(to, node, -1, total);
          continue;
        }
        // The via and the step after it are one move.
        for (let step = 0; step < 4; step++) {
          const next = to + (step < 2 ? stride : -LAYERS) * (step % 2 === 0 ? 1 : -1);
          const isInside = step === 0 ? row < highest : step === 1 ? row > lowest : moves[step] >= 0;
          if (!isInside || (owner[next] !== FREE && owner[next] !== net)) continue;
          reach(next, node, to, total + costs[landing][Number(step < 2)] + toll(next));
        }
      }
    }
    return undefined;
  }
}
