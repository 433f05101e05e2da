import { lowestBit } from '../cube/bits.js';
import type { PlaArray } from '../array/model.js';
import { inputsOf } from '../array/vectors.js';
import { dSites, firstDSite, sitesPerTerm } from './sites.js';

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
  const [planeSites, firstOnPlane] = [dSites(array), firstDSite(array)];
  const detected = new Uint8Array(firstOnPlane + planeSites.length);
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
    /** For each line, the lanes in which an output would change if it fell. */
    const fallShows = new Int32Array(lineCount);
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
      for (const line of couldRaise ? lines : []) {
        show(base + line, couldRaise & lineHigh[line]);
        fallShows[line] |= couldRaise & lineHigh[line];
      }
      // Where the term is high its own lines are low and its own outputs high, so only extra devices show.
      if (holdsAlone)
        for (let line = 0; line < lineCount; line++) show(base + line, holdsAlone & lineHigh[line]);
      if (high)
        for (let output = 0; output < outputCount; output++)
          show(base + lineCount + output, high & ~someTerm[output]);
    }
    const flipShows = new Map<number, number>();
    planeSites.forEach(({ line, input, entry }, at) => {
      if (detected[firstOnPlane + at]) return;
      const shows = flipShows.get(line) ?? fallShows[line] | riseShows(array, line, termHigh, someTerm);
      flipShows.set(line, shows);
      // With or without this device, the line differs where the device conducts and no other does.
      const product = array.lines[line];
      const literal = (index: number, value: string): number =>
        value === '1' ? inputs[index] : ~inputs[index];
      const others = supports[line].filter((other) => other !== input || product[other] !== entry);
      show(
        firstOnPlane + at,
        others.reduce(
          (where, other) => where & literal(other, product[other]),
          shows & ~literal(input, entry),
        ),
      );
    });
    needed.push(...batch.filter((_, lane) => (kept >>> lane) & 1));
  }
  return { detected, needed };
}

/** The lanes in which some output is held only by terms that a line would end, if it rose. */
function riseShows({ terms }: PlaArray, line: number, termHigh: Int32Array, someTerm: Int32Array): number {
  const held = new Int32Array(someTerm.length);
  terms.forEach(({ lines, outputs }, term) => {
    if (termHigh[term] === 0 || lines.includes(line)) return;
    for (const output of outputs) held[output] |= termHigh[term];
  });
  return someTerm.reduce((lanes, some, output) => lanes | (some & ~held[output]), 0);
}
