// Chooses the edge of each track and the order of the rows.
//
// Going down the array, a track fed from the top ends after its last row, and one fed from the bottom
// starts at its first. A plane needs as many columns as are alive at its fullest row. Any number of rows
// fit between two such events, so it is enough to search the order in which the top tracks end: a bottom
// track then starts just before the first of them that shares a row with it.

import type { Control } from '../../base/control.js';
import type { Random } from '../../base/random.js';
import { acceptanceThreshold } from '../acceptance.js';
import { type OwnerTie, TornTies } from './ties.js';
import { OR_PLANE, type Track } from './tracks.js';

export interface Schedule {
  /** For each owner, 1 if its tracks are fed from the top. */
  readonly onTop: Uint8Array;
  /** The tracks; those on top end in this order. */
  readonly order: Int32Array;
}

export interface ScheduleRequest {
  readonly tracks: readonly Track[];
  /** The width of an output's column, where a line's is 1. */
  readonly outputWidth: number;
  /** Fold only as far as the present order of the rows allows. */
  readonly keepRowOrder: boolean;
  readonly moves: number;
  readonly ties: readonly OwnerTie[];
  /** In columns, for each tie that is torn. */
  readonly tiePrice: number;
}

/** In columns: how much worse a move may be and still be taken, at the start of the annealing. */
const START_TEMPERATURE = 0.35;

/** The peak alone is flat almost everywhere, so the mean load counts a little too. */
const MEAN_LOAD_WEIGHT = 0.5;
const MOVES_PER_POLL = 2000;

export function findSchedule(request: ScheduleRequest, random: Random, control: Control): Schedule {
  const { tracks, moves } = request;
  const ownerCount = tracks.reduce((most, track) => Math.max(most, track.owner + 1), 0);
  const onTop = Uint8Array.from({ length: ownerCount }, () => random.below(2));
  const byLastRow = [...tracks.keys()].sort((a, b) => lastRow(tracks[a]) - lastRow(tracks[b]));
  const order = Int32Array.from(byLastRow);
  const meter = new WidthMeter(request);

  const torn = new TornTies(request.ties, onTop);
  const flipIf = (owner: number, flip: number): void => {
    onTop[owner] ^= flip;
    if (flip) torn.move(owner, onTop[owner] ? 1 : -1);
  };
  const tears = (): number => request.tiePrice * torn.count;

  let energy = meter.measure(onTop, order) + tears();
  let best = { onTop: onTop.slice(), order: order.slice(), width: meter.width + tears(), energy };
  for (let move = 0; move < moves; move++) {
    if (move % MOVES_PER_POLL === MOVES_PER_POLL - 1 && control.shouldStop()) break;
    const from = random.below(tracks.length);
    const { owner } = tracks[order[from]];
    const flip = request.keepRowOrder || !onTop[owner] || random.below(4) === 0 ? 1 : 0;
    const to = request.keepRowOrder || (flip && random.below(2)) ? from : random.below(tracks.length);
    // Trading edges with another owner keeps the balance that a single flip upsets.
    const other = flip && random.below(2) ? random.below(ownerCount) : owner;
    const flipOther = onTop[other] !== onTop[owner] ? 1 : 0;

    flipIf(owner, flip);
    flipIf(other, flipOther);
    shift(order, from, to);
    const tried = meter.measure(onTop, order) + tears();
    const temperature = START_TEMPERATURE * (1 - move / moves);
    if (tried <= energy + temperature * acceptanceThreshold(random)) {
      energy = tried;
      const width = meter.width + tears();
      if (width < best.width || (width === best.width && energy < best.energy)) {
        best = { onTop: onTop.slice(), order: order.slice(), width, energy };
      }
    } else {
      flipIf(owner, flip);
      flipIf(other, flipOther);
      shift(order, to, from);
    }
  }
  return best;
}

/** The rows, top to bottom: each goes just before the first of its top tracks ends. */
export function orderRows(tracks: readonly Track[], { onTop, order }: Schedule, rowCount: number): number[] {
  const level = new Array<number>(rowCount).fill(order.length);
  order.forEach((index, position) => {
    const { owner, rows } = tracks[index];
    if (onTop[owner]) for (const row of rows) level[row] = Math.min(level[row], position);
  });
  // Within a level, rows that start bottom tracks go last, which leaves room for the cuts above them.
  const starts = new Array<number>(rowCount).fill(0);
  for (const { owner, rows } of tracks) {
    if (onTop[owner]) continue;
    const first = rows.reduce((least, row) => Math.min(least, level[row]), order.length);
    for (const row of rows) if (level[row] === first) starts[row]++;
  }
  return [...level.keys()].sort((a, b) => level[a] - level[b] || starts[a] - starts[b]);
}

/** Moves one entry to another position, sliding those in between. */
export function shift(list: Int32Array, from: number, to: number): void {
  const moved = list[from];
  if (from < to) list.copyWithin(from, from + 1, to + 1);
  else list.copyWithin(to + 1, to, from);
  list[to] = moved;
}

function lastRow(track: Track): number {
  return track.rows.at(-1) ?? -1;
}

/** Sweeps a schedule from top to bottom. Sets of tracks are bit masks of `words` words. */
class WidthMeter {
  /** The width of both planes in the last schedule measured. */
  width = 0;
  private readonly words: number;
  /** For each track, those that must have started before it can end. */
  private readonly clashes: Int32Array;
  private readonly waiting: Int32Array;
  private readonly owners: Int32Array;
  private readonly lineWidths: Int32Array;
  private readonly outputWidths: Int32Array;
  private readonly outputWidth: number;

  constructor({ tracks, outputWidth, keepRowOrder }: ScheduleRequest) {
    this.words = (tracks.length + 31) >> 5;
    this.clashes = keepRowOrder ? overlaps(tracks, this.words) : sharedRows(tracks, this.words);
    this.waiting = new Int32Array(this.words);
    this.owners = Int32Array.from(tracks, (track) => track.owner);
    this.outputWidths = Int32Array.from(tracks, (track) => (track.plane === OR_PLANE ? 1 : 0));
    this.lineWidths = Int32Array.from(tracks, (track) =>
      track.plane === OR_PLANE ? 0 : track.members.length,
    );
    this.outputWidth = outputWidth;
  }

  /** Sets `width`, and returns it smoothed for the annealer. */
  measure(onTop: Uint8Array, order: Int32Array): number {
    const { words, clashes, waiting, owners, lineWidths, outputWidths, outputWidth } = this;
    let lines = 0;
    let outputs = 0;
    let bottomLines = 0;
    let bottomOutputs = 0;
    waiting.fill(0);
    for (let track = 0; track < owners.length; track++) {
      if (onTop[owners[track]]) {
        lines += lineWidths[track];
        outputs += outputWidths[track];
      } else {
        waiting[track >> 5] |= 1 << track;
        bottomLines += lineWidths[track];
        bottomOutputs += outputWidths[track];
      }
    }

    let peakLines = bottomLines;
    let peakOutputs = bottomOutputs;
    let load = bottomLines + outputWidth * bottomOutputs;
    let steps = 1;
    for (let position = 0; position < order.length; position++) {
      const track = order[position];
      if (!onTop[owners[track]]) continue;
      for (let word = 0; word < words; word++) {
        let starting = clashes[track * words + word] & waiting[word];
        waiting[word] ^= starting;
        for (; starting !== 0; starting &= starting - 1) {
          const started = (word << 5) + 31 - Math.clz32(starting & -starting);
          lines += lineWidths[started];
          outputs += outputWidths[started];
        }
      }
      if (lines > peakLines) peakLines = lines;
      if (outputs > peakOutputs) peakOutputs = outputs;
      load += lines + outputWidth * outputs;
      steps++;
      lines -= lineWidths[track];
      outputs -= outputWidths[track];
    }
    this.width = peakLines + outputWidth * peakOutputs;
    return this.width + (MEAN_LOAD_WEIGHT * load) / steps;
  }
}

function sharedRows(tracks: readonly Track[], words: number): Int32Array {
  const rowCount = tracks.reduce((most, track) => Math.max(most, lastRow(track) + 1), 0);
  const inRow = new Int32Array(rowCount * words);
  tracks.forEach(({ rows }, track) =>
    rows.forEach((row) => (inRow[row * words + (track >> 5)] |= 1 << track)),
  );
  const clashes = new Int32Array(tracks.length * words);
  tracks.forEach(({ rows }, track) => {
    for (const row of rows) {
      for (let word = 0; word < words; word++) clashes[track * words + word] |= inRow[row * words + word];
    }
  });
  return clashes;
}

function overlaps(tracks: readonly Track[], words: number): Int32Array {
  const clashes = new Int32Array(tracks.length * words);
  tracks.forEach((ending, track) => {
    tracks.forEach(({ rows }, other) => {
      if (rows.length > 0 && rows[0] <= lastRow(ending)) clashes[track * words + (other >> 5)] |= 1 << other;
    });
  });
  return clashes;
}
