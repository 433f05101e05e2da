import { readFileSync } from 'node:fs';
import { CheckError, InputError } from '../base/errors.js';
import { mapToCells, type CellJob } from '../signoff/cells/map.js';
import { processFile } from '../signoff/tool.js';
import type { CmosTech } from '../tech/tech.js';
import { STANDARD_CELLS, type Figures, type Skipped } from '../views/compare/comparison.js';
import { inWorkspace, type WorkspaceOptions } from './workspace.js';

export interface CellOptions extends WorkspaceOptions {
  /** False leaves the standard cells out. */
  readonly cells?: boolean;
  /** A Liberty file, in place of the one that the process names. Its areas must be in square micrometres. */
  readonly liberty?: string;
  /** The share of a placed block that its cells fill. */
  readonly density?: number;
}

const USUAL_DENSITY = 0.7;

export function checkCellOptions({ liberty, density = USUAL_DENSITY }: CellOptions): void {
  if (!(density > 0 && density <= 1))
    throw new InputError(`--density takes a share above 0 and up to 1, such as ${USUAL_DENSITY}`);
  if (liberty !== undefined) checkLiberty(liberty);
}

/** ABC crashes on anything else, with a message that would not help. */
function checkLiberty(file: string): void {
  let text: string;
  try {
    text = readFileSync(file, 'latin1');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(code === 'ENOENT' ? 'there is no such Liberty file' : `cannot be read (${code})`, {
      file,
    });
  }
  if (!/\blibrary\s*\(/.test(text)) throw new InputError('this is not a Liberty file', { file });
}

/** The standard-cell entry, or why there is none. The arrays' figures stand without it. */
export async function cellFigures(
  job: Omit<CellJob, 'liberty'>,
  tech: CmosTech,
  options: CellOptions,
): Promise<Figures | Skipped> {
  const { density = USUAL_DENSITY, signal } = options;
  const architecture = STANDARD_CELLS;
  try {
    const { count, areaUm2, delayNs } = await inWorkspace(options, (workspace) => {
      const named = tech.signoff.cells?.liberty;
      const liberty = options.liberty ?? (named && processFile(named, workspace.pdkRoot));
      if (!liberty) throw new CheckError(`${tech.name} names no cell library. Give one with --liberty`);
      return mapToCells({ ...job, liberty }, workspace);
    });
    const placed = Number((areaUm2 / density).toFixed(2));
    return {
      architecture,
      kind: 'cells',
      tech: tech.name,
      genericRules: false,
      areaUm2: placed,
      delayNs,
      cells: { count, areaUm2, density },
    };
  } catch (error) {
    if (signal?.aborted) return { architecture, reason: 'the mapping was interrupted' };
    if (!(error instanceof CheckError)) throw error;
    return { architecture, reason: error.message };
  }
}
