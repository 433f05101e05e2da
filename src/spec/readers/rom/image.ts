/** Gathers a ROM's words by their addresses in a file, which may lie high in a processor's memory. */
import { checkLimit, LIMITS } from '../../limits.js';
import type { Draft, Source } from '../source.js';
import { checkAddress, romDraft, type RomWords } from './words.js';

/** An image is moved down once so many words lie empty below it, and it fills at most this share of what lies below its end. */
const [FAR_UP, MOST_FILLED] = [2 ** 12, 1 / 8];

/** The address that becomes 0. There the upper address bits only select the ROM. `end` is one past the last word. */
export function originOf(lowest: number, end: number, source: Source, line?: number, unit = 1): number {
  const { inputs } = source.options;
  const below = (window: number): number => Math.floor(lowest / window) * window;
  let window = Math.min(LIMITS.rows, 2 ** (inputs ?? 1));
  while (inputs === undefined && window < LIMITS.rows && below(window) + window < end) window *= 2;
  const isFarUp = below(window) >= FAR_UP && window <= MOST_FILLED * (below(window) + window);
  const origin = inputs !== undefined || isFarUp || end > LIMITS.rows ? below(window) : 0;
  if (origin > 0) {
    const advice =
      end <= LIMITS.rows ? ` --inputs ${Math.ceil(Math.log2(end))} keeps them as they stand.` : '';
    source.warn(`addresses are counted from 0x${(origin * unit).toString(16)}.${advice}`, line);
  }
  return origin;
}

interface Run {
  readonly address: number;
  readonly words: string[];
  readonly line?: number;
}

export class RomImage {
  /** Where the next word goes. */
  address = 0;
  private readonly runs: Run[] = [];
  private count = 0;

  /** With `laterWins` a word may be given again, as in a simulator's memory. */
  constructor(
    private readonly source: Source,
    private readonly laterWins: boolean | 'quietly' = false,
  ) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(word: string, line?: number, copies = 1): void {
    const { source, address, runs } = this;
    checkAddress((this.count += copies) / (this.laterWins ? 2 : 1) - 1, source, line);
    checkLimit(this.count * word.length, 2 * LIMITS.tableEntries, 'table entries', source.at(line));
    if (!Number.isSafeInteger(address + copies)) source.fail('this address is too large', line);
    const last = runs.at(-1);
    const run = last && last.address + last.words.length === address ? last : { address, words: [], line };
    if (run !== last) runs.push(run);
    for (let copy = 0; copy < copies; copy++) run.words.push(word);
    this.address += copies;
  }

  /** `depth` is the words that the file declares. */
  draft(width: number, readAs: string, depth = 0): Draft {
    const { source, runs } = this;
    const lowest = runs.reduce((least, { address }) => Math.min(least, address), Infinity);
    const end = runs.reduce((most, run) => Math.max(most, run.address + run.words.length), 0);
    const origin = this.isEmpty || depth > 0 ? 0 : originOf(lowest, end, source, runs[0].line);
    checkAddress(Math.max(depth, end - origin) - 1, source, runs.at(-1)?.line);
    const words: RomWords = new Array<undefined>(this.isEmpty ? 0 : Math.max(depth, end - origin));
    for (const { address, words: own, line } of runs) {
      const again = own.findIndex((_, k) => words[address - origin + k] !== undefined);
      const problem = `the address 0x${(address + again).toString(16)} is given twice`;
      if (again >= 0 && !this.laterWins) source.fail(problem, line);
      if (again >= 0 && this.laterWins === true) source.warn(`${problem}, and the later word is taken`, line);
      own.forEach((word, k) => (words[address - origin + k] = word));
    }
    return romDraft(words, width, source, readAs);
  }
}
