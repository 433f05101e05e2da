import type { Cover } from './cover.js';
import type { Domain } from './domain.js';

/**
 * An incompletely specified function. Give at least two of the covers; the third is every other point.
 *
 * - `on` and `dc`, or `off` and `dc`: a point in both is don't care.
 * - `on` and `off`: they must not meet.
 * - All three, which saves a complement: `off` must be exactly the points outside `on` and `dc`.
 */
export type LogicFunction =
  | { readonly domain: Domain; readonly on: Cover; readonly dc: Cover; readonly off?: Cover }
  | { readonly domain: Domain; readonly on: Cover; readonly dc?: undefined; readonly off: Cover }
  | { readonly domain: Domain; readonly on?: undefined; readonly dc: Cover; readonly off: Cover };
