/** Gives memories the contents that a simulator would, in Yosys's own text form, RTLIL. */
import { InputError } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import { lineAt } from '../../decode.js';
import type { Source } from '../source.js';
import type { Design } from './design.js';

const MODULE = /^module [^]*?^end$/gm;
const MEMORY = /(?:attribute \\src "[^"]*?:(\d+)\.[^"]*"\s+)?memory .*?size (\d+) .*?\\(\S+)$/gm;
const FILLING =
  /attribute \\src "[^"]*?:(\d+)\.(\d+)[^"]*"\s+cell \$meminit[^]*?MEMID "\\\\(\S+)"\s+parameter \\PRIORITY (\d+)[^]*?WORDS (\d+)/g;

interface Filling {
  readonly priority: number;
  /** Its place in the text, or nothing for a file's words. */
  readonly place?: readonly [line: number, column: number];
  readonly words: number;
}

/** Yosys lets every assignment win over `$readmemh`. In a simulator the later one does. */
export function withMemoriesInOrder(rtlil: string, design: Design, source: Source): string {
  return rtlil.replace(MODULE, (module) => {
    const priorities = new Map<number, number>();
    const all = [...module.matchAll(FILLING)];
    for (const [, line, size, name] of module.matchAll(MEMORY)) {
      const isUsedBy = (cell: string): boolean =>
        module
          .split(`cell $${cell}`)
          .slice(1)
          .some((rest) => /MEMID "\\\\(\S+)"/.exec(rest)?.[1] === name);
      const fillings = all
        .filter((match) => match[3] === name)
        .map(([, at, column, , priority, words]): Filling => ({
          priority: Number(priority),
          place: Number(at) > 0 ? [Number(at), Number(column)] : undefined,
          words: Number(words),
        }));
      if (!isUsedBy('memrd') || isUsedBy('memwr')) continue;
      const location = design.origin(Number(line));
      if (fillings.length === 0)
        throw new InputError(
          `the memory ${quote(name)} has no contents. If a parameter names their file, give it with --param.`,
          location,
        );
      if (fillings.reduce((sum, { words }) => sum + words, 0) < Number(size))
        source.warnAt(
          `${quote(name)} is not filled to its end. As in a simulator the rest is x, and so don't care.`,
          location,
        );
      const ordered = inOrder(fillings, name, design);
      const free = fillings.map(({ priority }) => priority).sort((a, b) => a - b);
      ordered.forEach(({ priority }, k) => priorities.set(priority, free[k]));
    }
    return module.replace(
      /(?<=cell \$meminit\S* \S+\s+(?:parameter \S+ \S+\s+)*parameter \\PRIORITY )\d+/g,
      (own) => String(priorities.get(Number(own)) ?? own),
    );
  });
}

function inOrder(fillings: readonly Filling[], name: string, design: Design): Filling[] {
  const sorted = fillings.toSorted((a, b) => a.priority - b.priority);
  const fromFiles = sorted.filter(({ place }) => !place);
  if (fromFiles.length === 0 || fromFiles.length === sorted.length) return sorted;
  const { code } = design;
  const reads = [...code.matchAll(/\$readmem[hb]\s*\([^;]*?,\s*(\w+)\s*[,)]/g)]
    .filter((match) => match[1] === name.split('.').at(-1))
    .map(({ index }) => [lineAt(code, index), index - code.lastIndexOf('\n', index)]);
  const readsBefore = ({ place = [0, 0] }: Filling): number =>
    reads.filter(([line, column]) => (line - place[0] || column - place[1]) < 0).length;
  const assignments = sorted.filter(({ place }) => place);
  const [early, late] = [0, reads.length].map((count) =>
    assignments.filter((own) => readsBefore(own) === count),
  );
  if (reads.length === 0 || early.length + late.length < assignments.length)
    throw new InputError(
      `the order in which ${quote(name)} is filled is not clear. Fill it from one file.`,
      design.origin(assignments[0].place?.[0]),
    );
  return [...early, ...fromFiles, ...late];
}
