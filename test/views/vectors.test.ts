import { expect, test } from 'vitest';
import { evaluateArray } from '../../src/array/evaluate.js';
import { DETECTED, productionTest, UNDECIDED } from '../../src/faults/production-test.js';
import { circuitOptions } from '../../src/flow/options.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { networkOfArray } from '../../src/network/model.js';
import { givenRowsArray } from '../../src/synthesize/given-rows.js';
import { loadTech } from '../../src/tech/load.js';
import { asCmos } from '../../src/tech/tech.js';
import { writeCmosTestbench } from '../../src/views/testbench.js';
import { writeVectors } from '../../src/views/vectors.js';
import { writeVerilog } from '../../src/views/verilog.js';
import { read } from '../spec/support.js';
import { withFault } from '../support/faults.js';
import { runIcarus } from '../support/icarus.js';
import { requireTools } from '../support/requires.js';

async function macroOf(text: string) {
  const spec = await read('t.pla', text);
  const builder = new CmosBuilder(spec, asCmos(loadTech('sky130')), circuitOptions({}));
  return builder.macro('t', { array: givenRowsArray(spec), proven: false });
}

test('the file gives vectors with their outputs, the coverage, and each fault that no vector can show', async () => {
  const macro = await macroOf('.i 3\n.o 1\n.ilb s a b\n.ob y\n11- 1\n0-1 1\n-11 1\n');
  const made = productionTest(macro.network);
  const text = writeVectors(macro, made);
  const rows = text.split('\n').filter((line) => /^[01]/.test(line));
  expect(rows).toEqual(
    made.vectors.map((vector) => `${vector.join('')}_${evaluateArray(macro.array, vector)}`),
  );
  expect(text).toMatch(/all +15 +12 +3 +0\n.*80% of all faults, 100% of the detectable ones/);
  expect(text).toMatch(/as it is: 3\n.*term 2 extra AND: ~s s\n.*term 2 missing OR: y\n$/);

  const open = writeVectors(macro, { ...made, verdicts: made.verdicts.with(0, UNDECIDED) });
  expect(open).toMatch(
    /91.66% of those not proven undetectable[^]*Undecided faults.*: 1\n.*term 0 missing AND: ~s\n/,
  );
});

test("the testbench fails on every detected fault, also those that show only in don't cares", async (context) => {
  requireTools(context, 'iverilog');
  const macro = await macroOf('.i 2\n.o 2\n11 10\n0- 01\n10 --\n');
  const { vectors, verdicts } = productionTest(macro.network);
  const bench = writeCmosTestbench(macro, vectors);
  expect(runIcarus(writeVerilog(macro), bench)).toContain('PASS');
  const fails = (site: number) =>
    runIcarus(
      writeVerilog({ ...macro, network: networkOfArray(withFault(macro.array, site)) }),
      bench,
    ).includes('FAIL');
  expect([...verdicts.keys()].map(fails)).toEqual([...verdicts].map((verdict) => verdict === DETECTED));
}, 60_000);
