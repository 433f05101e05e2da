/**
 * A function of few binary inputs, listed by address. Each 32 outputs have a plane, in which a cell has a bit for each.
 * A cell's number is its plane's first plus its address. Input `k` is bit `k` of an address.
 */
import { type Cover, CubeList } from '../../cube/cover.js';
import { blankCube } from '../../cube/cube.js';
import type { Domain } from '../../cube/domain.js';
import type { LogicFunction } from '../../cube/logic-function.js';

/** A block is a cube as an address, the address bits that are free, and its outputs in each plane. */
export const [BASE, FREE, OUTPUTS] = [0, 1, 2];

export class Points {
  readonly domain: Domain;
  readonly inputCount: number;
  readonly planes: number;
  /** The words of one block. */
  readonly stride: number;
  /** By plane. */
  readonly allOutputs: Int32Array;
  /** By cell: the outputs that must be 1, and those that must be 0. */
  readonly on: Int32Array;
  readonly off: Int32Array;

  constructor(fn: LogicFunction) {
    const { inputCount, outputCount } = (this.domain = fn.domain);
    this.inputCount = inputCount;
    this.planes = (outputCount + 31) >> 5;
    this.stride = OUTPUTS + this.planes;
    this.allOutputs = new Int32Array(this.planes).map(
      (_, plane) => -1 >>> Math.max(0, 32 * (plane + 1) - outputCount),
    );
    const [on, off, free] = [fn.on, fn.off, fn.dc].map((cover) => this.painted(cover));
    [this.on, this.off] = [on, off];
    if (!fn.dc) return;
    const [listed, rest] = fn.on ? [on, off] : [off, on];
    for (let cell = 0; cell < listed.length; cell++) {
      rest[cell] = this.allOutputs[cell >> inputCount] & ~(listed[cell] | free[cell]);
      listed[cell] &= ~free[cell];
    }
  }

  blocksOf({ count, data }: Cover): Int32Array {
    const { inputCount, planes, stride, allOutputs } = this;
    const { words, offsets } = this.domain;
    const [outputWord, shift] = [offsets[inputCount] >> 5, offsets[inputCount] & 31];
    const addresses = (1 << inputCount) - 1;
    const blocks = new Int32Array(count * stride);
    for (let at = 0, to = 0; to < blocks.length; at += words, to += stride) {
      const high = inputCount > 16 ? data[at + 1] : 0;
      const zeros = evenBits(data[at]) | (evenBits(high) << 16);
      const ones = evenBits(data[at] >> 1) | (evenBits(high >> 1) << 16);
      blocks[to + BASE] = ~zeros & addresses;
      blocks[to + FREE] = zeros & ones & addresses;
      for (let plane = 0; plane < planes; plane++)
        blocks[to + OUTPUTS + plane] = (data[at + outputWord + plane] >> shift) & allOutputs[plane];
    }
    return blocks;
  }

  coverOf(blocks: Int32Array, ids: readonly number[]): Cover {
    const { domain, inputCount, planes, stride } = this;
    const first = domain.offsets[inputCount];
    const [cover, blank] = [new CubeList(domain, ids.length), blankCube(domain)];
    for (const id of ids) {
      const [at, to] = [id * stride, cover.add(blank)];
      for (let input = 0; input < inputCount; input++) {
        const field = (blocks[at + FREE] >> input) & 1 ? 3 : 1 + ((blocks[at + BASE] >> input) & 1);
        cover.data[to + (input >> 4)] |= field << (2 * input);
      }
      for (let plane = 0; plane < planes; plane++)
        cover.data[to + (first >> 5) + plane] |= blocks[at + OUTPUTS + plane] << first;
    }
    return cover;
  }

  private painted(cover: Cover | undefined): Int32Array {
    const cells = new Int32Array(this.planes << this.inputCount);
    const blocks = cover ? this.blocksOf(cover) : new Int32Array(0);
    for (let at = 0; at < blocks.length; at += this.stride) this.paint(cells, blocks, at, -1);
    return cells;
  }

  /** Sets the bits of a block's points to those of `value`. */
  paint(cells: Int32Array, blocks: Int32Array, at: number, value: number): void {
    const free = blocks[at + FREE];
    for (let plane = 0; plane < this.planes; plane++) {
      const first = (plane << this.inputCount) | blocks[at + BASE];
      const outputs = blocks[at + OUTPUTS + plane];
      let offset = 0;
      do cells[first | offset] = (cells[first | offset] & ~outputs) | (value & outputs);
      while ((offset = (offset - free) & free));
    }
  }
}

/** Bits 0, 2, 4 and so on, moved together. */
function evenBits(word: number): number {
  let bits = word & 0x55555555;
  bits = (bits | (bits >> 1)) & 0x33333333;
  bits = (bits | (bits >> 2)) & 0x0f0f0f0f;
  bits = (bits | (bits >> 4)) & 0x00ff00ff;
  return (bits | (bits >> 8)) & 0xffff;
}
