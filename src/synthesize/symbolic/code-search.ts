import { setImmediate } from 'node:timers/promises';
import type { Effort } from '../../api/choices.js';
import { createControl } from '../../base/control.js';
import { Random } from '../../base/random.js';
import { minimize } from '../../minimize/minimize.js';
import { specFunction } from '../../spec/function.js';
import { columnCount } from '../../spec/spec.js';
import { type SymbolicSpec, withCodes } from '../../spec/symbolic/encode.js';
import { codeText, LONGEST_CHOSEN_CODE } from '../../spec/symbolic/model.js';
import type { SynthesisOptions } from '../options.js';
import { embedFaces, type Face, isMet, movedCodes } from './faces.js';
import { packedCodes } from './pack.js';

/** Work in the minimiser's units, and the most codings to try for each value. */
const BUDGETS: Readonly<Record<Effort, { work: number; trialsPerValue: number; embeddings: number }>> = {
  low: { work: 2e8, trialsPerValue: 8, embeddings: 1 },
  normal: { work: 1.5e9, trialsPerValue: 60, embeddings: 4 },
  high: { work: 1.5e10, trialsPerValue: 600, embeddings: 16 },
};
/** Making a trial's rows, for each of their entries, and setting its minimiser up. */
const SETUP_WORK = { perEntry: 200, fixed: 2e5 };
/** The shares of the budget that one embedding and one trial may take. */
const SHARES = { embedding: 0.01, trial: 0.2 };
/** Each further bit is three more columns of a machine, which more than a few seldom repay. */
const MOST_EXTRA_BITS = 3;

/** The codes of one set, as numbers. */
interface Coding {
  readonly width: number;
  readonly codes: readonly number[];
}

interface Trial {
  /** One for each set that is open. */
  readonly codings: readonly Coding[];
  readonly spec: SymbolicSpec;
  readonly rows: number;
  readonly columns: number;
}

interface OpenSet {
  readonly index: number;
  readonly faces: readonly Face[];
  readonly isOutput: boolean;
  readonly mayLengthen: boolean;
}

/** Chooses codes by their faces, and then improves them by the rows that a quick minimisation leaves. */
export class CodeSearch {
  stopped = false;
  private readonly open: readonly OpenSet[];
  private readonly budget: (typeof BUDGETS)[Effort];
  private readonly random: Random;
  private readonly deadline: number;
  private spent = 0;

  /** No codes can give fewer rows than `floor`. */
  constructor(
    private readonly spec: SymbolicSpec,
    faces: readonly (readonly Face[])[],
    private readonly floor: number,
    private readonly options: SynthesisOptions,
  ) {
    const { sets, outputSets } = spec.symbolic;
    const pinned = pinnedSets(spec);
    this.open = sets.flatMap(({ fixed }, index) => {
      const mayLengthen = fixed === undefined && !pinned.has(index);
      return fixed === 'codes'
        ? []
        : { index, faces: faces[index], isOutput: outputSets.includes(index), mayLengthen };
    });
    this.budget = BUDGETS[options.effort ?? 'normal'];
    this.random = new Random(options.seed ?? 1);
    this.deadline = Date.now() + 1000 * (options.timeLimit ?? Infinity);
  }

  /** The spec under the best codes. It is the very spec that was given, if none beat its own. */
  async run(): Promise<SymbolicSpec> {
    if (this.open.length === 0) return this.spec;
    const given = await this.trial(
      this.open.map(({ index }) => {
        const { codes } = this.spec.symbolic.sets[index];
        return { width: codes[0].length, codes: codes.map((code) => parseInt(code, 2)) };
      }),
    );
    const [shortest, ...longer] = await this.embeddings(given);
    const starts = [shortest, ...longer.sort((a, b) => this.compare(a, b)).slice(0, 1)];
    let best = given;
    for (const [at, start] of starts.entries()) {
      const improved = await this.climb(start, (this.budget.work - this.spent) / (starts.length - at));
      if (improved.rows <= given.rows && this.compare(improved, best) < 0) best = improved;
    }
    return best === given ? this.spec : best.spec;
  }

  /** The best embedding of each length, from the shortest until all faces are met. */
  private async embeddings(given: Trial): Promise<Trial[]> {
    const { budget, open, random } = this;
    const mostExtra = this.options.goal === 'rows' ? LONGEST_CHOSEN_CODE : MOST_EXTRA_BITS;
    const found: Trial[] = [];
    let codings = given.codings;
    for (let extra = 0; extra <= mostExtra; extra++) {
      let best = extra === 0 ? given : undefined;
      let met = open.map(() => false);
      for (
        let round = 0;
        round < budget.embeddings && (round === 0 || this.spent < budget.work / 3);
        round++
      ) {
        const embedded = codings.map(({ width, codes }, at) => ({
          width,
          codes: embedFaces(
            open[at].faces,
            [codes, packedCodes(open[at].faces, codes.length, width)],
            width,
            (budget.work * SHARES.embedding) / open.length,
            random,
          ),
        }));
        const trial = await this.trial(embedded);
        if (!best || trial.rows < best.rows) best = trial;
        const { sets } = trial.spec.symbolic;
        met = open.map(
          ({ faces, index }, at) => met[at] || faces.every((face) => isMet(face, sets[index].codes)),
        );
        if (this.isStopped()) break;
      }
      if (best) found.push(best);
      const grows = open.map(
        ({ mayLengthen }, at) => mayLengthen && !met[at] && codings[at].width < LONGEST_CHOSEN_CODE,
      );
      if (!best || !grows.includes(true) || this.isStopped() || this.spent > budget.work / 2) break;
      codings = best.codings.map(({ width, codes }, at) => ({ width: width + Number(grows[at]), codes }));
    }
    return found;
  }

  /** Takes every move that adds no row, so as to cross the wide plateaus of a row count. */
  private async climb(start: Trial, work: number): Promise<Trial> {
    const { random } = this;
    const end = this.spent + work;
    const owners = start.codings.flatMap(({ codes }, at) => codes.map(() => at));
    let best = start;
    for (let left = owners.length * this.budget.trialsPerValue; left > 0; left--) {
      if (best.rows <= this.floor || this.spent >= end || this.isStopped()) break;
      const at = owners[random.below(owners.length)];
      const { width, codes } = best.codings[at];
      // Inverting bits keeps every face, and changes only which rows an output needs.
      const inverts = this.open[at].isOutput && random.below(6) === 0;
      const mask = random.below(2) === 0 ? 1 << random.below(width) : codes[random.below(codes.length)];
      const moved = inverts ? codes.map((code) => code ^ mask) : movedCodes(codes, width, random);
      if (moved.every((code, value) => code === codes[value])) continue;
      const trial = await this.trial(
        best.codings.map((old, set) => (set === at ? { width, codes: moved } : old)),
      );
      if (trial.rows <= best.rows) best = trial;
    }
    return best;
  }

  private async trial(codings: readonly Coding[]): Promise<Trial> {
    const codes = this.spec.symbolic.sets.map((set) => set.codes);
    codings.forEach(({ width, codes: numbers }, at) => {
      codes[this.open[at].index] = numbers.map((code) => codeText(code, width));
    });
    const spec = withCodes(this.spec, codes);
    const control = createControl({ deadline: this.deadline });
    const budget = this.budget.work * SHARES.trial;
    const { cover, work } = minimize(specFunction(spec), { effort: 'low', sparse: false, budget, control });
    const [inputs, outputs] = [columnCount(spec.inputs), columnCount(spec.outputs)];
    this.spent +=
      work + SETUP_WORK.fixed + SETUP_WORK.perEntry * spec.symbolic.rows.length * (inputs + outputs);
    this.options.onProgress?.({
      stage: 'choosing codes',
      fraction: Math.min(1, this.spent / this.budget.work),
    });
    // An abort is only seen between turns of the event loop.
    await setImmediate();
    return { codings, spec, rows: cover.count, columns: 2 * inputs + outputs };
  }

  private compare(a: Trial, b: Trial): number {
    const byArea = a.rows * a.columns - b.rows * b.columns;
    return this.options.goal === 'rows' ? a.rows - b.rows || byArea : byArea || a.rows - b.rows;
  }

  private isStopped(): boolean {
    return (this.stopped ||= this.options.signal?.aborted === true || Date.now() >= this.deadline);
  }
}

/** The sets with a bit that the spec puts in a decoder or gives a phase, and whose length it so relies on. */
function pinnedSets({ inputs, outputs, groups, inverted, symbolic }: SymbolicSpec): Set<number | null> {
  const inputSets = inputs.flatMap(({ width }, word) =>
    Array<number | null>(width).fill(symbolic.inputSets[word]),
  );
  const outputSets = outputs.flatMap(({ width }, word) =>
    Array<number | null>(width).fill(symbolic.outputSets[word]),
  );
  return new Set([
    ...groups.flat().map((column) => inputSets[column]),
    ...outputSets.filter((_, column) => inverted[column] !== null),
  ]);
}
