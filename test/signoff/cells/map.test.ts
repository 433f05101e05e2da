import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, type TestContext } from 'vitest';
import { inWorkspace } from '../../../src/flow/workspace.js';
import { arrayBlif, networkBlif } from '../../../src/signoff/cells/blif.js';
import { cellDelayNs } from '../../../src/signoff/cells/delay.js';
import { loadLibrary } from '../../../src/signoff/cells/liberty/library.js';
import { CELL_NETLIST, mapToCells } from '../../../src/signoff/cells/map.js';
import { specNetwork } from '../../../src/spec/network.js';
import { columnCount } from '../../../src/spec/spec.js';
import { synthesize } from '../../../src/synthesize/synthesize.js';
import { read, truth, truthOf } from '../../spec/support.js';
import { pdkRoot, requirePaths, requireTools } from '../../support/requires.js';

const liberty = join(pdkRoot, 'sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__tt_025C_1v80.lib');
const SPECS = {
  'an adder': 'inputs: { a: 2, b: 2 }\noutputs: { sum: 3 }\nlogic: { sum: a + b }',
  'constants, wires and repeats':
    'inputs: [a, b, c, unused]\noutputs: [zero, one, wire, p, q, r]\nlogic: { zero: 0, one: 1, wire: a, p: a ^ b ^ c, q: a ^ b ^ c, r: a | b | c }',
};

async function specAndArray(text: string) {
  const spec = await read('f.yaml', text);
  return {
    spec,
    array: (await synthesize(spec, { decoders: 'pairs', fold: 'none', effort: 'low', jobs: 1 })).array,
  };
}

function requireMapper(context: TestContext) {
  requireTools(context, 'yosys', 'yosys-abc', 'sta');
  requirePaths(context, liberty);
}

describe.for(Object.entries(SPECS))('the standard cells for %s', async ([, text]) => {
  const { spec, array } = await specAndArray(text);

  it('start from BLIF that reads back as the same function', async () => {
    expect(await truth('f.blif', arrayBlif(array))).toEqual(truthOf(spec));
    expect(await truth('f.blif', networkBlif(specNetwork(spec), columnCount(spec.inputs)))).toEqual(
      truthOf(spec),
    );
  });

  it('have the function of the spec, and the area that Yosys counts', async (context) => {
    requireMapper(context);
    await inWorkspace({}, async (workspace) => {
      const mapped = await mapToCells({ spec, arrays: [array] }, loadLibrary(liberty), workspace);
      const yosys = (...script: string[]) =>
        execFileSync('yosys', ['-p', script.join('; ')], { cwd: workspace.folder, encoding: 'utf8' });
      const load = [
        'read_liberty -ignore_miss_func cells.lib',
        `read_verilog ${CELL_NETLIST}`,
        'hierarchy -top logic',
      ];
      const statistics = yosys(
        ...load,
        'stat -liberty cells.lib logic',
        'flatten',
        'hierarchy -top logic',
        'techmap',
        'opt_clean',
        'write_blif flat.blif',
      );
      expect(Number(/Chip area.*: ([\d.]+)/.exec(statistics)![1]) / mapped.areaUm2).toBeCloseTo(1, 2);
      expect(Number(/Number of cells: +(\d+)/.exec(statistics)![1])).toBe(mapped.netlist.instances.length);
      expect(await truth('f.blif', readFileSync(join(workspace.folder, 'flat.blif')))).toEqual(truthOf(spec));
    });
  });
});

it('times the cells into the load that is given', async (context) => {
  requireMapper(context);
  const { spec, array } = await specAndArray('inputs: [a]\noutputs: [y]\nlogic: { y: "!a" }');
  const library = loadLibrary(liberty);
  const delayNs = await inWorkspace({}, async (workspace) => {
    await mapToCells({ spec, arrays: [array] }, library, workspace);
    return cellDelayNs(library, 'typical', { slewNs: 0.02, loadFf: 60 }, workspace);
  });
  // One small inverter takes tens of picoseconds unloaded, and a few more for each femtofarad.
  expect(delayNs).toBeGreaterThan(0.15);
  expect(delayNs).toBeLessThan(0.8);
});
