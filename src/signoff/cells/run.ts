import { CheckError } from '../../base/errors.js';
import { runTool, type Tool, type Workspace } from '../tools/tool.js';

export const MOST_SECONDS_A_RUN = 300;

/** One hard function must not hold up a long list of specs. */
export async function runBriefly(tool: Tool, args: readonly string[], workspace: Workspace): Promise<string> {
  const timeout = AbortSignal.timeout(1000 * MOST_SECONDS_A_RUN);
  const signal = workspace.signal ? AbortSignal.any([workspace.signal, timeout]) : timeout;
  try {
    return await runTool(tool, args, { ...workspace, signal });
  } catch (error) {
    if (timeout.aborted) throw new CheckError(`${tool.commands[0]} took over ${MOST_SECONDS_A_RUN} s`);
    throw error;
  }
}
