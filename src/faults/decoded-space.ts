import type { PlaArray } from '../api/array.js';
import type { Random } from '../base/random.js';
import { type Cube, cubeOf, setValues, valuesOf } from '../cube/cube.js';
import { createDomain, type Domain } from '../cube/domain.js';
import { inputsOf, lineIsHigh } from '../array/vectors.js';

/** A decoder of more inputs has too many codes to list. */
export const MOST_DECODED_INPUTS = 12;

/** An array's inputs with one variable a decoder, in which a term of any architecture is a single cube. */
export class DecodedSpace {
  readonly domain: Domain;
  /** For each line, all the points at which it is high, and all at which it is low. */
  readonly high: readonly Cube[];
  readonly low: readonly Cube[];
  private readonly decoders: readonly (readonly number[])[];
  /** For each variable and each of its values: the codes that its lines cannot tell apart. */
  private readonly codes: readonly (readonly number[][])[];

  constructor(private readonly array: PlaArray) {
    const grouped = new Set(array.groups.flat());
    const alone = [...Array(array.inputCount).keys()].filter((input) => !grouped.has(input));
    this.decoders = [...array.groups, ...alone.map((input) => [input])];
    const variableOf = new Map(
      this.decoders.flatMap((inputs, variable) => inputs.map((input) => [input, variable])),
    );
    const owners = array.lines.map((line) => variableOf.get(inputsOf(line)[0]) ?? 0);
    const scratch = new Uint8Array(array.inputCount);
    const isHigh = (line: number, code: number): boolean =>
      lineIsHigh(array.lines[line], this.write(scratch, owners[line], code));

    this.codes = this.decoders.map((inputs, variable) => {
      const own = [...owners.keys()].filter((line) => owners[line] === variable);
      const alike = new Map<string, number[]>();
      for (let code = 0; code < 2 ** inputs.length; code++) {
        const levels = own.map((line) => Number(isHigh(line, code))).join('');
        if (!alike.get(levels)?.push(code)) alike.set(levels, [code]);
      }
      return [...alike.values()];
    });
    this.domain = createDomain(
      this.codes.map(({ length }) => length),
      array.inverted.length,
    );
    const all = this.domain.sizes.map((size) => [...Array(size).keys()]);
    const where = (level: boolean): Cube[] =>
      owners.map((owner, line) => {
        const own = all[owner].filter((value) => isHigh(line, this.codes[owner][value][0]) === level);
        return cubeOf(
          this.domain,
          all.map((values, variable) => (variable === owner ? own : values)),
        );
      });
    [this.high, this.low] = [where(true), where(false)];
  }

  /** Any input vector in a cube. */
  vectorIn(cube: Cube, random: Random): Uint8Array {
    const vector = new Uint8Array(this.array.inputCount);
    const anyOf = (items: readonly number[]): number => items[random.below(items.length)];
    this.codes.forEach((codes, variable) => {
      this.write(vector, variable, anyOf(codes[anyOf(valuesOf(this.domain, cube, variable))]));
    });
    return vector;
  }

  /** The points at which a decoder's lines are as they are for this vector. */
  around(vector: Uint8Array, input: number): Cube {
    const variable = this.decoders.findIndex((inputs) => inputs.includes(input));
    const code = this.decoders[variable].reduce((sum, member, bit) => sum | (vector[member] << bit), 0);
    const cube = this.domain.full.slice();
    setValues(this.domain, cube, variable, [this.codes[variable].findIndex((codes) => codes.includes(code))]);
    return cube;
  }

  private write(vector: Uint8Array, variable: number, code: number): Uint8Array {
    this.decoders[variable].forEach((input, bit) => (vector[input] = (code >> bit) & 1));
    return vector;
  }
}
