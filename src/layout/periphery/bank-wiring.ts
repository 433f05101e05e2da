import type { Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import { BankGrid, wiringLayers, type GateStub } from './bank-grid.js';
import type { PlacedBank } from './bank-plan.js';
import { route, type Route, type RouterPin } from './router.js';

export interface RoutedNet {
  readonly net: string;
  readonly paths: Route;
  readonly gateStubs: readonly GateStub[];
  /** Where it leaves the last row, if it is a pin's. */
  readonly pinColumn?: number;
}

/** Routes a placed bank, or says how contested each of its rows was. */
export function wireBank(
  bank: PlacedBank,
  tech: CmosTech,
  dimension: Scope,
): { readonly nets: RoutedNet[] } | { readonly contest: readonly number[] } {
  const grid = new BankGrid(bank, tech, dimension);
  const { columns, rows } = bank;
  const pinNets = new Set(bank.pins);
  if (bank.pinsInOrder) grid.fixPins();
  const nets = [...grid.pins].map(([net, pins]) => ({
    pins: pins.map(({ nodes, stubs }): RouterPin => ({ nodes, options: stubs.map(({ node }) => node) })),
    leaves: pinNets.has(net) && !bank.pinsInOrder,
  }));
  const routing = route({
    columns,
    rows: rows.length,
    costs: wiringLayers(tech).costs,
    blocked: grid.blocked,
    nets,
    exits: grid.exits,
  });
  if ('contest' in routing) return routing;
  return {
    nets: [...grid.pins].map(([net, pins], index) => {
      const paths = routing.routes[index];
      const ends = new Set(paths.flatMap((path) => [path[0], path[path.length - 1]]));
      const exit = bank.pinsInOrder ? pins[pins.length - 1].nodes[0] : (paths.at(-1)?.[0] ?? 0);
      const pinColumn = pinNets.has(net) ? (exit >> 2) % columns : undefined;
      return {
        net,
        paths,
        pinColumn,
        gateStubs: pins.flatMap(({ stubs }) => stubs.filter(({ node }) => ends.has(node))),
      };
    }),
  };
}
