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

  /** The last moment before `to`, and after `from`, at which it passes a level. */
  lastCrossing(level: number, from: number, to: number): number | undefined {
    const { times, values } = this;
    for (let k = this.indexAfter(to) - 1; k > 0 && times[k] > from; k--) {
      if (values[k] >= level === values[k - 1] >= level) continue;
      return (
        times[k - 1] + ((level - values[k - 1]) / (values[k] - values[k - 1])) * (times[k] - times[k - 1])
      );
    }
    return undefined;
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
