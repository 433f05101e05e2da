import type { Comparison } from '../../api/comparison.js';
import { figure } from '../text.js';
import { PLAIN, smallestPla, STANDARD_CELLS, type Failure } from './comparison.js';

export const SMALLEST_PLA = 'smallest PLA';

/** One architecture over many specs. Each ratio is a geometric mean over the specs that have both its areas. */
export interface SummaryRow {
  readonly architecture: string;
  readonly specs: number;
  /** On how many it is the smallest PLA. */
  readonly smallestOn?: number;
  readonly overTwoLevel?: number;
  readonly overCells?: number;
  /** Of the specs that were also mapped to cells, on how many it is smaller than they are. */
  readonly beatsCellsOn?: number;
  readonly mapped?: number;
}

export interface Summary {
  readonly compared: number;
  readonly failed: number;
  readonly architectures: readonly SummaryRow[];
}

class Ratios {
  count = 0;
  belowOne = 0;
  private logarithms = 0;

  add(area: number, reference: number | undefined): void {
    if (!reference || !area) return;
    this.count++;
    this.belowOne += Number(area < reference);
    this.logarithms += Math.log(area / reference);
  }

  get mean(): number | undefined {
    return this.count === 0 ? undefined : figure(Math.exp(this.logarithms / this.count));
  }
}

interface Totals {
  specs: number;
  smallestOn: number;
  readonly overTwoLevel: Ratios;
  readonly overCells: Ratios;
}

/** Running totals, which keep nothing of the specs themselves. Areas on generic rules are left out. */
export class Tally {
  private compared = 0;
  private failed = 0;
  /** Taken from the spec that has the most architectures, since the first may lack some. */
  private order: readonly string[] = [];
  private readonly totals = new Map<string, Totals>();

  add(result: Comparison | Failure): void {
    if ('error' in result) return void this.failed++;
    this.compared++;
    const { entries } = result;
    const [plain, cells] = [PLAIN, STANDARD_CELLS].map(
      (name) => entries.find(({ architecture }) => architecture === name)?.areaUm2,
    );
    const best = smallestPla(entries);
    const plas = entries.filter(({ kind }) => kind === 'pla');
    if (plas.length > this.order.length) this.order = plas.map(({ architecture }) => architecture);
    for (const entry of [...entries, ...(best ? [{ ...best, architecture: SMALLEST_PLA }] : [])]) {
      if (entry.genericRules) continue;
      const totals = this.totalsOf(entry.architecture);
      totals.specs++;
      totals.smallestOn += Number(entry === best);
      totals.overTwoLevel.add(entry.areaUm2, plain);
      if (entry.kind === 'pla') totals.overCells.add(entry.areaUm2, cells);
    }
  }

  summary(): Summary {
    const last = [SMALLEST_PLA, STANDARD_CELLS];
    const order = [...this.order, ...last];
    const architectures = [...this.totals]
      .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
      .map(([architecture, { specs, smallestOn, overTwoLevel, overCells }]): SummaryRow => ({
        architecture,
        specs,
        smallestOn: last.includes(architecture) ? undefined : smallestOn,
        overTwoLevel: overTwoLevel.mean,
        overCells: overCells.mean,
        ...(overCells.count > 0 && { beatsCellsOn: overCells.belowOne, mapped: overCells.count }),
      }));
    return { compared: this.compared, failed: this.failed, architectures };
  }

  private totalsOf(architecture: string): Totals {
    const totals = this.totals.get(architecture) ?? {
      specs: 0,
      smallestOn: 0,
      overTwoLevel: new Ratios(),
      overCells: new Ratios(),
    };
    this.totals.set(architecture, totals);
    return totals;
  }
}
