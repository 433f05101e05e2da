export interface Crossing {
  readonly time: number;
  /** 1 if it rises. */
  readonly level: number;
}

export interface Edge extends Crossing {
  readonly slew?: number;
}

/** Samples against time in nanoseconds. A voltage is given as a share of the supply. */
export class Waveform {
  constructor(
    private readonly times: readonly number[],
    private readonly values: readonly number[],
  ) {}

  at(time: number): number {
    const k = Math.max(1, this.indexAfter(time));
    const share = (time - this.times[k - 1]) / (this.times[k] - this.times[k - 1]);
    return this.values[k - 1] + share * (this.values[k] - this.values[k - 1]);
  }

  get last(): number {
    return this.values[this.values.length - 1];
  }

  /** The moments between two times at which it passes a level. */
  crossings(level: number, from = -Infinity, to = Infinity): Crossing[] {
    const { times, values } = this;
    const found: Crossing[] = [];
    for (let k = Math.max(1, this.indexAfter(from)); k < times.length && times[k - 1] < to; k++) {
      const rises = values[k] >= level;
      if (rises === values[k - 1] >= level) continue;
      const time =
        times[k - 1] + ((level - values[k - 1]) / (values[k] - values[k - 1])) * (times[k] - times[k - 1]);
      if (time >= from && time <= to) found.push({ time, level: Number(rises) });
    }
    return found;
  }

  /** Each passing of half the supply, with its slew from 20% to 80% unless it is a glitch that turns back before. */
  edges(from = -Infinity, to = Infinity): Edge[] {
    const middles = this.crossings(0.5, from, to);
    const outer = middles.length > 0 ? [0.2, 0.8].map((level) => this.crossings(level, from, to)) : [];
    return middles.map(({ time, level }, k) => {
      const [after, until] = [middles[k - 1]?.time ?? from, middles[k + 1]?.time ?? to];
      const start = outer[1 - level].findLast((crossing) => crossing.time > after && crossing.time < time);
      const end = outer[level].find((crossing) => crossing.time > time && crossing.time < until);
      return { time, level, slew: start && end && end.time - start.time };
    });
  }

  /** The edges that a glitch of this height would make, were it a little larger: at its peak, and on its way back. */
  nearEdges(height: number): Crossing[] {
    const rest = Math.round(this.last);
    const [away, back] = this.crossings(Math.abs(rest - height)).slice(-2);
    return back ? [{ time: (away.time + back.time) / 2, level: away.level }, back] : [];
  }

  /** When it last comes within a margin of where it ends. */
  settlingTime(margin: number): number {
    const outer = [this.last - margin, this.last + margin].flatMap((level) => this.crossings(level));
    return outer.reduce((latest, { time }) => Math.max(latest, time), -Infinity);
  }

  integral(from: number, to: number): number {
    const { times, values } = this;
    let [sum, time, value] = [0, from, this.at(from)];
    for (let k = this.indexAfter(from); times[k] < to; k++) {
      sum += ((times[k] - time) * (values[k] + value)) / 2;
      [time, value] = [times[k], values[k]];
    }
    return sum + ((to - time) * (this.at(to) + value)) / 2;
  }

  /** The first sample at or after a time, or the last of all. */
  private indexAfter(time: number): number {
    let [low, high] = [0, this.times.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
