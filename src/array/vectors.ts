import type { PlaArray } from '../api/array.js';
import { Random } from '../base/random.js';

const EXHAUSTIVE_INPUTS = 12;
const RANDOM_VECTORS = 512;
/** For each term, how many vectors just miss it. */
const NEAR_MISSES = 3;
const REPAIRS = 64;

export function lineIsHigh(line: string, vector: ArrayLike<number>): boolean {
  for (let input = 0; input < line.length; input++) {
    if (line[input] !== '-' && Number(line[input]) !== vector[input]) return false;
  }
  return true;
}

export function inputsOf(line: string): number[] {
  return [...line].flatMap((literal, input) => (literal === '-' ? [] : [input]));
}

export function randomVector(inputCount: number, random: Random): Uint8Array {
  return Uint8Array.from({ length: inputCount }, () => random.below(2));
}

/** Changes a vector until a term is true, by turning off one of its lines at a time. May give up. */
export function satisfy(array: PlaArray, term: number, vector: Uint8Array, random: Random): boolean {
  const lines = array.terms[term].lines.map((line) => array.lines[line]);
  for (let round = 0; round < REPAIRS; round++) {
    let satisfied = true;
    for (const line of lines) {
      if (!lineIsHigh(line, vector)) continue;
      const inputs = inputsOf(line);
      if (inputs.length === 0) return false;
      vector[inputs[random.below(inputs.length)]] ^= 1;
      satisfied = false;
    }
    if (satisfied) return true;
  }
  return false;
}

/** Every input vector of a narrow array. For a wide one, vectors that hit and just miss each term. */
export function testVectors(array: PlaArray): { vectors: Uint8Array[]; exhaustive: boolean } {
  const { inputCount } = array;
  if (inputCount <= EXHAUSTIVE_INPUTS) {
    const vectors = Array.from({ length: 2 ** inputCount }, (_, value) =>
      Uint8Array.from({ length: inputCount }, (_, input) => (value >> (inputCount - 1 - input)) & 1),
    );
    return { vectors, exhaustive: true };
  }
  const random = new Random(1);
  const directed = array.terms.flatMap(({ lines }, term) => {
    const hit = randomVector(inputCount, random);
    satisfy(array, term, hit, random);
    const support = lines.flatMap((line) => inputsOf(array.lines[line]));
    const misses = Array.from({ length: Math.min(NEAR_MISSES, support.length) }, () => {
      const flipped = support[random.below(support.length)];
      return hit.map((value, input) => (input === flipped ? value ^ 1 : value));
    });
    return [hit, ...misses];
  });
  const others = Array.from({ length: RANDOM_VECTORS }, () => randomVector(inputCount, random));
  return { vectors: [...directed, ...others], exhaustive: false };
}
