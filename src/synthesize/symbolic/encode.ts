/** Codes for named values: minimise symbolically, meet the faces, and improve by real rows. */
import type { EncodingFigures } from '../../api/report.js';
import { minimizeAsync } from '../../minimize/background.js';
import type { SymbolicSpec } from '../../spec/symbolic/encode.js';
import { symbolicFunction } from '../../spec/symbolic/function.js';
import type { SynthesisOptions } from '../options.js';
import { timeSharer } from '../time-left.js';
import { CodeSearch } from './code-search.js';
import { facesOf, isMet } from './faces.js';
import { neededValues } from './needed.js';

export interface Encoded<Result> {
  /** Under the chosen codes. */
  readonly spec: SymbolicSpec;
  readonly result: Result;
  readonly figures: EncodingFigures;
  readonly stopped: boolean;
}

/**
 * Chooses codes, and gives what `solve` makes of the spec under them. It also solves the spec under its own
 * codes, and keeps those if they do better, so `rowsOf` the result is never above the counting order's.
 */
export async function withBestCodes<Result extends { readonly stopped: boolean }>(
  spec: SymbolicSpec,
  options: SynthesisOptions,
  solve: (coded: SymbolicSpec, timeLimit: number | undefined) => Promise<Result>,
  rowsOf: (result: Result) => number,
): Promise<Encoded<Result>> {
  const share = timeSharer(options);
  const { sets, inputSets, outputSets } = spec.symbolic;
  const { fn, variables } = symbolicFunction(spec);
  const { effort, exact, seed, signal, onProgress, timeLimit } = share(1 / 6);
  const symbolic = await minimizeAsync(fn, { effort, exact, seed, signal, onProgress, timeLimit });
  const needed = neededValues(
    symbolic.cover,
    fn,
    variables.filter((_, word) => inputSets[word] !== null),
  );
  const faces = sets.map((_, set) =>
    facesOf(
      symbolic.cover,
      needed,
      variables.filter((_, word) => inputSets[word] === set),
    ),
  );

  // The bits of a named output can share rows that its values cannot, so there the bound is no floor.
  const floor = outputSets.every((set) => set === null) ? symbolic.lowerBound : 1;
  const search = new CodeSearch(spec, faces, floor, share(1 / 3));
  const coded = options.engine === 'none' ? spec : await search.run();
  const found = await solve(coded, share(coded === spec ? 1 : 1 / 2).timeLimit);
  const counting = coded === spec ? found : await solve(spec, share(1).timeLimit);
  const isLonger = coded.symbolic.sets.some(({ codes }, set) => codes[0].length > sets[set].codes[0].length);
  const [chosen, result] =
    rowsOf(found) + Number(isLonger) <= rowsOf(counting) ? [coded, found] : [spec, counting];
  return {
    spec: chosen,
    result,
    figures: {
      symbolicBound: symbolic.cover.count,
      boundProven: symbolic.proven,
      faces: faces.flat().length,
      facesMet: faces.flatMap((own, set) =>
        own.filter((face) => isMet(face, chosen.symbolic.sets[set].codes)),
      ).length,
      countingRows: rowsOf(counting),
    },
    stopped: [symbolic, search, found, counting].some(({ stopped }) => stopped),
  };
}
