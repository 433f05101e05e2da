/**
 * While a layer is etched, a wire that reaches no diffusion yet charges the gates on it. A long one over the planes is
 * broken by a hop onto the layer above.
 */
import { Partition } from '../../base/partition.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { layerOf as ruleOf, type CmosTech } from '../../tech/tech.js';
import { columnOf, LAYERS, layerOf, rowOf, type Route } from './router.js';

export interface AntennaPin {
  readonly nodes: readonly number[];
  /** The width of all the gates that it leads to. With none it is diffusion, which drains any charge. */
  readonly gateWidth?: number;
}

export interface Routed {
  readonly columns: number;
  readonly rows: readonly number[];
  readonly layers: readonly string[];
  readonly blocked: Uint8Array;
  readonly routes: readonly Route[];
  /** By net. */
  readonly pins: readonly (readonly AntennaPin[])[];
}

/** What is left of a limit for the wires, beside their pads, the straps and the pins. */
const LIMIT_SHARE = 0.8;
const [RISING_LAYER, HOPPING_LAYER] = [2, 3];

/** The routes with their hops, and the nets that are over a limit all the same. */
export function withHops(
  routed: Routed,
  pitch: number,
  tech: CmosTech,
): { routes: Route[]; exposed: number[] } {
  const { columns, layers, blocked } = routed;
  const taken = new Set(routed.routes.flat(2));
  const isFree = (node: number): boolean =>
    !blocked[node] && [-LAYERS, 0, LAYERS].every((step) => !taken.has(node + step));
  const exposed: number[] = [];
  const routes = routed.routes.map((given, net) => {
    const worstOn = (paths: Route, layer: number): Piece | undefined =>
      overLimit(paths, routed.pins[net], layer, routed, pitch, tech);
    let paths = given;
    for (let piece; layers.length > HOPPING_LAYER && (piece = worstOn(paths, RISING_LAYER));) {
      const gateRow = rowOf(piece.gate, columns);
      const [hop] = piece.steps
        .filter(([a, b]) => columnOf(a, columns) === columnOf(b, columns) && isFree(a + 1) && isFree(b + 1))
        .sort(([a], [b]) => Math.abs(rowOf(a, columns) - gateRow) - Math.abs(rowOf(b, columns) - gateRow));
      if (!hop) break;
      paths = paths.map((path) =>
        path.flatMap((node, k) =>
          node === hop[0] && path[k + 1] === hop[1] ? [node, node + 1, hop[1] + 1] : node,
        ),
      );
      for (const node of hop) taken.add(node + 1);
    }
    if (layers.some((_, layer) => layer > 0 && worstOn(paths, layer))) exposed.push(net);
    return paths;
  });
  return { routes, exposed };
}

/** What is joined of a net once a layer is made: its steps on that layer, and the node of one of its gates. */
interface Piece {
  readonly steps: readonly (readonly [number, number])[];
  readonly gate: number;
}

function overLimit(
  paths: Route,
  pins: readonly AntennaPin[],
  layer: number,
  { columns, rows, layers }: Routed,
  pitch: number,
  tech: CmosTech,
): Piece | undefined {
  const { antenna, thickness } = ruleOf(tech, layers[layer]);
  if (antenna === undefined) return undefined;
  // The ratio is of a wire's two sides, or of its area.
  const girth = thickness ? (2 * thickness * tech.unitNm) / tech.gridNm : dimensionsOf(tech)('trackWidth');
  const lengthAWidth = (LIMIT_SHARE * antenna * tech.devices.length) / girth;
  const lengthOf = (steps: Piece['steps']): number =>
    steps.reduce(
      (sum, [a, b]) => sum + (Math.abs(rows[rowOf(a, columns)] - rows[rowOf(b, columns)]) || pitch),
      0,
    );
  const all = paths.flatMap((path) => path.slice(1).map((node, k) => [path[k], node] as const));
  const own = all.filter((step) => step.every((node) => layerOf(node) === layer));
  if (lengthOf(own) <= lengthAWidth * tech.devices.planeWidth) return undefined;

  const numbers = new Map(
    [...new Set([...paths.flat(), ...pins.flatMap(({ nodes }) => nodes)])].map((node, k) => [node, k]),
  );
  const joined = new Partition(numbers.size);
  const join = (a: number, b: number): unknown => joined.join(numbers.get(a) ?? 0, numbers.get(b) ?? 0);
  for (const [a, b] of all) if (Math.max(layerOf(a), layerOf(b)) <= layer) join(a, b);
  for (const { nodes } of pins) for (const node of nodes) join(nodes[0], node);
  const pieceOf = (node: number): number => joined.find(numbers.get(node) ?? 0);
  for (const { nodes } of pins) {
    const piece = pieceOf(nodes[0]);
    const width = pins.reduce(
      (sum, pin) => sum + (pieceOf(pin.nodes[0]) === piece ? (pin.gateWidth ?? Infinity) : 0),
      0,
    );
    const steps = own.filter(([node]) => pieceOf(node) === piece);
    if (width > 0 && lengthOf(steps) > lengthAWidth * width) return { steps, gate: nodes[0] };
  }
  return undefined;
}
