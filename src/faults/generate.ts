import type { PlaArray } from '../api/array.js';
import { Meter } from '../base/meter.js';
import type { Random } from '../base/random.js';
import { coverOf, cubesOf, emptyCover } from '../cube/cover.js';
import { CubeIndex } from '../cube/cube-index.js';
import { type Cube, setValues } from '../cube/cube.js';
import { GapFinder } from '../cube/gaps.js';
import { meet, raiseField } from '../cube/relations.js';
import { lineIsHigh } from '../array/vectors.js';
import { DecodedSpace } from './decoded-space.js';
import { dSites, firstDSite, siteCount, sitesPerTerm, type DSite } from './sites.js';

/** The share of all the work that one fault may take, and the fixed cost of each search. */
const FAULT_SHARE = 1 / 200;
const SEARCH_WORK = 300;
/** How many earlier tests are tried for room, before a fault gets one of its own. */
const MOST_HOSTS = 12;

/**
 * Finds a test for each fault, or proves that there is none. A fault adds a cube to some outputs or takes one
 * away, and shows exactly where no other term holds that cube. Tests stay cubes for as long as they can, so
 * that later faults narrow them instead of adding vectors.
 */
export class TestGenerator {
  /** 1 for each site whose fault leaves the function as it is. */
  readonly undetectable: Uint8Array;
  private readonly space: DecodedSpace;
  private readonly meter: Meter;
  private readonly finder: GapFinder;
  private readonly terms: CubeIndex;
  private readonly tests: CubeIndex;
  /** Each term's cube, on its own outputs. */
  private readonly cubes: readonly Cube[];

  constructor(
    private readonly array: PlaArray,
    private readonly work: number,
    private readonly mostTests: number,
  ) {
    this.space = new DecodedSpace(array);
    const { domain } = this.space;
    this.meter = new Meter();
    this.finder = new GapFinder(domain, this.meter);
    this.undetectable = new Uint8Array(siteCount(array));
    this.cubes = array.terms.map(({ lines, outputs }) => this.product(lines, outputs));
    this.terms = new CubeIndex(coverOf(domain, this.cubes), this.meter);
    this.cubes.forEach((cube, term) => this.isEmpty(cube) && this.terms.remove(term));
    this.tests = new CubeIndex(emptyCover(domain), this.meter);
  }

  run(random: Random): Uint8Array[] {
    const { array, space, cubes } = this;
    const perTerm = sitesPerTerm(array);
    // The faults with the least choice go first, and the others then fit into their tests.
    this.eachTerm((term) => {
      const { lines, outputs } = array.terms[term];
      for (const line of lines) {
        const grown = this.product(
          lines.filter((other) => other !== line),
          outputs,
        );
        this.target(term * perTerm + line, term, both(grown, space.high[line]));
      }
      space.high.forEach((high, line) => {
        if (!lines.includes(line)) this.target(term * perTerm + line, term, both(cubes[term], high));
      });
    });
    this.eachTerm((term) => {
      for (let output = 0; output < array.inverted.length; output++) {
        const region = cubes[term].slice();
        setValues(space.domain, region, space.domain.inputCount, [output]);
        this.target(term * perTerm + array.lines.length + output, term, region);
      }
    });
    const forTerms = cubesOf(this.tests.cubes).map((cube) => space.vectorIn(cube, random));
    return [...this.forDPlane(random), ...forTerms];
  }

  /** A fault of the D plane flips its line at some codes of its group, and shows if one of those flips does. */
  private forDPlane(random: Random): Uint8Array[] {
    const { array, space, meter } = this;
    const flips = new Map<string, Cube | undefined>();
    return dSites(array).flatMap((site, at) => {
      const group = array.groups.find((inputs) => inputs.includes(site.input)) ?? [];
      const search = (): Uint8Array[] => {
        for (const code of flippedCodes(array, site, group)) {
          const within = space.around(code, site.input);
          const key = `${site.line} ${within.join()}`;
          meter.spend(SEARCH_WORK);
          if (!flips.has(key))
            flips.set(key, this.flipShows(site.line, within, lineIsHigh(array.lines[site.line], code)));
          const test = flips.get(key);
          if (test)
            return [
              space.vectorIn(test, random).map((bit, input) => (group.includes(input) ? code[input] : bit)),
            ];
        }
        this.undetectable[firstDSite(array) + at] = 1;
        return [];
      };
      return (meter.spent < this.work && meter.attempt(this.work * FAULT_SHARE, search)) || [];
    });
  }

  /** Points `within` which an output changes if a line flips: its terms then appear, or all vanish together. */
  private flipShows(line: number, within: Cube, isHigh: boolean): Cube | undefined {
    const { array, finder, meter } = this;
    const others = this.cubes.filter(
      (cube, term) => !array.terms[term].lines.includes(line) && !this.isEmpty(cube),
    );
    const holders = isHigh ? this.terms : new CubeIndex(coverOf(this.space.domain, others), meter);
    for (const { lines, outputs } of array.terms.filter((term) => term.lines.includes(line))) {
      const region = both(
        this.product(
          lines.filter((other) => other !== line),
          outputs,
        ),
        within,
      );
      meter.spend(SEARCH_WORK);
      if (this.isEmpty(region)) continue;
      finder.stack.begin(region, 0);
      finder.stack.addMeeting(holders);
      if (finder.find(region, 0)) return finder.gap.slice();
    }
    return undefined;
  }

  private eachTerm(visit: (term: number) => void): void {
    for (let term = 0; term < this.cubes.length && this.meter.spent < this.work; term++) visit(term);
  }

  /** `region` is what the fault adds to the outputs or takes from them. */
  private target(site: number, term: number, region: Cube): void {
    const { finder, tests, meter } = this;
    const { domain } = this.space;
    meter.attempt(this.work * FAULT_SHARE, () => {
      meter.spend(SEARCH_WORK);
      if (this.isEmpty(region)) return void (this.undetectable[site] = 1);
      finder.stack.begin(region, 0);
      finder.stack.addMeeting(this.terms, term);
      if (!finder.find(region, 0)) return void (this.undetectable[site] = 1);
      const gap = this.onAllOutputs(finder.gap);
      const { data } = tests.cubes;
      const testAt = (id: number): Cube => data.subarray(id * domain.words, (id + 1) * domain.words);
      if (tests.meeting(gap, 0) > 0) return tests.replace(tests.hits[0], both(testAt(tests.hits[0]), gap), 0);
      const hosts = tests.meeting(region, 0);
      for (const host of tests.hits.slice(Math.max(0, hosts - MOST_HOSTS), hosts)) {
        meter.spend(SEARCH_WORK);
        const shared = both(testAt(host), region);
        if (finder.find(shared, 0))
          return tests.replace(host, this.onAllOutputs(both(shared, finder.gap)), 0);
      }
      if (tests.size < this.mostTests) tests.add(gap, 0);
    });
  }

  private product(lines: readonly number[], outputs: readonly number[]): Cube {
    const { domain, low } = this.space;
    const cube = domain.full.slice();
    for (const line of lines) for (let word = 0; word < cube.length; word++) cube[word] &= low[line][word];
    setValues(domain, cube, domain.inputCount, outputs);
    return cube;
  }

  private onAllOutputs(cube: Cube): Cube {
    const { domain } = this.space;
    const raised = cube.slice();
    raiseField(domain, domain.inputCount, raised, 0, domain.full, 0);
    return raised;
  }

  private isEmpty(cube: Cube): boolean {
    return !meet(this.space.domain, cube, 0, cube, 0);
  }
}

/** The codes of a group, as vectors, at which a site's device would conduct and no other of its line does. */
function* flippedCodes(
  { lines, inputCount }: PlaArray,
  { line, input, entry }: DSite,
  group: readonly number[],
): Generator<Uint8Array> {
  const others = [...lines[line]]
    .map((own, index) => (index === input && own === entry ? '-' : own))
    .join('');
  for (let code = 0; code < 2 ** group.length; code++) {
    const vector = new Uint8Array(inputCount);
    group.forEach((member, bit) => (vector[member] = (code >> bit) & 1));
    if (vector[input] !== Number(entry) && lineIsHigh(others, vector)) yield vector;
  }
}

function both(a: Cube, b: Cube): Cube {
  const shared = a.slice();
  for (let word = 0; word < shared.length; word++) shared[word] &= b[word];
  return shared;
}
