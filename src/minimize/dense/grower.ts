import type { Random } from '../../base/random.js';
import { countBits } from '../../cube/bits.js';
import type { Coverage } from './coverage.js';
import { BASE, FREE, OUTPUTS, type Points } from './points.js';

/** So many further inputs are freed in looking for blocks to swallow. */
const REACH = 5;
/** An input's gain is raised by up to this share at random, so that each pass tries other primes. */
const NOISE = 0.3;
/** What an input that gains nothing is worth. */
const LEAST_GAIN = 1e-6;

/** Grows one block into a prime, towards the points that are most worth holding. */
export class Grower {
  readonly block: Int32Array;
  /** The cells visited. */
  work = 0;
  /** The inputs that can still be freed, and by plane the outputs that can still be added. */
  private openInputs = 0;
  private readonly openOutputs: Int32Array;
  private readonly outputGains: Float64Array;
  /** By cell, the points that are worth holding. With a coverage, each is worth its share of its owner's. */
  private wanted: Int32Array;
  private coverage: Coverage | undefined = undefined;
  /** By block of the coverage: how many of its own points were seen, and before that the block round them. */
  private seen: Int32Array = new Int32Array(0);
  private readonly owners: number[] = [];

  constructor(
    private readonly points: Points,
    private readonly random: Random,
    wanted: Int32Array,
  ) {
    this.wanted = wanted;
    this.block = new Int32Array(points.stride);
    this.openOutputs = new Int32Array(points.planes);
    this.outputGains = new Float64Array(32 * points.planes);
  }

  /** From now on, it grows towards the points that other blocks alone hold. */
  rival(coverage: Coverage): void {
    this.coverage = coverage;
    this.wanted = coverage.sole;
    this.seen = new Int32Array(coverage.isLive.length * (this.points.stride + 1));
  }

  /** Starts from `block` as it stands. False if it cannot grow. */
  begin(mayAddOutputs: boolean): boolean {
    const { points, block, openOutputs } = this;
    this.openInputs = ((1 << points.inputCount) - 1) & ~block[FREE];
    for (let plane = 0; plane < points.planes; plane++)
      openOutputs[plane] = mayAddOutputs ? points.allOutputs[plane] : 0;
    return this.narrow();
  }

  /** Whether the only prime over the block is this one, which holds it. */
  endsAt(blocks: Int32Array, at: number): boolean {
    const { block, openOutputs } = this;
    let differing = (block[FREE] | this.openInputs) ^ blocks[at + FREE];
    for (let plane = 0; plane < openOutputs.length; plane++)
      differing |= (block[OUTPUTS + plane] | openOutputs[plane]) ^ blocks[at + OUTPUTS + plane];
    return differing === 0;
  }

  /** Takes the best step until none is left. Outputs that gain nothing come last, since each bars inputs. */
  finish(): void {
    const { block, openOutputs, outputGains, random } = this;
    const { planes } = this.points;
    for (;;) {
      let best = 0;
      let input = 0;
      for (let open = this.openInputs; open; open &= open - 1) {
        const gain = (this.gainAcross(open & -open) + LEAST_GAIN) * (1 + NOISE * random.fraction());
        if (gain > best) {
          best = gain;
          input = open & -open;
        }
      }
      if (input === 0) break;
      const output = this.bestOutput();
      if (output >= 0 && outputGains[output] > best) {
        block[OUTPUTS + (output >> 5)] |= 1 << output;
      } else {
        block[FREE] |= input;
        block[BASE] &= ~input;
      }
      this.narrow();
    }
    for (let plane = 0; plane < planes; plane++) block[OUTPUTS + plane] |= openOutputs[plane];
  }

  /** Grows over all that other blocks alone hold, for as many of them as it can. */
  swallow({ soleCounts, holders, width }: Coverage): void {
    const { block, seen, owners, wanted, openOutputs } = this;
    const { planes, stride, inputCount } = this.points;
    let reach = this.openInputs;
    while (countBits(reach) > REACH) reach &= ~(1 << this.random.below(inputCount));
    const free = block[FREE] | reach;
    for (let plane = 0; plane < planes; plane++) {
      const outputs = block[OUTPUTS + plane] | openOutputs[plane];
      let offset = 0;
      do {
        const address = (block[BASE] & ~free) | offset;
        const cell = (plane << inputCount) | address;
        for (let bits = wanted[cell] & outputs; bits; bits &= bits - 1) {
          const owner = holders[2 * (cell * width + 31 - Math.clz32(bits & -bits)) + 1];
          const at = owner * (stride + 1);
          if (seen[at + stride]++ === 0) {
            owners.push(owner);
            seen[at + BASE] = address;
          }
          seen[at + FREE] |= seen[at + BASE] ^ address;
          seen[at + OUTPUTS + plane] |= bits & -bits;
        }
      } while ((offset = (offset - free) & free));
    }
    this.work += planes << countBits(free);
    for (let owner = owners.pop(); owner !== undefined; owner = owners.pop()) {
      const at = owner * (stride + 1);
      if (seen[at + stride] === soleCounts[owner]) this.join(seen, at);
      for (let word = 0; word <= stride; word++) seen[at + word] = 0;
    }
  }

  /** Grows to hold another block too, unless it would then hold an OFF point. The other is used up. */
  private join(other: Int32Array, at: number): void {
    const { block } = this;
    const { planes } = this.points;
    const free = block[FREE] | other[at + FREE] | (block[BASE] ^ other[at + BASE]);
    for (let plane = 0; plane < planes; plane++) {
      other[at + OUTPUTS + plane] |= block[OUTPUTS + plane];
      if (this.offAmong(plane, block[BASE] & ~free, free, other[at + OUTPUTS + plane])) return;
    }
    block[FREE] = free;
    block[BASE] &= ~free;
    for (let plane = 0; plane < planes; plane++) block[OUTPUTS + plane] = other[at + OUTPUTS + plane];
    this.narrow();
  }

  /** Closes the steps that would take in an OFF point. False if none is left. */
  private narrow(): boolean {
    const { block, openOutputs } = this;
    const { planes, inputCount, off } = this.points;
    const free = block[FREE];
    let open = this.openInputs & ~free;
    let anyOutput = 0;
    for (let plane = 0; plane < planes; plane++) {
      const outputs = block[OUTPUTS + plane];
      for (let rest = outputs && open; rest; rest &= rest - 1)
        if (this.offAmong(plane, block[BASE] ^ (rest & -rest), free, outputs)) open ^= rest & -rest;
      const first = (plane << inputCount) | block[BASE];
      let left = openOutputs[plane] & ~outputs;
      let offset = 0;
      do left &= ~off[first | offset];
      while (left && (offset = (offset - free) & free));
      anyOutput |= openOutputs[plane] = left;
    }
    this.openInputs = open;
    return (open | anyOutput) !== 0;
  }

  private offAmong(plane: number, base: number, free: number, outputs: number): boolean {
    const { off, inputCount } = this.points;
    const first = (plane << inputCount) | base;
    let offset = 0;
    let work = 4;
    do work++;
    while ((off[first | offset] & outputs) === 0 && (offset = (offset - free) & free));
    this.work += work;
    return (off[first | offset] & outputs) !== 0;
  }

  /** What the block's mirror image across one input is worth. */
  private gainAcross(input: number): number {
    const { block, wanted } = this;
    const { planes, inputCount } = this.points;
    const free = block[FREE];
    let gain = 0;
    for (let plane = 0; plane < planes; plane++) {
      const first = (plane << inputCount) | (block[BASE] ^ input);
      const outputs = block[OUTPUTS + plane];
      let offset = 0;
      do {
        for (let bits = wanted[first | offset] & outputs; bits; bits &= bits - 1)
          gain += this.worth(first | offset, 31 - Math.clz32(bits & -bits));
      } while (outputs && (offset = (offset - free) & free));
    }
    this.work += 2 << countBits(free);
    return gain;
  }

  /** The open output that gains most, as `outputGains` has it, or -1. */
  private bestOutput(): number {
    const { block, wanted, openOutputs, outputGains } = this;
    const { planes, inputCount } = this.points;
    const free = block[FREE];
    let best = -1;
    for (let plane = 0; plane < planes; plane++) {
      const first = (plane << inputCount) | block[BASE];
      const outputs = openOutputs[plane];
      for (let bits = outputs; bits; bits &= bits - 1)
        outputGains[32 * plane + 31 - Math.clz32(bits & -bits)] = 0;
      let offset = 0;
      do {
        for (let bits = wanted[first | offset] & outputs; bits; bits &= bits - 1) {
          const bit = 31 - Math.clz32(bits & -bits);
          outputGains[32 * plane + bit] += this.worth(first | offset, bit);
          if (best < 0 || outputGains[32 * plane + bit] > outputGains[best]) best = 32 * plane + bit;
        }
      } while (outputs && (offset = (offset - free) & free));
    }
    return best;
  }

  private worth(cell: number, bit: number): number {
    const { coverage } = this;
    return coverage ? 1 / coverage.soleCounts[coverage.holders[2 * (cell * coverage.width + bit) + 1]] : 1;
  }
}
