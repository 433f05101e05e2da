/** Fits the coefficients of our own capacitance extraction to what Magic finds in some sample layouts. */
import type { Layout } from '../../api/masks.js';
import {
  capacitancesOf,
  featureNames,
  levelsOf,
  type Capacitances,
  type Level,
} from '../../extract/capacitance.js';
import { connect, POWER } from '../../extract/connect.js';
import { masksOf } from '../../extract/masks.js';
import type { WireCoefficients } from '../../tech/calibration.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { micrometres, type CmosTech } from '../../tech/tech.js';
import { writeGds } from '../../views/gds.js';
import { runMagic } from '../tools/magic.js';
import { matchExtraction } from '../tools/magic-record.js';
import type { Workspace } from '../tools/tool.js';

/** Femtofarads by two nets, of which the first is 0 for the supplies and the substrate. */
type ByPair = Map<string, number>;

export interface WireSample {
  readonly levels: readonly Level[];
  readonly netCount: number;
  readonly found: ByPair;
  readonly totals: Float64Array;
}

/** How far sidewalls couple is the rule file's choice. These are tried, in wire pitches. */
const HALOS = [1, 1.5, 2, 2.5, 2.9, 3.5, 4.5, 6];
const SWEEPS = 4000;

export async function sampleWires(layout: Layout, tech: CmosTech, workspace: Workspace): Promise<WireSample> {
  const extraction = await runMagic(writeGds(layout, tech), layout.top.name, tech, workspace, true);
  const connections = connect(masksOf(layout, tech), tech);
  const { toSubstrate, capacitors } = matchExtraction(extraction, connections);
  const totals = toSubstrate.slice();
  const found: ByPair = new Map();
  toSubstrate.forEach((value, net) => addTo(found, 0, net, value));
  for (const { a, b, femtofarads } of capacitors) {
    addTo(found, a, b, femtofarads);
    for (const net of [a, b]) totals[net] += femtofarads;
  }
  return { levels: levelsOf(connections), netCount: connections.netCount, found, totals };
}

function addTo(sums: ByPair, a: number, b: number, value: number): void {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const key = `${low <= POWER ? 0 : low} ${high}`;
  if (high > POWER && value !== 0) sums.set(key, (sums.get(key) ?? 0) + value);
}

function byPair({ grounded, pairs, coupling }: Capacitances): ByPair {
  const sums: ByPair = new Map();
  grounded.forEach((value, net) => addTo(sums, 0, net, value));
  coupling.forEach((value, k) => addTo(sums, pairs[2 * k], pairs[2 * k + 1], value));
  return sums;
}

/** `error` is the root mean square of the error in each net's total, as a share of it. */
export function fitWires(
  samples: readonly WireSample[],
  tech: CmosTech,
): { wires: WireCoefficients; error: number } {
  const names = featureNames(samples[0].levels.map(({ role }) => role));
  const pitch = micrometres(tech, dimensionsOf(tech)('wirePitch'));
  const extracted = ({ levels, netCount }: WireSample, wires: WireCoefficients): ByPair =>
    byPair(capacitancesOf(levels, netCount, wires, tech.gridNm));
  const known = new Map<string, ByPair[]>();
  const feature = (name: string, haloUm: number): ByPair[] => {
    const key = / (side|beyond)$/.test(name) ? `${name} ${haloUm}` : name;
    const made =
      known.get(key) ?? samples.map((sample) => extracted(sample, { haloUm, attofarads: { [name]: 1 } }));
    known.set(key, made);
    return made;
  };
  const fits = HALOS.map((pitches) => {
    const haloUm = Number((pitches * pitch).toFixed(3));
    const columns = names.map((name) => feature(name, haloUm));
    const { solution, residual } = leastSquares(equationsOf(samples, columns), names.length);
    const used = names.flatMap((name, k) =>
      solution[k] > 0 ? [[name, Number(solution[k].toPrecision(4))]] : [],
    );
    return { wires: { haloUm, attofarads: Object.fromEntries(used) as Record<string, number> }, residual };
  });
  const { wires } = fits.reduce((best, fit) => (fit.residual < best.residual ? fit : best));
  const errors = samples.flatMap((sample) => {
    const ours = new Float64Array(sample.netCount);
    for (const [key, value] of extracted(sample, wires))
      for (const net of key.split(' ')) ours[Number(net)] += value;
    return [...sample.totals].flatMap((total, net) =>
      net > POWER && total > 0.5 ? ours[net] / total - 1 : [],
    );
  });
  return { wires, error: Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length) };
}

interface Equation {
  readonly terms: [feature: number, amount: number][];
  readonly value: number;
  readonly weight: number;
}

/** One for each capacitor, and one for each net's total, so that many small errors cannot all fall one way. */
function equationsOf(samples: readonly WireSample[], columns: readonly ByPair[][]): Equation[] {
  return samples.flatMap(({ found, totals }, sample) => {
    const equations = new Map<string, Equation>();
    const equation = (key: string): Equation => {
      const nets = key.split(' ').map(Number);
      const value = nets.length === 1 ? totals[nets[0]] : (found.get(key) ?? 0);
      const weight =
        1 / (1 + Math.min(...nets.filter((net) => net > POWER).map((net) => Math.abs(totals[net]))));
      const made = equations.get(key) ?? { terms: [], value, weight };
      equations.set(key, made);
      return made;
    };
    for (const key of found.keys()) equation(key);
    columns.forEach((column, feature) => {
      for (const [key, amount] of column[sample]) {
        for (const { terms } of [key, ...key.split(' ').filter((net) => net !== '0')].map(equation)) {
          const last = terms.at(-1);
          if (last?.[0] === feature) last[1] += amount;
          else terms.push([feature, amount]);
        }
      }
    });
    return [...equations.values()];
  });
}

/** With no unknown below zero, by descent along one at a time. */
function leastSquares(
  equations: readonly Equation[],
  count: number,
): { solution: Float64Array; residual: number } {
  const normal = Array.from({ length: count }, () => new Float64Array(count));
  const [wanted, solution] = [new Float64Array(count), new Float64Array(count)];
  for (const { terms, value, weight } of equations) {
    for (const [row, amount] of terms) {
      wanted[row] += weight * amount * value;
      for (const [column, other] of terms) normal[row][column] += weight * amount * other;
    }
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    normal.forEach((row, k) => {
      const reached = row.reduce((sum, entry, column) => sum + entry * solution[column], 0);
      if (row[k] > 0) solution[k] = Math.max(0, solution[k] + (wanted[k] - reached) / row[k]);
    });
  }
  const miss = ({ terms, value }: Equation): number =>
    terms.reduce((sum, [k, amount]) => sum + amount * solution[k], -value);
  return {
    solution,
    residual: equations.reduce((sum, equation) => sum + equation.weight * miss(equation) ** 2, 0),
  };
}
