import { Meter } from '../base/meter.js';
import { countBits, occupied, withRoom } from './bits.js';
import { type Cover, CubeList } from './cover.js';
import { blankCube, type Cube, setValues } from './cube.js';
import type { Domain } from './domain.js';
import { copyCube, countValues, lowerField, meetIn } from './relations.js';

/**
 * All the primes of the function with this OFF set that meet a cube of `wanted`. There may be exponentially
 * many: beyond `maxCount` it abandons the `meter.attempt` that it runs in.
 */
export function listPrimes(off: Cover, wanted: Cover, meter = new Meter(), maxCount = Infinity): Cover {
  return new PrimeLister(off, wanted, meter, maxCount).run();
}

/**
 * One step of the search. Its lists lie end to end in the arena, and hold the offsets of cubes: the wanted
 * cubes that it meets, the OFF cubes that it meets, and pairs of an OFF cube and its only conflicting variable.
 */
interface Step {
  readonly cube: Cube;
  /** Parts that must stay, because the primes without them belong to an earlier branch. */
  readonly locked: Cube;
  wantedAt: number;
  threatsAt: number;
  witnessesAt: number;
  end: number;
}

/**
 * Shrinks the universe away from one OFF cube after another, branching on the variable that avoids it.
 * A branch ends once some lowered part has no OFF cube left to justify it, so only primes are reached.
 */
class PrimeLister {
  private readonly domain: Domain;
  private readonly primes: CubeList;
  private readonly steps: Step[] = [];
  private arena: Int32Array;
  /** Pairs of a variable and an OFF cube that must go on meeting the cube in it: a lock on several parts. */
  private readonly promises: number[] = [];
  /** The parts of the variables that can be lowered more than once. */
  private readonly manyValued: Cube;
  private readonly unjustified: Cube;

  constructor(
    private readonly off: Cover,
    private readonly wanted: Cover,
    private readonly meter: Meter,
    private readonly maxCount: number,
  ) {
    const { domain } = off;
    this.domain = domain;
    this.primes = new CubeList(domain);
    this.arena = new Int32Array(wanted.count + off.count);
    this.unjustified = blankCube(domain);
    this.manyValued = domain.full.slice();
    domain.sizes.forEach((size, variable) => size > 2 || setValues(domain, this.manyValued, variable, []));
  }

  run(): Cover {
    const { domain, wanted, off } = this;
    const root = this.stepAt(0);
    root.cube.set(domain.full);
    for (let i = 0; i < wanted.count; i++) this.arena[i] = i * domain.words;
    for (let i = 0; i < off.count; i++) this.arena[wanted.count + i] = i * domain.words;
    root.threatsAt = wanted.count;
    root.witnessesAt = root.end = wanted.count + off.count;
    if (wanted.count > 0) this.visit(0);
    return this.primes;
  }

  private visit(depth: number): void {
    const { domain, promises } = this;
    const { data } = this.off;
    const step = this.steps[depth];
    if (step.threatsAt === step.witnessesAt) {
      this.primes.add(step.cube);
      if (this.primes.count > this.maxCount) this.meter.giveUp();
      return;
    }
    const threat = this.tightestThreat(step);
    const child = this.stepAt(depth + 1);
    const promised = promises.length;
    this.meter.spend(6 * domain.sizes.length);
    for (let variable = 0; variable <= domain.inputCount; variable++) {
      if (!this.canAvoid(step, threat, variable)) continue;
      copyCube(domain, child.cube, 0, step.cube, 0);
      copyCube(domain, child.locked, 0, step.locked, 0);
      lowerField(domain, variable, child.cube, 0, data, threat);
      if (this.keepsPromises(child, variable) && this.inherit(step, child, variable)) this.visit(depth + 1);
      this.promise(step, threat, variable);
    }
    promises.length = promised;
  }

  /** Later branches leave the threat meeting the cube in this variable, so that no prime is found twice. */
  private promise(step: Step, threat: number, variable: number): void {
    const { domain, unjustified: common } = this;
    for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
      common[word] = step.cube[word] & this.off.data[threat + word] & domain.masks[variable];
    }
    if (countValues(domain, variable, common, 0) > 1) {
      this.promises.push(variable, threat);
      return;
    }
    for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
      step.locked[word] |= common[word];
    }
  }

  private keepsPromises(step: Step, variable: number): boolean {
    const { promises, domain, off } = this;
    for (let i = 0; i < promises.length; i += 2) {
      if (promises[i] === variable && !meetIn(domain, variable, step.cube, 0, off.data, promises[i + 1]))
        return false;
    }
    return true;
  }

  private canAvoid({ cube, locked }: Step, threat: number, variable: number): boolean {
    const { offsets, endWords, masks } = this.domain;
    const { data } = this.off;
    let left = 0;
    for (let word = offsets[variable] >> 5; word < endWords[variable]; word++) {
      if (locked[word] & data[threat + word] & masks[variable]) return false;
      left |= cube[word] & ~data[threat + word] & masks[variable];
    }
    return left !== 0;
  }

  /** The threat with the fewest ways to avoid it. A wide variable is not counted. */
  private tightestThreat({ cube, locked, threatsAt, witnessesAt }: Step): number {
    const { narrowWords, lowBits, topBits } = this.domain;
    const { arena } = this;
    const { data } = this.off;
    let best = 0;
    let fewest = Infinity;
    let i = threatsAt;
    for (; i < witnessesAt && fewest > 0; i++) {
      let ways = 0;
      for (let word = 0; word < narrowWords; word++) {
        const parts = data[arena[i] + word];
        const open =
          occupied(cube[word] & ~parts, lowBits[word]) & ~occupied(locked[word] & parts, lowBits[word]);
        ways += countBits(open & topBits[word]);
      }
      if (ways < fewest) {
        best = arena[i];
        fewest = ways;
      }
    }
    this.meter.spend((i - threatsAt) * (2 + 5 * narrowWords));
    return best;
  }

  /** Filters the parent's lists for a child that is lower in one variable. False if the child leads nowhere. */
  private inherit(parent: Step, child: Step, variable: number): boolean {
    const { domain } = this;
    const { cube } = child;
    const { data } = this.off;
    const arena = (this.arena = withRoom(this.arena, parent.end + 3 * (parent.end - parent.wantedAt)));
    this.meter.spend(30 + 3 * (parent.threatsAt - parent.wantedAt));
    let out = (child.wantedAt = parent.end);
    for (let i = parent.wantedAt; i < parent.threatsAt; i++) {
      if (meetIn(domain, variable, cube, 0, this.wanted.data, arena[i])) arena[out++] = arena[i];
    }
    if (out === child.wantedAt) return false;

    this.meter.spend(5 * (parent.end - parent.threatsAt));
    child.threatsAt = out;
    for (let i = parent.threatsAt; i < parent.witnessesAt; i++) {
      if (meetIn(domain, variable, cube, 0, data, arena[i])) arena[out++] = arena[i];
    }
    child.witnessesAt = out;
    for (let i = parent.threatsAt, kept = child.threatsAt; i < parent.witnessesAt; i++) {
      if (kept < child.witnessesAt && arena[kept] === arena[i]) {
        kept++;
      } else {
        arena[out++] = arena[i];
        arena[out++] = variable;
      }
    }
    for (let i = parent.witnessesAt; i < parent.end; i += 2) {
      if (arena[i + 1] !== variable && !meetIn(domain, variable, cube, 0, data, arena[i])) continue;
      arena[out++] = arena[i];
      arena[out++] = arena[i + 1];
    }
    child.end = out;
    return this.isJustified(child);
  }

  /** Whether each lowered part is, or may yet become, all that keeps some OFF cube out. */
  private isJustified(step: Step): boolean {
    const { domain, arena, unjustified, manyValued } = this;
    const { data } = this.off;
    for (let word = 0; word < domain.words; word++) unjustified[word] = domain.full[word] & ~step.cube[word];
    for (let i = step.witnessesAt; i < step.end; i += 2)
      lowerField(domain, arena[i + 1], unjustified, 0, data, arena[i]);
    for (let word = 0; word < domain.words; word++) {
      let parts = unjustified[word];
      if (parts & ~manyValued[word]) return false;
      for (let i = step.threatsAt; i < step.witnessesAt && parts; i++) parts &= ~data[arena[i] + word];
      if (parts) return false;
    }
    return true;
  }

  private stepAt(depth: number): Step {
    const { domain } = this;
    return (this.steps[depth] ??= {
      cube: blankCube(domain),
      locked: blankCube(domain),
      wantedAt: 0,
      threatsAt: 0,
      witnessesAt: 0,
      end: 0,
    });
  }
}
