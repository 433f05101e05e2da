import { concatCovers, type Cover, coverOf, emptyCover } from '../../../cube/cover.js';
import { blankCube, type Cube, setValues, valuesOf } from '../../../cube/cube.js';
import { CubeIndex } from '../../../cube/cube-index.js';
import { CubeSet } from '../../../cube/cube-set.js';
import { countParts, meetIn } from '../../../cube/relations.js';
import { type Algebra, leastBy, sortedBy } from '../algebra.js';

/** The work of setting up the lists of one merge. */
const MERGE_WORK = 6000;

/**
 * All the primes of a cover, by splitting on an input and merging the primes of the two halves. It needs no
 * OFF set. Beyond `maxCount` it abandons the attempt that it runs in.
 */
export function primesBySplitting(algebra: Algebra, cover: Cover, maxCount = Infinity): Cover {
  const { domain } = algebra;
  const output = domain.inputCount;

  /** The region has no outputs, so that a cube contains it when it holds all its inputs. */
  function primesIn(region: Cube, cubes: readonly Cube[]): Cover {
    const spanning = algebra.supercube(cubes.filter((cube) => algebra.contains(cube, region)));
    const whole = algebra.raised(region, output, spanning);
    const others = cubes.filter((cube) => !algebra.containsIn(output, whole, cube));
    const feeds = !algebra.contains(region, whole);
    if (others.length === 0) return feeds ? coverOf(domain, [whole]) : emptyCover(domain);

    const { variable, halves } = bestSplit(algebra, region, others);
    if (feeds) others.push(whole);
    const [low, high] = halves.map((half) =>
      primesIn(
        half,
        others.filter((cube) => meetIn(domain, variable, cube, 0, half, 0)),
      ),
    );
    const primes = merge(algebra, variable, low, high);
    return primes.count > maxCount ? algebra.meter.giveUp() : primes;
  }

  return primesIn(algebra.lowered(domain.full, output, domain.full), algebra.copies(cover));
}

interface Split {
  readonly variable: number;
  readonly halves: readonly Cube[];
}

/** The input that the most cubes depend on, and of equals the one that divides them most evenly. */
function bestSplit(algebra: Algebra, region: Cube, cubes: readonly Cube[]): Split {
  const { domain } = algebra;
  const inputs = algebra.variables.slice(0, -1);
  const dependents = inputs.map(
    (input) => cubes.filter((cube) => !algebra.containsIn(input, cube, region)).length,
  );
  const most = Math.max(...dependents);
  const splits = inputs
    .filter((input) => dependents[input] === most)
    .map((variable) => {
      const values = valuesOf(domain, region, variable);
      const low = algebra.copy(region);
      setValues(domain, low, variable, values.slice(0, values.length >> 1));
      return { variable, halves: [low, algebra.lowered(region, variable, low)] };
    });
  const largerSide = ({ variable, halves }: Split): number =>
    Math.max(
      ...halves.map((half) => cubes.filter((cube) => meetIn(domain, variable, cube, 0, half, 0)).length),
    );
  algebra.meter.spend(splits.length * (300 + 20 * cubes.length));
  return leastBy(splits, largerSide) ?? splits[0];
}

/** A prime that spans both halves is the consensus of a prime of each. */
function merge(algebra: Algebra, variable: number, low: Cover, high: Cover): Cover {
  if (low.count === 0 || high.count === 0) return concatCovers(low, high);
  const { domain, meter } = algebra;
  meter.spend(MERGE_WORK);
  const partners = new CubeIndex(high, meter);
  const highCubes = algebra.copies(high);
  const found = new CubeSet(domain);
  const joined = blankCube(domain);
  for (const cube of algebra.copies(low)) {
    const count = partners.meeting(algebra.raised(cube, variable, domain.full), 0);
    for (let i = 0; i < count; i++)
      found.add(algebra.join(variable, cube, highCubes[partners.hits[i]], joined), 0);
  }

  const all = new CubeIndex(concatCovers(found.cubes, low, high), meter);
  const { data } = all.cubes;
  meter.spend(200 * all.size);
  const spanning = all.ids().slice(0, found.cubes.count);
  for (const id of sortedBy(spanning, (i) => -countParts(domain, data, i * domain.words))) {
    if (!all.has(id)) continue;
    const count = all.inside(data, id * domain.words);
    for (let i = 0; i < count; i++) if (all.hits[i] !== id) all.remove(all.hits[i]);
  }
  return all.toCover();
}
