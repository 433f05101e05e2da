import type { Highs } from 'highs';
import type { Combine, Effort } from '../../api/choices.js';
import { unattended, type Control } from '../../base/control.js';
import { CheckError, InputError } from '../../base/errors.js';
import { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import { unknown } from '../../base/messages.js';
import { firstWrongCell, levelTable, type Table, type Term } from '../table.js';
import { DIRECT_COVER_METHODS, directCover } from './direct-cover.js';
import { loadSolver, type Bounded } from './exact.js';
import { quickCover } from './grower.js';
import { searchCover } from './search.js';

export const VALUED_ENGINES: readonly string[] = ['auto', ...DIRECT_COVER_METHODS.map(({ name }) => name)];

export interface TableOptions {
  /** Default `sum`. */
  readonly combine?: Combine;
  /** One of `VALUED_ENGINES`. Default `auto`. */
  readonly engine?: string;
  readonly effort?: Effort;
  /** Run the default engine, which includes the others, with no limit on its proof. */
  readonly exact?: boolean;
  readonly seed?: number;
  /** A cover to start from. If it is right, the default engine gives no more terms than it has. */
  readonly start?: readonly Term[];
}

export interface TableCover extends Bounded {
  /** Whether the control cut the work short. The cover is right even so. */
  readonly stopped: boolean;
}

export function checkEngine(engine: string): void {
  if (!VALUED_ENGINES.includes(engine))
    throw new InputError(unknown('multiple-valued engine', engine, [...VALUED_ENGINES, 'none']));
}

/** Minimises one table after another, and loads the integer-program solver at most once. */
export class TableMinimizer {
  private highs?: Promise<Highs>;

  constructor(private readonly control: Control = unattended) {}

  /** The result has been checked on every cell. */
  async minimize(table: Table, options: TableOptions = {}): Promise<TableCover> {
    const { combine = 'sum', engine = 'auto' } = options;
    checkEngine(engine);
    const meter = new Meter(this.control);
    const { terms, lowerBound } = await (combine === 'sum'
      ? this.sumCover(table, options, meter)
      : this.maxCover(table, options, meter));
    const wrong = firstWrongCell(table, terms, combine);
    if (wrong) throw new CheckError(`engine ${engine} gave a cover that is wrong at cell ${wrong.cell}`);
    return { terms, lowerBound, stopped: meter.stopped };
  }

  private async maxCover(table: Table, options: TableOptions, meter: Meter): Promise<Bounded> {
    const levels: Bounded[] = [];
    for (let constant = 1; constant <= table.top; constant++) {
      const start = options.start?.flatMap((term) =>
        term.constant === constant ? { ...term, constant: 1 } : [],
      );
      const level = await this.sumCover(levelTable(table, constant), { ...options, start }, meter);
      levels.push({ ...level, terms: level.terms.map(({ box }) => ({ constant, box })) });
    }
    return {
      terms: levels.flatMap(({ terms }) => terms),
      lowerBound: levels.reduce((sum, level) => sum + level.lowerBound, 0),
    };
  }

  private async sumCover(table: Table, options: TableOptions, meter: Meter): Promise<Bounded> {
    const { engine, effort = 'normal', exact = false, seed = 1, start } = options;
    const method = DIRECT_COVER_METHODS.find(({ name }) => name === engine);
    if (!method || exact) {
      const solver = (): Promise<Highs> => (this.highs ??= loadSolver());
      return searchCover(table, start, { effort, exact, seed, solver }, meter);
    }
    const terms =
      meter.attempt(Infinity, () => directCover(table, method, new Random(seed), meter)) ??
      quickCover(table, new Random(seed), meter);
    return { terms, lowerBound: Math.min(terms.length, 1) };
  }
}
