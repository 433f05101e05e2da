import type { Options } from 'yargs';

/** For `minimize` with a radix above 2. The CCD array itself always sums terms over windows. */
export const termOptions = {
  combine: {
    type: 'string',
    choices: ['sum', 'max'],
    requiresArg: true,
    describe: 'Above radix 2: whether overlapping terms add up or the largest wins (default sum)',
  },
  literals: {
    type: 'string',
    choices: ['window', 'set'],
    requiresArg: true,
    describe: "Above radix 2: an interval of each input's values, or any set of them (default window)",
  },
} as const satisfies Readonly<Record<string, Options>>;
