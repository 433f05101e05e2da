import type { ComparisonFormat } from './format.js';
import {
  entryGrid,
  footnotes,
  headline,
  summaryGrid,
  summaryHeadline,
  verdicts,
  type Grid,
} from './wording.js';

/** A unit goes under its heading, to keep the table narrow. */
function aligned({ head, rows }: Grid): string[] {
  const split = head.map((heading) => /^(.*?)(?: \((.*)\))?$/.exec(heading) ?? []);
  const headings = [1, 2].map((part) => split.map((parts) => parts[part] ?? ''));
  const all = [...headings.filter((row) => row.some(Boolean)), ...rows];
  const widths = head.map((_, k) => Math.max(...all.map((row) => row[k].length)));
  return all.map((row) =>
    row.map((cell, k) => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
  );
}

/** Names come from files, and must not be able to steer a terminal. */
function paragraph(heading: string, lines: readonly string[]): string {
  const all = [heading, ...lines.map((line) => `  ${line}`)];
  return all.map((line) => `${line.replace(/[\p{Cc}\p{Cf}\s]/gu, ' ').trimEnd()}\n`).join('');
}

export const textFormat: ComparisonFormat = {
  opening: () => '',
  spec(result, position) {
    const gap = position > 0 ? '\n' : '';
    if ('error' in result) return gap + paragraph(`${result.file}: not compared`, result.error.split('\n'));
    return (
      gap +
      paragraph(headline(result), [
        ...aligned(entryGrid(result)),
        '',
        ...verdicts(result),
        ...footnotes(result),
      ])
    );
  },
  closing: (summary) =>
    summary ? `\n${paragraph(summaryHeadline(summary), aligned(summaryGrid(summary)))}` : '',
};
