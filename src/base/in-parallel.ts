/** Maps items through work that waits on something outside, so many at a time. The first failure ends it. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let k = next++; k < items.length; k = next++) {
      results[k] = await work(items[k]).catch((error: unknown) => {
        next = items.length;
        throw error;
      });
    }
  };
  // All lanes end before a failure is passed on, since the caller may then remove their folder.
  const lanes = await Promise.allSettled(Array.from({ length: Math.min(jobs, items.length) }, lane));
  for (const outcome of lanes) if (outcome.status === 'rejected') throw outcome.reason;
  return results;
}
