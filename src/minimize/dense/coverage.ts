import { BASE, FREE, OUTPUTS, type Points } from './points.js';

/** A cover that knows, for each ON point, how many of its blocks hold it, and which if only one does. */
export class Coverage {
  readonly isLive: Uint8Array;
  size = 0;
  /** By cell: the ON points that just one block holds. */
  readonly sole: Int32Array;
  /** By block: how many points it alone holds. */
  readonly soleCounts: Int32Array;
  /** Blocks that have lost their last such point. */
  private readonly idle: number[] = [];
  /** The cells visited. */
  work = 0;
  /** For each point, from `2 * (cell * width + output)` on: the count of its holders, and the XOR of their ids. */
  readonly holders: Int32Array;
  readonly width: number;

  constructor(
    private readonly points: Points,
    readonly blocks: Int32Array,
  ) {
    const count = blocks.length / points.stride;
    this.width = Math.min(32, points.domain.outputCount);
    this.isLive = new Uint8Array(count);
    this.soleCounts = new Int32Array(count);
    this.sole = new Int32Array(points.on.length);
    this.holders = new Int32Array(2 * this.width * points.on.length);
    for (let id = 0; id < count; id++) this.count(id, 1);
  }

  ids(): number[] {
    const ids: number[] = [];
    for (let id = 0; id < this.isLive.length; id++) if (this.isLive[id]) ids.push(id);
    return ids;
  }

  remove(id: number): void {
    this.count(id, -1);
  }

  /** Puts a block in place of one that was removed, and removes those that it makes redundant. */
  put(id: number, block: Int32Array): void {
    for (let word = 0; word < block.length; word++) this.blocks[id * block.length + word] = block[word];
    this.count(id, 1);
    if (this.idle.length > 0) this.dropRedundant(this.idle);
  }

  dropRedundant(ids: readonly number[]): void {
    for (const id of ids) if (this.isLive[id] && this.soleCounts[id] === 0) this.remove(id);
    this.idle.length = 0;
  }

  /** Whether a prime holds a point that no other prime does: one whose neighbours outside it are all OFF. */
  isEssential(id: number): boolean {
    const { blocks, sole } = this;
    const { off, planes, stride, inputCount, allOutputs } = this.points;
    const free = blocks[id * stride + FREE];
    let offset = 0;
    do {
      let anyLone = 0;
      let otherOutputs = 0;
      for (let plane = 0; plane < planes; plane++) {
        const cell = (plane << inputCount) | blocks[id * stride + BASE] | offset;
        const outputs = blocks[id * stride + OUTPUTS + plane];
        let lone = sole[cell] & outputs;
        for (let fixed = ((1 << inputCount) - 1) & ~free; fixed && lone; fixed &= fixed - 1)
          lone &= off[cell ^ (fixed & -fixed)];
        anyLone |= lone;
        otherOutputs |= allOutputs[plane] & ~outputs & ~off[cell];
      }
      if (anyLone && !otherOutputs) return true;
    } while ((offset = (offset - free) & free));
    return false;
  }

  /** Counts a block in with `change` 1, or out with -1. */
  private count(id: number, change: number): void {
    const { blocks, holders, sole, soleCounts, width } = this;
    const { on, planes, stride, inputCount } = this.points;
    const free = blocks[id * stride + FREE];
    let work = 0;
    for (let plane = 0; plane < planes; plane++) {
      const first = (plane << inputCount) | blocks[id * stride + BASE];
      const outputs = blocks[id * stride + OUTPUTS + plane];
      let offset = 0;
      do {
        const cell = first | offset;
        work++;
        for (let bits = on[cell] & outputs; bits; bits &= bits - 1, work++) {
          const bit = bits & -bits;
          const at = 2 * (cell * width + 31 - Math.clz32(bit));
          const before = holders[at];
          const owner = holders[at + 1];
          holders[at] = before + change;
          holders[at + 1] = owner ^ id;
          if (before === 1) {
            sole[cell] ^= bit;
            if (--soleCounts[owner] === 0 && change > 0) this.idle.push(owner);
          } else if (before + change === 1) {
            sole[cell] ^= bit;
            soleCounts[owner ^ id]++;
          }
        }
      } while ((offset = (offset - free) & free));
    }
    this.isLive[id] = (change + 1) >> 1;
    this.size += change;
    this.work += 2 * work;
  }

  /** Sets `core` to the smallest block round the points that this one alone holds. There must be some. */
  enclose(id: number, core: Int32Array): void {
    const { blocks, sole } = this;
    const { planes, stride, inputCount } = this.points;
    const base = blocks[id * stride + BASE];
    const free = blocks[id * stride + FREE];
    let always = -1;
    let ever = 0;
    for (let plane = 0; plane < planes; plane++) {
      const first = (plane << inputCount) | base;
      const outputs = blocks[id * stride + OUTPUTS + plane];
      let needed = 0;
      let offset = 0;
      do {
        const bits = sole[first | offset] & outputs;
        this.work++;
        if (bits === 0) continue;
        needed |= bits;
        always &= offset;
        ever |= offset;
      } while ((offset = (offset - free) & free));
      core[OUTPUTS + plane] = needed;
    }
    core[BASE] = base | always;
    core[FREE] = ever ^ always;
  }
}
