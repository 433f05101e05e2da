/** TMINI, from Sasao, "HART: A Hardware for Logic Minimization and Verification", 1985. */
import { lightestFirst } from '../../espresso/order.js';
import { settleEssentials } from '../essentials.js';
import type { Method } from '../method.js';
import { primeByVariables } from './expand.js';
import { reduceReshapeExpand } from './loop.js';

export const tmini: Method = {
  name: 'tmini',
  summary: "TMINI: MINI's loop on tautology checks, with essential primes and no complement",
  maxRows: 20_000,
  solve(task) {
    const { algebra, growth, care, domain } = task;
    const cover = task.index(task.on);
    for (const id of lightestFirst(cover, cover.ids())) {
      if (!cover.has(id)) continue;
      const prime = primeByVariables(algebra, growth, cover, id);
      for (const held of algebra.find(cover, 'inside', prime)) if (held !== id) cover.remove(held);
      cover.replace(id, prime, 0);
    }
    for (const id of lightestFirst(cover, cover.ids())) {
      if (!care.findGap(cover.cubes.data, id * domain.words, cover, id)) cover.remove(id);
    }
    task.offer(cover.toCover());
    settleEssentials(task, cover, new Set(cover.ids()));
    reduceReshapeExpand(task, cover);
  },
};
