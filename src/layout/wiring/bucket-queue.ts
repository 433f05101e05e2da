/** Whole numbers by small whole keys, the newest first among equals. A key below the last one taken counts as that. */
export class BucketQueue {
  /** By key, its newest entry. An entry is its item, and then the entry before it. Entry 0 stands for none. */
  private heads: Int32Array = new Int32Array(1024);
  private entries: Int32Array = new Int32Array(4096);
  private used = 2;
  private least = 0;
  private most = -1;

  clear(): void {
    this.heads.fill(0, this.least, this.most + 1);
    [this.used, this.least, this.most] = [2, 0, -1];
  }

  push(item: number, wanted: number): void {
    const key = Math.max(wanted, this.least);
    if (key >= this.heads.length) this.heads = grown(this.heads, key);
    if (this.used === this.entries.length) this.entries = grown(this.entries, this.used);
    this.entries[this.used] = item;
    this.entries[this.used + 1] = this.heads[key];
    this.heads[key] = this.used;
    this.used += 2;
    if (key > this.most) this.most = key;
  }

  /** -1 if it is empty. */
  pop(): number {
    while (this.least <= this.most && this.heads[this.least] === 0) this.least++;
    if (this.least > this.most) return -1;
    const entry = this.heads[this.least];
    this.heads[this.least] = this.entries[entry + 1];
    return this.entries[entry];
  }
}

function grown(values: Int32Array, beyond: number): Int32Array {
  const more = new Int32Array(2 * beyond);
  more.set(values);
  return more;
}
