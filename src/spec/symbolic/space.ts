import type { InputEntry } from '../../api/spec.js';
import { Meter } from '../../base/meter.js';
import { complement } from '../../cube/complement.js';
import { concatCovers, type Cover, coverOf, cubesOf } from '../../cube/cover.js';
import { type Cube, cubeOf, valuesOf } from '../../cube/cube.js';
import { createDomain, type Domain } from '../../cube/domain.js';
import { TooLargeError } from '../limits.js';

/** An input word: plain bits, or one variable with this many values. */
export interface InputShape {
  readonly width: number;
  readonly valueCount?: number;
}

const COMPLEMENT_WORK = 2e9;

/** The inputs of a symbolic table as multiple-valued variables, for set algebra that no code affects. */
export class InputSpace {
  readonly domain: Domain;
  /** The first variable of each word. */
  readonly variables: readonly number[];
  private readonly meter = new Meter(undefined, COMPLEMENT_WORK);

  constructor(
    private readonly file: string,
    private readonly words: readonly InputShape[],
    outputCount = 1,
  ) {
    const sizes: number[] = [];
    this.variables = words.map(({ width, valueCount }) => {
      const own = valueCount === undefined ? new Array<number>(width).fill(2) : [valueCount];
      return sizes.push(...own) - own.length;
    });
    this.domain = createDomain(sizes, outputCount);
  }

  cube(entries: readonly InputEntry[], outputs: readonly number[] = [0]): Cube {
    const fields = entries.flatMap((entry, word): Iterable<number>[] => {
      if (typeof entry !== 'string') return [entry];
      const { valueCount } = this.words[word];
      if (valueCount !== undefined) return [Array(valueCount).keys()];
      return [...entry].map((bit) => (bit === '-' ? [0, 1] : [Number(bit)]));
    });
    return cubeOf(this.domain, [...fields, outputs]);
  }

  region(rows: readonly { readonly inputs: readonly InputEntry[] }[]): Cover {
    return coverOf(
      this.domain,
      rows.map(({ inputs }) => this.cube(inputs)),
    );
  }

  /** The input entries of each cube. */
  entries(cover: Cover): InputEntry[][] {
    return cubesOf(cover).map((cube) =>
      this.words.map(({ width, valueCount }, word) => {
        const field = (bit: number): number[] => valuesOf(this.domain, cube, this.variables[word] + bit);
        if (valueCount !== undefined) return field(0).length === valueCount ? '-' : field(0);
        return Array.from({ length: width }, (_, bit) => (field(bit).length > 1 ? '-' : field(bit)[0])).join(
          '',
        );
      }),
    );
  }

  /** The points in none of the covers. */
  outside(first: Cover, ...others: readonly Cover[]): Cover {
    const rest = this.meter.attempt(Infinity, () => complement(concatCovers(first, ...others), this.meter));
    if (rest) return rest;
    throw new TooLargeError(
      'what this table leaves unlisted is too irregular to work out. Write its named values as bits.',
      { file: this.file },
    );
  }

  without(cover: Cover, removed: Cover): Cover {
    return cover.count === 0 || removed.count === 0 ? cover : this.outside(this.outside(cover), removed);
  }
}
