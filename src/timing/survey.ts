/** Rehearses many changes, and keeps those that may be the slowest into each output, or the quickest from each pin. */
import type { Change } from './model.js';
import { Provoker } from './provoke.js';
import type { Subject } from './subject.js';

/** Either the inputs, of which a change flips one once, or the control pin, which goes up and down again. */
export type Source = 'inputs' | 'control';

export interface Suspect {
  readonly change: Change;
  readonly rehearsedNs: number;
}

export interface Survey {
  /** By `targetOf`, the slowest first. */
  readonly slowest: readonly (readonly Suspect[])[];
  /** By twice the target plus the pin's new level, the one slowest that is no glitch. */
  readonly wholeEdges: readonly (readonly Suspect[])[];
  /** By target, the glitch that lasts longest before that edge ends it. */
  readonly widestGlitches: readonly (Suspect | undefined)[];
  /** By twice the pin plus its new level, the quickest first. */
  readonly quickest: readonly (readonly Suspect[])[];
  /** Whether every change was tried. */
  readonly isComplete: boolean;
}

/** What has a latest time of its own: an output's edge, and for the control pin also the edge that causes it. */
export function targetOf(source: Source, output: number, level: number, pinLevel: number): number {
  return 4 * output + 2 * level + (source === 'control' ? pinLevel : 0);
}

/** An enable pin rises a second time, on wires that have kept their charge. */
export function flipsOf(source: Source, { isClocked }: Subject): number {
  return source === 'inputs' ? 1 : isClocked ? 2 : 3;
}

const [MOST_SLOW, MOST_QUICK] = [12, 3];
/** Changes whose times are nearer than this share are taken to be the same case. */
const ALIKE = 0.002;
/** Millions of steps. */
const BUDGET = 16;
/** No output's edge needs more tries than this. */
const MOST_ROUNDS = 400;

export function survey(subject: Subject, source: Source, millions = BUDGET): Survey {
  const lists = new Shortlists(subject, source);
  const { inputCount, rehearsal } = subject;
  const start = rehearsal.work;
  const samples = 4;
  for (let k = 0; k < samples; k++) lists.rehearseAround(subject.randomLevels());
  const wanted = ((rehearsal.work - start) / samples) * 2 ** inputCount * (source === 'inputs' ? 0.5 : 1);
  const isComplete = wanted <= subject.budget(millions);
  if (isComplete) tryAll(lists, subject);
  else tryProvoked(lists, subject, source, subject.budget(millions));
  const slowest = lists.slowest.map((list, target) =>
    [...list, ...lists.glitches[target]].sort((a, b) => b.rehearsedNs - a.rehearsedNs),
  );
  const { wholeEdges, widestGlitches, quickest } = lists;
  return { slowest, wholeEdges, widestGlitches, quickest, isComplete };
}

function tryAll(lists: Shortlists, subject: Subject): void {
  const levels = subject.randomLevels();
  for (let step = 1; step <= 2 ** subject.inputCount; step++) {
    lists.rehearseAround(levels, (pin) => levels[pin] === 0);
    // A Gray code, so that each step sets one pin.
    const pin = 31 - Math.clz32(step & -step);
    if (pin < subject.inputCount) levels[pin] ^= 1;
  }
}

/** Takes the outputs' edges in turn. Every third try is a small variation on the best so far. */
function tryProvoked(lists: Shortlists, subject: Subject, source: Source, budget: number): void {
  const { network, graph, pins, inputCount, random, rehearsal } = subject;
  const provoker = new Provoker(network, graph, pins, random);
  const held = pins.slice(inputCount);
  const reach = graph.from(
    source === 'inputs'
      ? pins.slice(0, inputCount).flatMap((net) => [2 * net, 2 * net + 1])
      : [2 * held[0] + 1],
  );
  const goals = network.outputs.flatMap((net, output) =>
    [0, 1].flatMap((level) => (reach.latest[2 * net + level] > 0 ? { edge: 2 * net + level, output } : [])),
  );
  const limit = rehearsal.work + budget;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const { edge, output } of goals) {
      if (rehearsal.work + provoker.work > limit && round > 0) return;
      const known = [0, 1].flatMap((pinLevel) =>
        lists.slowest[targetOf(source, output, edge & 1, pinLevel)].slice(0, 3),
      );
      const base = round % 3 === 2 && known.length > 0 ? known[random.below(known.length)].change : undefined;
      const { levels, pin } = base ?? provoker.provoke(edge, reach, held);
      const varied = levels.map((level, k) =>
        base && k < inputCount && k !== pin && random.below(inputCount) < 2 ? level ^ 1 : level,
      );
      lists.rehearse({ levels: varied, pin });
    }
  }
}

class Shortlists {
  readonly slowest: Suspect[][];
  /** Kept apart, since many that are rehearsed prove too small to reach the output, and would crowd out the real edges. */
  readonly glitches: Suspect[][];
  readonly wholeEdges: Suspect[][];
  readonly widestGlitches: ((Suspect & { readonly widthNs: number }) | undefined)[] = [];
  readonly quickest: Suspect[][];
  private readonly outputOf: Int32Array;

  constructor(
    private readonly subject: Subject,
    private readonly source: Source,
  ) {
    const { outputs, netCount } = subject.network;
    [this.slowest, this.glitches] = [0, 1].map(() => Array.from({ length: 4 * outputs.length }, () => []));
    this.wholeEdges = Array.from({ length: 8 * outputs.length }, () => []);
    this.quickest = Array.from({ length: 2 * subject.pins.length }, () => []);
    this.outputOf = new Int32Array(netCount).fill(-1);
    outputs.forEach((net, output) => (this.outputOf[net] = output));
  }

  /** Every change from some levels of the inputs, or those of the pins that are `isWanted`. */
  rehearseAround(levels: Uint8Array, isWanted: (pin: number) => boolean = () => true): void {
    const { inputCount } = this.subject;
    if (this.source === 'control')
      return this.rehearse({ levels: levels.with(inputCount, 0), pin: inputCount });
    this.subject.stand(levels);
    for (let pin = 0; pin < inputCount; pin++) if (isWanted(pin)) this.thereAndBack({ levels, pin });
  }

  rehearse(change: Change): void {
    const { subject, source } = this;
    subject.stand(change.levels);
    if (source === 'inputs') return this.thereAndBack(change);
    for (let flip = 0; flip < flipsOf(source, subject); flip++) this.flip(change.pin, () => change);
  }

  private thereAndBack({ levels, pin }: Change): void {
    for (const level of [levels[pin], 1 - levels[pin]]) {
      let made: Change | undefined;
      this.flip(pin, () => (made ??= { levels: levels.with(pin, level), pin }));
    }
  }

  private flip(pin: number, change: () => Change): void {
    const { rehearsal, pins } = this.subject;
    const { crossed, crossedAt, crossedTo } = rehearsal;
    rehearsal.flip([pins[pin]]);
    const pinLevel = rehearsal.levels[pins[pin]];
    let isFirst = true;
    for (let k = 0; k < crossed.length; k++) {
      const output = this.outputOf[crossed[k]];
      if (output < 0) continue;
      const isGlitch = crossed.indexOf(crossed[k]) < k || rehearsal.levels[crossed[k]] !== crossedTo[k];
      const lists = isGlitch ? this.glitches : this.slowest;
      const target = targetOf(this.source, output, crossedTo[k], pinLevel);
      offer(lists[target], MOST_SLOW, 1, crossedAt[k], change);
      if (!isGlitch) offer(this.wholeEdges[2 * target + pinLevel], 1, 1, crossedAt[k], change);
      const widthNs = isGlitch ? crossedAt[k] - crossedAt[crossed.indexOf(crossed[k])] : 0;
      if (widthNs > (this.widestGlitches[target]?.widthNs ?? 0))
        this.widestGlitches[target] = { change: change(), rehearsedNs: crossedAt[k], widthNs };
      if (isFirst) offer(this.quickest[2 * pin + pinLevel], MOST_QUICK, -1, crossedAt[k], change);
      isFirst = false;
    }
  }
}

/** Keeps the `most` that are greatest when multiplied by `sign`. */
function offer(list: Suspect[], most: number, sign: number, rehearsedNs: number, change: () => Change): void {
  if (list.length === most && sign * rehearsedNs <= sign * list[most - 1].rehearsedNs) return;
  if (list.some((known) => Math.abs(known.rehearsedNs - rehearsedNs) <= ALIKE * rehearsedNs)) return;
  const place = list.findIndex((known) => sign * rehearsedNs > sign * known.rehearsedNs);
  list.splice(place < 0 ? list.length : place, 0, { change: change(), rehearsedNs });
  list.length = Math.min(list.length, most);
}
