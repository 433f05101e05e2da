import type { PlaArray } from '../api/array.js';
import { inputsOf } from '../array/vectors.js';
import { dSites, firstDSite, sitesPerTerm } from './sites.js';

/** Is told the lanes in which a site's fault shows. */
export type Show = (site: number, lanes: number) => void;

/** The rest of the network, as one array sees it under a batch of vectors. */
export interface Observer {
  /** For each output of the array, the lanes in which a pin changes if that output alone is wrong. */
  readonly alone: Int32Array;
  /** The same for several, each wrong in its own lanes. Absent where that is only the union of `alone`. */
  readonly together?: (outputs: readonly number[], flips: readonly number[]) => number;
  readonly detected: Uint8Array;
  readonly show: Show;
}

/**
 * Simulates every single crosspoint fault. Each word holds one wire under 32 vectors. A fault changes one
 * term or one connection, so the good array's wires, and whether one or several of each gate's inputs are
 * high, say exactly where it shows.
 */
export function crosspointSimulator(
  array: PlaArray,
  firstSite: number,
): (inputs: Int32Array, lanes: number, observer: Observer) => void {
  const { terms } = array;
  const [lineCount, outputCount, perTerm] = [array.lines.length, array.inverted.length, sitesPerTerm(array)];
  const supports = array.lines.map(inputsOf);
  // Only a single array has a D plane, so there every wrong output shows.
  const [planeSites, firstOnPlane] = [dSites(array), firstSite + firstDSite(array)];
  const [termHigh, oneLineHigh] = [new Int32Array(terms.length), new Int32Array(terms.length)];

  return (inputs, lanes, { alone, together, detected, show }) => {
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

    /** The lanes in which an output changes if one of its terms does. */
    const flipsOf = (term: number, output: number): number =>
      (oneLineHigh[term] & ~someTerm[output]) | (termHigh[term] & ~manyTerms[output]);
    /** For each line, the lanes in which an output would change if it fell. */
    const fallShows = new Int32Array(lineCount);
    for (let term = 0, base = firstSite; term < terms.length; term++, base += perTerm) {
      const high = termHigh[term];
      if ((high | oneLineHigh[term]) === 0) continue;
      const { lines, outputs } = terms[term];
      let [shows, oneFlips, severalFlip] = [0, 0, 0];
      for (const output of outputs) {
        const flips = flipsOf(term, output);
        shows |= flips & alone[output];
        severalFlip |= oneFlips & flips;
        oneFlips |= flips;
        show(base + lineCount + output, high & flips & alone[output]);
      }
      if (together && severalFlip)
        shows = together(
          outputs,
          outputs.map((output) => flipsOf(term, output)),
        );
      const [couldRaise, holdsAlone] = [shows & oneLineHigh[term], shows & high];
      for (const line of couldRaise ? lines : []) {
        show(base + line, couldRaise & lineHigh[line]);
        fallShows[line] |= couldRaise & lineHigh[line];
      }
      // Where the term is high its own lines are low and its own outputs high, so only extra devices show.
      if (holdsAlone)
        for (let line = 0; line < lineCount; line++) show(base + line, holdsAlone & lineHigh[line]);
      if (high)
        for (let output = 0; output < outputCount; output++)
          show(base + lineCount + output, high & ~someTerm[output] & alone[output]);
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
  };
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
