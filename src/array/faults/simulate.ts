import { lowestBit } from '../../cube/bits.js';
import type { PlaArray } from '../model.js';
import { inputsOf } from '../vectors.js';
import { sitesPerTerm } from './sites.js';

export const LANES = 32;

export interface Simulation {
  /** 1 for each site whose fault some vector shows at an output. */
  readonly detected: Uint8Array;
  /** The vectors that it takes to detect the same faults, in their order. */
  readonly needed: Uint8Array[];
}

/**
 * Simulates every single crosspoint fault. Each word holds one wire under 32 vectors. A fault changes one
 * term or one connection, so the good array's wires, and whether one or several of each gate's inputs are
 * high, say exactly where it shows.
 */
export function simulateFaults(array: PlaArray, vectors: readonly Uint8Array[]): Simulation {
  const { terms } = array;
  const [lineCount, outputCount, perTerm] = [array.lines.length, array.inverted.length, sitesPerTerm(array)];
  const supports = array.lines.map(inputsOf);
  const detected = new Uint8Array(terms.length * perTerm);
  const needed: Uint8Array[] = [];
  const [termHigh, oneLineHigh] = [new Int32Array(terms.length), new Int32Array(terms.length)];

  for (let first = 0; first < vectors.length; first += LANES) {
    const batch = vectors.slice(first, first + LANES);
    const lanes = -1 >>> (LANES - batch.length);
    const inputs = new Int32Array(array.inputCount);
    batch.forEach((vector, lane) => vector.forEach((bit, input) => (inputs[input] |= bit << lane)));
    const lineHigh = Int32Array.from(array.lines, (line, at) =>
      supports[at].reduce((high, input) => high & (line[input] === '1' ? inputs[input] : ~inputs[input]), -1),
    );
    const [someTerm, manyTerms] = [new Int32Array(outputCount), new Int32Array(outputCount)];
    for (let term = 0; term < terms.length; term++) {
      let [some, many] = [0, 0];
      for (const line of terms[term].lines) {
        many |= some & lineHigh[line];
        some |= lineHigh[line];
      }
      const high = (termHigh[term] = ~some & lanes);
      oneLineHigh[term] = some & ~many & lanes;
      if (high === 0) continue;
      for (const output of terms[term].outputs) {
        manyTerms[output] |= someTerm[output] & high;
        someTerm[output] |= high;
      }
    }

    let kept = 0;
    const show = (site: number, where: number): void => {
      if (where === 0 || detected[site]) return;
      detected[site] = 1;
      if ((where & kept) === 0) kept |= 1 << lowestBit(where);
    };
    for (let term = 0, base = 0; term < terms.length; term++, base += perTerm) {
      const high = termHigh[term];
      if ((high | oneLineHigh[term]) === 0) continue;
      const { lines, outputs } = terms[term];
      let [couldRaise, holdsAlone] = [0, 0];
      for (const output of outputs) {
        couldRaise |= oneLineHigh[term] & ~someTerm[output];
        holdsAlone |= high & ~manyTerms[output];
        show(base + lineCount + output, high & ~manyTerms[output]);
      }
      if (couldRaise) for (const line of lines) show(base + line, couldRaise & lineHigh[line]);
      // Where the term is high its own lines are low and its own outputs high, so only extra devices show.
      if (holdsAlone)
        for (let line = 0; line < lineCount; line++) show(base + line, holdsAlone & lineHigh[line]);
      if (high)
        for (let output = 0; output < outputCount; output++)
          show(base + lineCount + output, high & ~someTerm[output]);
    }
    needed.push(...batch.filter((_, lane) => (kept >>> lane) & 1));
  }
  return { detected, needed };
}
