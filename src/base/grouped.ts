/** Lists in two flat arrays: those of key k are `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Grouped {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** The positions in `keys`, grouped by the key that stands there. A negative key is left out. */
export function grouped(keys: ArrayLike<number>, keyCount: number): Grouped {
  const start = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) start[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const items = new Int32Array(start[keyCount]);
  const next = start.slice();
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) items[next[keys[k]]++] = k;
  return { start, items };
}

export function groupOf({ start, items }: Grouped, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1]);
}
