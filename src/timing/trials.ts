/** Solves chosen changes from the device tables, and keeps what the outputs did. */
import { NOMINAL, type Change } from './model.js';
import type { Subject } from './subject.js';
import { flipsOf, targetOf, type Source } from './survey.js';
import type { Response, Transient } from './transient.js';

/** A corner and an input slew, by their numbers. */
export interface Point {
  readonly corner: number;
  readonly slew: number;
}

/** Suspects are compared here, and only the slowest go on to the other corners and slews. */
export const SCREEN: Point = { corner: 0, slew: NOMINAL };

/** The edges of one output in one direction, after one flip. The lists are by load, and not a number where there was none. */
export interface Sighting {
  readonly target: number;
  readonly output: number;
  readonly level: number;
  readonly pin: number;
  readonly pinLevel: number;
  readonly firstNs: readonly number[];
  readonly lastNs: readonly number[];
  readonly slewNs: readonly number[];
  /** Whether an input made the output move more than once. */
  readonly isGlitch: boolean;
  /** When a rehearsal has it first and last, if at all. */
  readonly rehearsed?: { readonly firstNs: number; readonly lastNs: number };
}

export interface Trial {
  readonly change: Change;
  readonly sightings: readonly Sighting[];
  /** For each flip of the control pin, when the last signal has settled. */
  readonly settledNs: readonly number[];
  /** The outputs that ended at another level than their logic says. */
  readonly wrong: readonly number[];
}

/** What one flip is expected to do. */
interface Rehearsed {
  readonly pinLevel: number;
  /** Of the outputs, at the end. */
  readonly levels: readonly number[];
  readonly times: ReadonlyMap<number, Sighting['rehearsed']>;
}

/** When the control pin makes a glitch, it is by coupling alone, and its time is the less sure. */
const GLITCH_MARGIN = 1.06;
/** A glitch that a heavier load flattens to this share of the supply may still get through in silicon. */
const NEAR_GLITCH = 0.35;
/** A signal has settled within this share of the supply of where it ends. */
const SETTLED = 0.1;

export class Trials {
  work = 0;
  private readonly done = new Map<string, Map<string, Trial>>();
  /** The nominal load comes first, since it is the one that the rest of the circuit feels. */
  private readonly loadOrder: number[];

  /** With `hurried`, the wires are scaled by it, and an input's trial ends at the outputs' first edge. */
  constructor(
    private readonly subject: Subject,
    private readonly source: Source,
    private readonly hurried?: number,
  ) {
    this.loadOrder = [NOMINAL, ...[...subject.loadsFf.keys()].filter((load) => load !== NOMINAL)];
  }

  at({ corner, slew }: Point): Trial[] {
    return [...(this.done.get(`${corner} ${slew}`)?.values() ?? [])];
  }

  find(change: Change, { corner, slew }: Point): Trial | undefined {
    return this.done.get(`${corner} ${slew}`)?.get(keyOf(change));
  }

  /** Points of one corner should be adjacent, since they start from the same state. */
  run(change: Change, wanted: readonly Point[]): void {
    const points = wanted.filter((point) => !this.find(change, point));
    if (points.length === 0) return;
    const { subject } = this;
    subject.stand(change.levels);
    const transient = subject.transient(
      [change.pin],
      this.loadOrder.map((load) => subject.loadsFf[load]),
    );
    const flips = Array.from(
      { length: flipsOf(this.source, subject) },
      (_, flip) => (change.levels[change.pin] + flip + 1) % 2,
    );
    const ends = flips.map((level) => {
      subject.rehearsal.set([[subject.pins[change.pin], level]]);
      return subject.network.outputs.map((net) => subject.rehearsal.levels[net]);
    });
    subject.stand(change.levels);
    const rehearsals = flips.map((pinLevel, flip) => ({
      pinLevel,
      levels: ends[flip],
      times: this.rehearse(change.pin),
    }));
    for (const { times } of rehearsals)
      for (const edge of times.values())
        transient.patienceNs = Math.max(transient.patienceNs, edge?.lastNs ?? 0);
    let rested = transient.state;
    points.forEach(({ corner, slew }, k) => {
      if (corner === points[k - 1]?.corner) transient.state = rested;
      else transient.rest(subject.network.tables[corner], this.hurried);
      rested = transient.state;
      const trials = this.done.get(`${corner} ${slew}`) ?? new Map<string, Trial>();
      this.done.set(
        `${corner} ${slew}`,
        trials.set(keyOf(change), this.trial(change, transient, slew, rehearsals)),
      );
    });
    this.work += transient.work;
  }

  /** By edge, which is twice the net plus its new level. */
  private rehearse(pin: number): Map<number, Sighting['rehearsed']> {
    const { rehearsal, pins } = this.subject;
    const times = new Map<number, Sighting['rehearsed']>();
    rehearsal.flip([pins[pin]]);
    rehearsal.crossed.forEach((net, k) => {
      const [edge, lastNs] = [2 * net + rehearsal.crossedTo[k], rehearsal.crossedAt[k]];
      times.set(edge, { firstNs: times.get(edge)?.firstNs ?? lastNs, lastNs });
    });
    return times;
  }

  private trial(change: Change, transient: Transient, slew: number, rehearsals: readonly Rehearsed[]): Trial {
    const { subject, source } = this;
    const { probes, nodes } = transient.excerpt;
    const outputs = [...probes.values()];
    const allMoved = (voltages: Float64Array, supply: number): boolean =>
      outputs.some((copies) =>
        copies.every((node) => Math.abs(voltages[node] / supply - nodes[node].level) > 0.8),
      );
    const sightings: Sighting[] = [];
    const settledNs: number[] = [];
    const wrong: number[] = [];
    const isCutShort = this.hurried !== undefined && source === 'inputs';
    for (const { pinLevel, levels, times } of rehearsals) {
      const response = transient.flip(subject.slewsNs[slew], isCutShort ? allMoved : undefined);
      for (const seen of this.sightings(response, transient, change.pin, pinLevel))
        sightings.push({
          ...seen,
          rehearsed: times.get(2 * subject.network.outputs[seen.output] + seen.level),
        });
      if (source === 'control')
        settledNs.push(
          settlingTimes(response, transient, subject).reduce((last, { timeNs }) => Math.max(last, timeNs), 0),
        );
      subject.network.outputs.forEach((net, output) => {
        const [node] = (!isCutShort && probes.get(net)) || [];
        if (node !== undefined && Math.round(response.waveform(node).last) !== levels[output])
          wrong.push(output);
      });
    }
    return { change, sightings, settledNs, wrong };
  }

  private sightings(response: Response, { excerpt }: Transient, pin: number, pinLevel: number): Sighting[] {
    return this.subject.network.outputs.flatMap((net, output) => {
      const copies = excerpt.probes.get(net);
      if (!copies) return [];
      const waveforms = this.loadOrder.map((_, load) =>
        response.waveform(copies[this.loadOrder.indexOf(load)]),
      );
      const byLoad = waveforms.map((waveform) => waveform.edges());
      const lateByLoad = byLoad.map((edges, load) =>
        edges.length === 0 && byLoad[0].length > 1 ? waveforms[load].nearEdges(NEAR_GLITCH) : edges,
      );
      return [0, 1].flatMap((level): Sighting[] => {
        const own = byLoad.map((edges) => edges.filter((edge) => edge.level === level));
        if (own.every((edges) => edges.length === 0)) return [];
        const target = targetOf(this.source, output, level, pinLevel);
        const margin = this.source === 'control' && byLoad[0].length > 1 ? GLITCH_MARGIN : 1;
        const firstNs = own.map((edges) => edges.at(0)?.time ?? NaN);
        const lastNs = lateByLoad.map(
          (edges) => margin * (edges.findLast((edge) => edge.level === level)?.time ?? NaN),
        );
        const slewNs = own.map((edges) => edges.at(-1)?.slew ?? NaN);
        const isGlitch = this.source === 'inputs' && byLoad[0].length > 1;
        return [{ target, output, level, pin, pinLevel, firstNs, lastNs, slewNs, isGlitch }];
      });
    });
  }
}

const keyOf = ({ levels, pin }: Change): string => `${pin} ${levels.join('')}`;

/** When each signal that switched has settled, at the far end of its wire. */
export function settlingTimes(
  response: Response,
  { excerpt }: Transient,
  { network }: Subject,
  within = SETTLED,
): { net: number; timeNs: number }[] {
  return excerpt.nodes.flatMap(({ net, farEnd }, node) => {
    const waveform = network.isSignal[net] ? response.waveform(farEnd ?? node) : undefined;
    return waveform?.crossings(0.5).length ? { net, timeNs: waveform.settlingTime(within) } : [];
  });
}
