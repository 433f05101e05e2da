/**
 * Orders items so that each follows all that it needs, visiting only what the roots reach. Keeps its
 * own stack, since a chain of definitions can be far deeper than the call stack.
 */
export function dependencyOrder<Item>(
  roots: Iterable<Item>,
  needs: (item: Item) => readonly Item[],
  refuseLoop: (loop: readonly Item[]) => never = () => {
    throw new RangeError('the items form a loop');
  },
): Item[] {
  const order: Item[] = [];
  const finished = new Map<Item, boolean>();
  const path: { item: Item; needed: readonly Item[]; next: number }[] = [];
  const enter = (item: Item): void => {
    const state = finished.get(item);
    if (state === false) {
      const items = path.map((step) => step.item);
      refuseLoop(items.slice(items.indexOf(item)));
    }
    if (state) return;
    finished.set(item, false);
    path.push({ item, needed: needs(item), next: 0 });
  };
  for (const root of roots) {
    enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next < step.needed.length) {
        enter(step.needed[step.next++]);
      } else {
        finished.set(step.item, true);
        order.push(step.item);
        path.pop();
      }
    }
  }
  return order;
}
