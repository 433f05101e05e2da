/** Routes one bank, or both and the space over the planes, as one grid whose rows ascend through the macro. */
import type { Meter } from '../../base/meter.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { mayStackVias } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';
import type { BankPlan, GateStub, PlacedBank } from '../periphery/bank-model.js';
import { withHops } from './antennas.js';
import { BankGrid, type GridPin } from './bank-grid.js';
import { crossingLayers, wiringLayers, type WiringLayers } from './layers.js';
import { blockOverPlanes, type OverPlanes } from './over-planes.js';
import { columnOf, LAYERS, layerOf, nodeAt, route, rowOf, type Route, type RouterNet } from './router.js';

export interface Wiring extends Pick<WiringLayers, 'layers' | 'vias'> {
  readonly columns: number;
  /** The y of each row, in the macro. */
  readonly rows: readonly number[];
  readonly routes: readonly Route[];
  /** The net of each route. */
  readonly nets: readonly string[];
  /** The nets with too much wire for their gates' antenna limit. */
  readonly exposed: readonly string[];
}

export interface Wired {
  readonly banks: readonly BankPlan[];
  readonly wiring: Wiring;
}

/** For each bank, how hard each of its rows was fought over. */
export interface Contest {
  readonly byBank: readonly (readonly number[])[];
  readonly clashes: number;
}

interface Pin extends GridPin {
  readonly bank: number;
}

export function wireBanks(
  banks: readonly PlacedBank[],
  over: OverPlanes | undefined,
  tech: CmosTech,
  meter: Meter,
): Wired | Contest {
  const [{ columns }] = banks;
  const { layers, vias, costs } = over ? crossingLayers(tech) : wiringLayers(tech);
  const ysOf = ({ rows, railY, outward }: PlacedBank): number[] => rows.map((y) => railY + outward * y);
  const rows = [...banks.flatMap(ysOf), ...(over?.rows ?? [])].sort((a, b) => a - b);
  const rowsOf = banks.map((bank) => ysOf(bank).map((y) => rows.indexOf(y)));
  const blocked = new Uint8Array(nodeAt(columns, 0, rows.length, 0)).fill(1);
  const grids = banks.map((bank, k) => {
    const at = (column: number, row: number, layer: number): number =>
      nodeAt(columns, column, rowsOf[k][row], layer);
    return new BankGrid(bank, tech, dimensionsOf(tech), { blocked, at });
  });
  const gateways = rowsOf.map(([first]) => first);
  if (over) blockOverPlanes(blocked, over, { columns, rows, gateways }, tech);

  const pinsByNet = new Map<string, Pin[]>();
  grids.forEach((grid, bank) => {
    for (const [net, pins] of grid.pins)
      pinsByNet.set(net, [...(pinsByNet.get(net) ?? []), ...pins.map((pin) => ({ ...pin, bank }))]);
  });
  const nets = [...pinsByNet].map(([net, pins]): RouterNet => {
    const bank = banks.findIndex((own, k) => own.pins.includes(net) && !grids[k].fixedExits.has(net));
    return { pins: joinedThrough(pins, columns), exits: grids[bank]?.exits };
  });
  const names = [...pinsByNet.keys()];
  const numbers = new Map(names.map((net, k) => [net, k]));
  const reserved = grids.flatMap((grid) =>
    [...grid.reserved].map(([node, net]) => ({ node, net: numbers.get(net) ?? 0 })),
  );
  const routing = route(
    {
      columns,
      rows: rows.length,
      costs,
      blocked,
      reserved,
      nets,
      gateways,
      mayStackVias: mayStackVias(tech),
    },
    meter,
  );
  if ('contest' in routing)
    return { clashes: routing.clashes, byBank: rowsOf.map((own) => own.map((row) => routing.contest[row])) };

  const pinsOfNets = [...pinsByNet.values()].map((pins) =>
    pins.map((pin) => ({ ...pin, nodes: [...pin.nodes, ...pin.options.map(({ node }) => node)] })),
  );
  const routed = { columns, rows, layers, blocked, routes: routing.routes, pins: pinsOfNets };
  const hopped = withHops(routed, dimensionsOf(tech)('columnPitch'), tech);
  const gateStubs = banks.map((): GateStub[] => []);
  const exits = grids.map((grid) => new Map(grid.fixedExits));
  const routes = [...pinsByNet].map(([net, pins], index) => {
    const paths = hopped.routes[index];
    const ends = new Set(paths.flatMap((path) => [path[0], path[path.length - 1]]));
    const used = pins.flatMap(({ options, bank }) =>
      options.filter(({ node }) => ends.has(node)).map((option) => ({ ...option, bank })),
    );
    for (const { stub, bank } of used) if (stub) gateStubs[bank].push(stub);
    if (nets[index].exits)
      exits[banks.findIndex(({ pins }) => pins.includes(net))].set(
        net,
        columnOf(paths.at(-1)?.[0] ?? 0, columns),
      );
    const risers = used.filter(({ stub }) => !stub).map(({ node }) => [node - 1, node]);
    return [...paths, ...risers, ...bridges(paths, columns)];
  });
  return {
    banks: banks.map((bank, k) => ({ ...bank, gateStubs: gateStubs[k], exits: exits[k] })),
    wiring: {
      columns,
      rows,
      layers,
      vias,
      routes,
      nets: names,
      exposed: hopped.exposed.map((net) => names[net]),
    },
  };
}

/** The two ends of what runs through the planes are one pin. */
function joinedThrough(pins: readonly Pin[], columns: number): RouterNet['pins'] {
  const isTwin = (a: Pin, b: Pin): boolean =>
    Boolean(a.runsThrough && b.runsThrough) &&
    columnOf(a.nodes[0], columns) === columnOf(b.nodes[0], columns);
  return pins
    .filter((pin, k) => !pins.slice(0, k).some((other) => isTwin(other, pin)))
    .map((pin) => ({
      nodes: pins.flatMap((other) => (other === pin || isTwin(other, pin) ? other.nodes : [])),
      options: pin.options.map(({ node }) => node),
    }));
}

/** Two wide wires of one net that end in neighbouring columns would be too near, so they are joined. */
function bridges(paths: Route, columns: number): number[][] {
  const wide = new Set(paths.flat().filter((node) => layerOf(node) === LAYERS - 1));
  const steps = new Set(
    paths.flatMap((path) =>
      path
        .slice(1)
        .flatMap((node, k) => (Math.abs(node - path[k]) === LAYERS ? Math.min(node, path[k]) : [])),
    ),
  );
  return [...wide]
    .filter((node) => wide.has(node + LAYERS) && !steps.has(node))
    .filter((node) => rowOf(node, columns) === rowOf(node + LAYERS, columns))
    .map((node) => [node, node + LAYERS]);
}
