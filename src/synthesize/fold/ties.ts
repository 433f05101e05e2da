import { AND_PLANE, type Track } from './tracks.js';

/** Lines and outputs that are best fed from one edge, since a wire must otherwise join the two. */
export interface Tie {
  readonly lines: readonly number[];
  readonly outputs: readonly number[];
  /** Where its members in other arrays are, if it has any. */
  readonly isOnTop?: boolean;
}

/** The same for the owners of tracks. */
export interface OwnerTie extends Pick<Tie, 'isOnTop'> {
  readonly owners: readonly number[];
}

export function ownerTie({ lines, outputs, isOnTop }: Tie, tracks: readonly Track[]): OwnerTie {
  const tied = tracks.filter(({ plane, members }) =>
    members.some((member) => (plane === AND_PLANE ? lines : outputs).includes(member)),
  );
  return { owners: [...new Set(tied.map(({ owner }) => owner))], isOnTop };
}

/** Counts the ties that are torn between the edges, as owners change theirs. */
export class TornTies {
  count = 0;
  private readonly tiesOf: number[][];
  private readonly sizes: Int32Array;
  private readonly tops: Int32Array;

  constructor(ties: readonly OwnerTie[], onTop: Uint8Array) {
    this.tiesOf = Array.from(onTop, () => []);
    this.sizes = Int32Array.from(
      ties,
      ({ owners, isOnTop }) => owners.length + Number(isOnTop !== undefined),
    );
    this.tops = Int32Array.from(ties, ({ owners, isOnTop }) =>
      owners.reduce((sum, owner) => sum + onTop[owner], Number(isOnTop === true)),
    );
    ties.forEach(({ owners }, tie) => {
      for (const owner of owners) this.tiesOf[owner].push(tie);
      this.count += this.weightOf(tie);
    });
  }

  /** `change` is 1 for an owner that has gone to the top, and -1 for one that has left it. */
  move(owner: number, change: number): void {
    for (const tie of this.tiesOf[owner]) {
      this.count -= this.weightOf(tie);
      this.tops[tie] += change;
      this.count += this.weightOf(tie);
    }
  }

  private weightOf(tie: number): number {
    return Number(this.tops[tie] > 0 && this.tops[tie] < this.sizes[tie]);
  }
}
