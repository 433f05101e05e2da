import type { Check } from '../../api/results.js';
import { CheckError } from '../../base/errors.js';
import { MissingError } from '../tools/tool.js';

/** Runs a check that lists its faults. A tool that is missing or breaks down is never a pass. */
export async function attempt(
  name: string,
  findFaults: () => Promise<readonly string[]> | readonly string[],
  extent: () => string,
): Promise<Check> {
  try {
    const faults = await findFaults();
    return faults.length > 0
      ? { name, status: 'failed', details: faults }
      : { name, status: 'passed', details: [extent()] };
  } catch (error) {
    if (!(error instanceof CheckError)) throw error;
    return { name, status: error instanceof MissingError ? 'not run' : 'failed', details: [error.message] };
  }
}
