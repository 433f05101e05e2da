/**
 * The fewest rows that compute a cover's function with no static hazard, as an ordinary minimisation.
 *
 * Each input gets a third value, "changing". A point with one changing input is ON if the function is 1 on
 * both sides, and any point is OFF if the function is 0 somewhere in it. Only a row that ignores an input
 * can then hold its third value, so a cover of this function is a hazard-free cover of the binary one.
 */
import { Bridges, handovers } from '../../proof/hazards.js';
import { Meter } from '../../base/meter.js';
import { complement } from '../../cube/complement.js';
import { type Cover, coverOf, CubeList, cubesOf, filterCubes } from '../../cube/cover.js';
import { mergeAlong } from '../../cube/cube-set.js';
import { type Cube, cubeOf, setValues, valuesOf } from '../../cube/cube.js';
import { createDomain, type Domain } from '../../cube/domain.js';
import { type AsyncMinimizeOptions, minimizeAsync } from '../../minimize/background.js';
import { formatCount, LIMITS, TooLargeError } from '../../spec/limits.js';

const CHANGING = 2;
/** Beyond these, the cover with its consensus rows stands as it is. */
const COMPLEMENT_WORK = 1e9;
const MOST_CUBES = 100_000;

export interface Bridged {
  readonly cover: Cover;
  readonly stopped: boolean;
}

/** The same rows in the same order, and then the consensus rows that they lack. */
export function withConsensus(cover: Cover, file: string): Cover {
  const bridges = new Bridges(cover);
  for (const handover of handovers(cover)) {
    if (bridges.gapIn(handover)) bridges.index.add(handover.cube, 0);
    if (bridges.index.size > cover.count + LIMITS.coverRows) {
      const limit = formatCount(LIMITS.coverRows);
      throw new TooLargeError(`a hazard-free cover needs over ${limit} more rows. Split the spec.`, { file });
    }
  }
  return filterCubes(bridges.index.cubes, () => true);
}

export async function fewestBridged(
  cover: Cover,
  file: string,
  options: AsyncMinimizeOptions,
): Promise<Bridged> {
  const safe = withConsensus(cover, file);
  const { domain } = cover;
  const ternary = createDomain(new Array<number>(domain.inputCount).fill(3), domain.outputCount);
  const meter = new Meter();
  const zeros =
    safe.count > cover.count ? meter.attempt(COMPLEMENT_WORK, () => complement(cover, meter)) : undefined;
  const on = zeros && zeros.count <= MOST_CUBES ? steadyOnes(cover, ternary) : undefined;
  if (!zeros || !on) return { cover: safe, stopped: false };

  const off = recoded(zeros, ternary, (values) => [...values, CHANGING]);
  const start = recoded(safe, ternary, (values) => (values.length > 1 ? [0, 1, CHANGING] : values));
  const found = await minimizeAsync({ domain: ternary, on, off }, { ...options, start });
  // Every OFF cube that holds a steady value holds CHANGING, so a field that has it may as well be full.
  const binary = recoded(found.cover, domain, (values) =>
    values.length > 1 || values[0] === CHANGING ? [0, 1] : values,
  );
  return { cover: binary, stopped: found.stopped };
}

/** The ON points with no changing input or one. Undefined if they take too many cubes. */
function steadyOnes(cover: Cover, ternary: Domain): Cover | undefined {
  const { domain } = cover;
  const on = new CubeList(ternary);
  const add = (cube: Cube, input?: number): void => {
    const widened = cubeOf(ternary, fieldsOf(domain, cube));
    if (input !== undefined) setValues(ternary, widened, input, [0, 1, CHANGING]);
    on.add(widened);
  };
  for (const cube of cubesOf(cover)) {
    const fields = fieldsOf(domain, cube).slice(0, -1);
    const free = [...fields.keys()].filter((input) => fields[input].length > 1);
    if (free.length === 0) add(cube);
    for (const input of free) add(cube, input);
    if (on.count > MOST_CUBES) return undefined;
  }
  for (const { cube, input } of handovers(cover)) {
    add(cube, input);
    if (on.count > MOST_CUBES) return undefined;
  }
  return mergeAlong(on, domain.inputCount);
}

function fieldsOf(domain: Domain, cube: Cube): number[][] {
  return domain.sizes.map((_, variable) => valuesOf(domain, cube, variable));
}

function recoded(cover: Cover, target: Domain, recode: (values: number[]) => number[]): Cover {
  const cubes = cubesOf(cover).map((cube) =>
    cubeOf(
      target,
      fieldsOf(cover.domain, cube).map((values, at) => (at < target.inputCount ? recode(values) : values)),
    ),
  );
  return coverOf(target, cubes);
}
