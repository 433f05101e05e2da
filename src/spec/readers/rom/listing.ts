/** Finds out how a listing counts the addresses at the starts of its lines. */
import type { Source } from '../source.js';

export interface ListedLine {
  readonly line: number;
  /** As it is written. */
  readonly address: string;
  /** The words from there to the next address. */
  readonly count: number;
}

export interface Counting {
  readonly base: number;
  /** How many addresses a word takes. */
  readonly step: number;
}

const valueOf = (address: string, base: number): number =>
  /^0x/i.test(address)
    ? Number(address)
    : [...address].some((digit) => Number.isNaN(parseInt(digit, base)))
      ? NaN
      : parseInt(address, base);

export const wordAddress = (address: string, { base, step }: Counting): number =>
  valueOf(address, base) / step;

/** The way of counting in which each line goes on where the last ended, if there is one. */
export function gaplessCounting(lines: readonly ListedLine[], wordBytes: number): Counting | undefined {
  return [...new Set([1, wordBytes])]
    .flatMap((step) => [16, 10, 2, 8].map((base) => ({ base, step })))
    .find((counting) =>
      lines.every(({ address }, k) => {
        const own = wordAddress(address, counting);
        return k === 0
          ? Number.isInteger(own)
          : own === wordAddress(lines[k - 1].address, counting) + lines[k - 1].count;
      }),
    );
}

/** With gaps, only hexadecimal words or a mark on each address tell its base. */
export function countingOf(
  lines: readonly ListedLine[],
  base: number,
  wordBytes: number,
  source: Source,
): Counting {
  const gapless = gaplessCounting(lines, wordBytes);
  if (gapless && gapless.step > 1) source.warn('the addresses are taken to count bytes', lines[0].line);
  if (gapless && (lines.length > 1 || base === 16)) return gapless;
  const unclear = lines.find(({ address }) => !/^0x|^0*\d$/i.test(address));
  if (base !== 16 && unclear && !lines.some(({ address }) => /^[^x]*[a-f]/i.test(address)))
    source.fail(
      `the base of the address ${unclear.address} is not clear. Write it in hex, after 0x or @.`,
      unclear.line,
    );
  return { base: 16, step: 1 };
}
