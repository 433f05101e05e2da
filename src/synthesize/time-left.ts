import type { SearchOptions } from '../api/options.js';

/** Shares one time limit among searches in a row: each call gives the options for a share of what is left. */
export function timeSharer<Options extends SearchOptions>(options: Options): (share: number) => Options {
  const { timeLimit } = options;
  if (timeLimit === undefined) return () => options;
  const end = Date.now() + 1000 * timeLimit;
  return (share) => ({ ...options, timeLimit: (share * Math.max(1, end - Date.now())) / 1000 });
}
