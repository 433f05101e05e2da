import type { BuildOptions } from '../../src/api/options.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { synthesize } from '../../src/synthesize/synthesize.js';
import { loadTech } from '../../src/tech/load.js';
import { asCmos } from '../../src/tech/tech.js';
import type { Macro } from '../../src/views/macro.js';
import { read } from '../spec/support.js';

export const ADDER = 'name: adder\ninputs: { a: 2, b: 2 }\noutputs: { sum: 3 }\nlogic: { sum: a + b }\n';

export async function macroOf(text: string, options: BuildOptions = {}, file = 'spec.yaml'): Promise<Macro> {
  const spec = await read(file, text);
  const builder = new CmosBuilder(spec, asCmos(loadTech('sky130')), circuitOptions(options));
  const choices = { decoders: 'pairs', fold: 'none', effort: 'low', jobs: 1 } as const;
  return builder.macro(spec.name, await synthesize(builder.binary, { ...choices, ...options }));
}
