import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CheckError } from '../../base/errors.js';

/** A checker, or a file that it needs, is not there. That is never a pass. */
export class MissingError extends CheckError {
  override readonly name: string = 'MissingError';
}

export interface Tool {
  /** The names that it goes by, tried in order. */
  readonly commands: readonly string[];
  readonly debianPackage: string;
}

/** Where the outside tools work, and what they may read. */
export interface Workspace {
  readonly folder: string;
  readonly pdkRoot?: string;
  readonly signal?: AbortSignal;
}

const LARGEST_OUTPUT = 1 << 28;

/**
 * Runs a tool with no shell and no input, and returns all that it printed. These tools exit with 0 when
 * they fail, so the caller must look for a sign of success in the text.
 */
export async function runTool(
  tool: Tool,
  args: readonly string[],
  { folder, signal }: Workspace,
  env: Readonly<Record<string, string>> = {},
): Promise<string> {
  const options = { cwd: folder, signal, env: { ...process.env, ...env }, maxBuffer: LARGEST_OUTPUT };
  for (const command of tool.commands) {
    const output = await new Promise<string | undefined>((done, fail) => {
      const child = execFile(command, args, options, (error, stdout, stderr) => {
        if (error?.name === 'AbortError') fail(error);
        else done(error?.code === 'ENOENT' ? undefined : stdout + stderr);
      });
      child.stdin?.end();
    });
    if (output !== undefined) return output;
  }
  throw new MissingError(
    `${tool.commands[0]} is not installed. Install it with: apt-get install ${tool.debianPackage}`,
  );
}

/** The path of a file that a tech file names, perhaps under `$PDK_ROOT`. */
export function processFile(path: string, pdkRoot: string | undefined, install?: string): string {
  const inKit = path.includes('$PDK_ROOT');
  if (inKit && !pdkRoot)
    throw new MissingError(`set PDK_ROOT to the folder that holds ${path.slice('$PDK_ROOT/'.length)}`);
  const found = resolve(path.replace('$PDK_ROOT', () => pdkRoot ?? ''));
  if (existsSync(found)) return found;
  throw new MissingError(
    `${found} is missing${install ? `. Install it with: ${install}` : inKit ? '. Check PDK_ROOT' : ''}`,
  );
}

export function stoppedEarly(tool: Tool, output: string): CheckError {
  const tail = output.trim().split('\n').slice(-6).join('\n');
  return new CheckError(`${tool.commands[0]} did not finish. It ended with:\n${tail}`);
}
