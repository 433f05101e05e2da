/** A synchronous macro's arcs and limits. Its outputs all follow one capture, whatever the data, and so share their tables. */
import type { CmosTech } from '../tech/tech.js';
import { setupTimes, SETTLING_MARGIN } from './clock.js';
import { solveCycles, tellingVectors, type Cycle } from './cycles.js';
import type { Latches } from './latches.js';
import { pointsOf } from './latest.js';
import {
  DIRECTION_TO,
  latestOf,
  NOMINAL,
  type Arc,
  type Bound,
  type ClockTiming,
  type Table,
  type Timed,
} from './model.js';
import { draggingVectors } from './stored-charge.js';
import type { Subject } from './subject.js';
import { SLEW_SHARE } from './transient.js';

/** Millions of steps, and the fewest and the most vectors that are solved. */
const [BUDGET, FEWEST_VECTORS, MOST_VECTORS] = [40, 2, 8];
/** An edge that was not seen may pass a slower latch, and take this many times as long from the capture on. */
const UNSEEN_LATCH = 1.15;
const [EARLY_MARGIN, TRANSITION_MARGIN] = [0.12, 0.1];
/** A gate switches within this share of a slew from the middle of its input's edge. */
const THRESHOLD_SHARE = 0.2;

/** A line within this share of the supply from its rail neither turns a device on nor holds one back. */
const LINE_SETTLED = 0.2;
/** The planes start only once the inputs' latches have closed, so this share of the quickest closing is theirs to settle in. */
const CREDIT = 0.8;

const earliestOf = (values: readonly number[]): number => -latestOf(values.map((value) => -value));

/** The lowest level, as a share of the supply, to which a stored charge is dragged. It is worst at the quickest corner. */
export function leastStoredLevel(subject: Subject): number {
  const { latches, network } = subject;
  if (!latches) return 1;
  const volts = network.tables.map((tables) => tables.volts);
  const point = { corner: volts.lastIndexOf(Math.max(...volts)), slew: NOMINAL };
  return draggingVectors(subject, latches).reduce(
    (least, levels) => Math.min(least, solveCycles(subject, latches, levels, [point]).cycles[0].leastStored),
    1,
  );
}

export function timeCycles(
  subject: Subject,
  latches: Latches,
  outputs: readonly string[],
  { electrical }: CmosTech,
): Timed {
  const { slewsNs, loadsFf, names, inputCount } = subject;
  const points = pointsOf(subject);
  const nominal = points.filter(({ slew }) => slew === NOMINAL);
  const vectors = tellingVectors(subject, latches);
  const solved: Cycle[][] = [];
  for (let work = 0; solved.length < Math.min(MOST_VECTORS, vectors.length);) {
    if (solved.length >= FEWEST_VECTORS && work > subject.budget(BUDGET)) break;
    // The clock's slew only shifts what follows, so one vector tells it for all.
    const run = solveCycles(subject, latches, vectors[solved.length], solved.length > 0 ? nominal : points);
    solved.push(run.cycles);
    work += run.work;
  }
  const hurried = solveCycles(subject, latches, vectors[0], nominal, electrical.leastWiring).cycles;
  const dragging = draggingVectors(subject, latches);
  const dragged = dragging.flatMap((levels) => solveCycles(subject, latches, levels, nominal).cycles);
  const all = [...solved.flat(), ...hurried, ...dragged];
  const setups = setupTimes(subject, LINE_SETTLED);

  const byCorner = subject.network.tables.map((_, corner) => {
    const own = all.filter((cycle) => cycle.corner === corner && cycle.slew === NOMINAL);
    const bySlew = solved[0].filter((cycle) => cycle.corner === corner);
    const shift = (slew: number): number => bySlew[slew].captureNs - bySlew[NOMINAL].captureNs;
    const tableOf = (entry: (slew: number, load: number) => number): Table =>
      slewsNs.map((_, slew) => loadsFf.map((_, load) => entry(slew, load)));
    const edgesTo = (level: number, load: number): { tailNs: number; slewNs: number }[] => {
      const edges = own.flatMap(({ edges: byLoad, captureNs }) =>
        byLoad[load].map((edge) => ({ ...edge, tailNs: edge.time - captureNs, slewNs: edge.slew ?? NaN })),
      );
      const alike = edges.filter((edge) => edge.level === level);
      // An output rises more slowly than it falls.
      const scale = level === 1 ? 2 : 0.5;
      return alike.length > 0
        ? alike
        : edges.flatMap((edge) => [edge, { tailNs: scale * edge.tailNs, slewNs: scale * edge.slewNs }]);
    };
    const captures = own.map(({ captureNs }) => captureNs);
    const boundOf = (level: number, isLatest: boolean): Bound => {
      const pick = isLatest ? latestOf : earliestOf;
      const seen = (load: number, key: 'tailNs' | 'slewNs'): number =>
        pick(edgesTo(level, load).map((edge) => edge[key]));
      const delay = tableOf((slew, load) =>
        isLatest
          ? electrical.margin * (pick(captures) + shift(slew)) + UNSEEN_LATCH * seen(load, 'tailNs')
          : (1 - EARLY_MARGIN) * (pick(captures) + seen(load, 'tailNs')) +
            shift(slew) -
            THRESHOLD_SHARE * Math.abs(shift(slew)),
      );
      const transition = tableOf(
        (_, load) => (1 + (isLatest ? 1 : -1) * TRANSITION_MARGIN) * seen(load, 'slewNs'),
      );
      return { delay, transition };
    };
    const bounds = [0, 1].map((level) => ({ earliest: boundOf(level, false), latest: boundOf(level, true) }));
    const arcs = outputs.flatMap((to) =>
      [1, 0].map((level): Arc => ({
        from: names[inputCount],
        to,
        inputEdge: 'rise',
        outputEdge: DIRECTION_TO[level],
        ...bounds[level],
      })),
    );
    return { arcs, clock: limitsOf(own, bySlew, setups[corner], slewsNs) };
  });
  return {
    arcs: byCorner.map(({ arcs }) => arcs),
    clocks: byCorner.map(({ clock }) => clock),
    witnesses: vectors
      .slice(0, MOST_VECTORS)
      .toSpliced(1, 0, ...dragging)
      .map((levels) => ({ levels, pin: inputCount })),
    slackNs: earliestOf(
      all.map(({ captureNs, resultNs, wrong }) => (wrong.length > 0 ? -captureNs : captureNs - resultNs)),
    ),
    failures: all.filter(({ wrong }) => wrong.length > 0),
  };
}

/** `own` are the cycles of one corner at the nominal slew, and `bySlew` those of one vector there. */
function limitsOf(
  own: readonly Cycle[],
  bySlew: readonly Cycle[],
  settling: ClockTiming['setup'],
  slewsNs: readonly number[],
): ClockTiming {
  const closed = bySlew.map(({ closedNs }) => SETTLING_MARGIN * closedNs);
  const credit = CREDIT * earliestOf([...own, ...bySlew].map(({ closedNs }) => closedNs));
  const setup = new Map(
    [...settling].map(([pin, { rise, fall }]) => [
      pin,
      { rise: rise.map((time) => time - credit), fall: fall.map((time) => time - credit) },
    ]),
  );
  const longestSetup = latestOf([0, ...[...setup.values()].flatMap(({ rise, fall }) => [rise[0], fall[0]])]);
  // An input that changed meanwhile waits at its latch. Both edges are as late as each other, so the slew plays no part.
  const ready = own.map(({ settledNs, reopenedNs }) =>
    Math.max(settledNs, SETTLING_MARGIN * settledNs - credit, SETTLING_MARGIN * reopenedNs + longestSetup),
  );
  // The clock need only set the first of the latches behind it. Any pulse with slower edges is longer than this.
  const pulse = Math.max(closed[NOMINAL], slewsNs[NOMINAL] / SLEW_SHARE);
  return {
    setup,
    hold: closed.map((time) => slewsNs.map((slewNs) => time + THRESHOLD_SHARE * slewNs)),
    leastHigh: pulse,
    leastLow: pulse,
    leastPeriod: latestOf(ready),
  };
}
