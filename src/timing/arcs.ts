/** Turns what was solved into an earliest and a latest time for every arc. */
import type { CmosTech } from '../tech/tech.js';
import { Envelope } from './envelope.js';
import { byRank, findLatest, pointsOf, QUICKER_EDGE_MARGIN, type Latest } from './latest.js';
import { DIRECTION_TO, latestOf, NOMINAL, type Arc, type Bound, type Change, type Table } from './model.js';
import type { Subject } from './subject.js';
import { survey, targetOf, type Source, type Survey } from './survey.js';
import { SLEW_SHARE } from './transient.js';
import { Trials, type Point, type Sighting } from './trials.js';

export interface TimedArcs {
  /** By corner. */
  readonly arcs: readonly (readonly Arc[])[];
  readonly latest: Latest;
  readonly witnesses: readonly Change[];
}

/** Millions of steps for the quickest changes. */
const QUICK_BUDGET = 7;
/** An output that is not the slowest gets up to this much more margin, for it had less of the search. */
const SPARE_MARGIN = 0.05;
/** The search is at the nominal slew. A slower input lines the wires' edges up in other ways, for which this share of the excess is added. */
const SLOW_INPUT_MARGIN = 0.05;
/** An earliest time gives up this share of itself, and this share of the input's ramp, whose threshold varies by gate. */
const [EARLY_MARGIN, THRESHOLD_MARGIN] = [0.1, 0.02];
/** Transitions vary with coupling more than delays do, and the search does not aim at them. */
const TRANSITION_MARGIN = 0.1;

/** An arc by numbers, with rough bounds on the clock of a rehearsal. */
interface Route {
  readonly pin: number;
  readonly pinLevel: number;
  readonly output: number;
  readonly level: number;
  readonly latestNs: number;
  readonly earliestNs: number;
}

export function timeArcs(
  subject: Subject,
  source: Source,
  outputs: readonly string[],
  tech: CmosTech,
): TimedArcs {
  const { margin, leastWiring } = tech.electrical;
  const found = survey(subject, source);
  const latest = findLatest(subject, source, found);
  const hurried = new Trials(subject, source, leastWiring);
  const points = pointsOf(subject);
  const quick = quickChanges(found);
  quick.forEach((change, k) => {
    if (k < (source === 'inputs' ? 2 : 1) || hurried.work < subject.budget(QUICK_BUDGET))
      hurried.run(change, points);
  });

  const routes = routesOf(subject, source, found, latest.trials);
  const targets = [
    ...new Set(routes.map(({ output, level, pinLevel }) => targetOf(source, output, level, pinLevel))),
  ];
  const arcs = subject.network.tables.map((_, corner) => {
    const tableOf = (entry: (point: Point, load: number) => number): Table =>
      subject.slewsNs.map((_, slew) => subject.loadsFf.map((_, load) => entry({ corner, slew }, load)));
    const late = new Envelope(latest.trials, corner, 'lastNs');
    const early = new Envelope(hurried, corner, 'firstNs');
    const caps = capsOf(
      new Map(
        targets.map((target) => [target, tableOf((point, load) => latest.timeNs(target, point, load))]),
      ),
      tableOf,
    );
    const transitions = transitionsOf([latest.trials, hurried], corner, tableOf);

    return routes.map(({ pin, pinLevel, output, level, latestNs, earliestNs }): Arc => {
      const cap = caps.get(targetOf(source, output, level, pinLevel)) as Table;
      const latestDelay = tableOf(({ slew }, load) => {
        const bound = Math.min(
          cap[slew][load],
          (source === 'inputs' && late.timeNs(latestNs, pinLevel, slew, load)) || Infinity,
        );
        const slower = Math.max(0, subject.slewsNs[slew] - subject.slewsNs[NOMINAL]);
        return bound + (margin - 1) * Math.abs(bound) + SLOW_INPUT_MARGIN * slower;
      });
      const earliestDelay = tableOf(({ slew }, load) => {
        const bound = early.timeNs(earliestNs, pinLevel, slew, load);
        const lowered =
          bound - EARLY_MARGIN * Math.abs(bound) - (THRESHOLD_MARGIN * subject.slewsNs[slew]) / SLEW_SHARE;
        return Math.min(lowered, latestDelay[slew][load]);
      });
      const [shortest, longest] = transitions(output, level);
      const bound = (delay: Table, transition: Table): Bound => ({ delay, transition });
      return {
        from: subject.names[pin],
        to: outputs[output],
        inputEdge: DIRECTION_TO[pinLevel],
        outputEdge: DIRECTION_TO[level],
        earliest: bound(earliestDelay, shortest),
        latest: bound(latestDelay, longest),
      };
    });
  });
  const witnesses = [
    ...new Set(
      [
        latest.witnesses.slice(0, 1),
        quick.slice(0, 2),
        latest.witnesses.slice(0, targets.length),
        latest.rivals,
        quick.slice(0, 4),
      ].flat(),
    ),
  ];
  return { arcs, latest, witnesses };
}

/** By target, its solved time with what margin can be added at no cost to a slower one. */
function capsOf(
  solved: ReadonlyMap<number, Table>,
  tableOf: (entry: (point: Point, load: number) => number) => Table,
): Map<number, Table> {
  const worst = tableOf(({ slew }, load) => latestOf([...solved.values()].map((table) => table[slew][load])));
  return new Map(
    [...solved].map(([target, own]) => [
      target,
      tableOf(({ slew }, load) => {
        const [time, other] = [own, solved.get(target ^ 2)].map((table) => table?.[slew][load] ?? NaN);
        const raised = Number.isNaN(time)
          ? other
          : latestOf([time, Math.min(other, QUICKER_EDGE_MARGIN * time)]);
        return Math.min(worst[slew][load], raised + SPARE_MARGIN * Math.abs(raised) || Infinity);
      }),
    ]),
  );
}

/** Rising and falling pins by turns. */
function quickChanges({ quickest }: Survey): Change[] {
  const byLevel = [0, 1].map((level) =>
    byRank(
      quickest.filter((_, edge) => edge % 2 === level),
      ({ rehearsedNs }) => -rehearsedNs,
    ),
  );
  return [...new Set(byRank(byLevel, () => 0).map(({ change }) => change))];
}

/** Every arc that the transistors allow, and any that coupling alone was seen to make. */
function routesOf(
  subject: Subject,
  source: Source,
  { slowest, isComplete }: Survey,
  trials: Trials,
): Route[] {
  const { graph, pins, inputCount, network } = subject;
  const sightings = pointsOf(subject).flatMap((point) =>
    trials.at(point).flatMap((trial) => trial.sightings),
  );
  if (sightings.length === 0) return [];
  const seen = new Set(
    sightings.map(({ pin, pinLevel, output, level }) => [pin, pinLevel, output, level].join()),
  );
  const own = [...pins.keys()].filter((pin) => pin < inputCount === (source === 'inputs'));
  return own.flatMap((pin) =>
    [1, 0].flatMap((pinLevel) => {
      const reach = graph.from([2 * pins[pin] + pinLevel]);
      const soonest = network.outputs.reduce(
        (least, net) => Math.min(least, reach.earliest[2 * net], reach.earliest[2 * net + 1]),
        Infinity,
      );
      return network.outputs.flatMap((net, output) =>
        [1, 0].flatMap((level): Route[] => {
          const route = { pin, pinLevel, output, level };
          const isRehearsed = slowest[targetOf(source, output, level, pinLevel)].length > 0;
          const isSeen = seen.has([pin, pinLevel, output, level].join());
          const [latestNs, earliestNs] = [reach.latest[2 * net + level], reach.earliest[2 * net + level]];
          if (source === 'control') {
            // Self-timing makes loops, in which every edge seems to cause every other.
            const isMissed =
              !isComplete &&
              [0, 1].every((any) => slowest[targetOf(source, output, any, pinLevel)].length === 0);
            return isRehearsed || isSeen || (isMissed && latestNs > 0)
              ? [{ ...route, latestNs: NaN, earliestNs: NaN }]
              : [];
          }
          if (latestNs > 0)
            return isRehearsed || isSeen || !isComplete ? [{ ...route, latestNs, earliestNs }] : [];
          return isSeen ? [{ ...route, latestNs: Infinity, earliestNs: soonest }] : [];
        }),
      );
    }),
  );
}

/** For an output's edge, the shortest transition of any output in that direction, and its own longest. */
function transitionsOf(
  trials: readonly Trials[],
  corner: number,
  tableOf: (entry: (point: Point, load: number) => number) => Table,
): (output: number, level: number) => readonly [Table, Table] {
  const sighted = new Map<number, Sighting[]>();
  const sightingsAt = (slew: number): Sighting[] => {
    const all =
      sighted.get(slew) ??
      trials.flatMap((list) => list.at({ corner, slew }).flatMap((trial) => trial.sightings));
    sighted.set(slew, all);
    return all;
  };
  const extreme = (sign: number, ...choices: readonly ((sighting: Sighting) => boolean)[]): Table =>
    tableOf(({ slew }, load) => {
      for (const isCounted of [...choices, () => true]) {
        const own = [slew, NOMINAL].flatMap((at) => sightingsAt(at).filter(isCounted));
        const most = latestOf(own.map(({ slewNs }) => sign * slewNs[load]));
        if (!Number.isNaN(most)) return sign * most * (1 + sign * TRANSITION_MARGIN);
      }
      return 0;
    });
  const shortest = [0, 1].map((level) => extreme(-1, (seen) => seen.level === level));
  const longest = new Map<number, Table>();
  return (output, level) => {
    const isAlike = (seen: Sighting): boolean => seen.level === level;
    const table =
      longest.get(2 * output + level) ??
      extreme(1, (seen) => seen.output === output && isAlike(seen), isAlike);
    longest.set(2 * output + level, table);
    return [shortest[level], table];
  };
}
