import { expect, test } from 'vitest';
import type { ArrayNetwork } from '../../src/api/array.js';
import type { BuildOptions } from '../../src/api/options.js';
import { productionTest } from '../../src/faults/production-test.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { storedMacro } from '../../src/flow/stored.js';
import { summaryOf } from '../../src/flow/summary.js';
import { portsOf } from '../../src/netlist/ports.js';
import { controlPins } from '../../src/netlist/options.js';
import { evaluateNetwork } from '../../src/network/evaluate.js';
import { arraysOf } from '../../src/network/model.js';
import { writeHtml } from '../../src/views/html/html.js';
import { evaluate } from '../../src/views/html/page/logic.js';
import { networkSignals } from '../../src/views/html/signals.js';
import type { Macro } from '../../src/views/macro.js';
import { namedNetwork } from '../../src/views/named-network.js';
import { writePersonality } from '../../src/views/personality.js';
import { reportOf } from '../../src/views/report.js';
import { writeCmosTestbench } from '../../src/views/testbench.js';
import { readableJson } from '../../src/views/text.js';
import { writeVectors } from '../../src/views/vectors.js';
import { writeVerilog } from '../../src/views/verilog.js';
import { runIcarus } from '../support/icarus.js';
import { cmosTech } from '../support/macros.js';
import {
  arrayOfNetwork,
  everyVector,
  parityCascade,
  randomNetwork,
  specOfNetwork,
} from '../support/networks.js';
import { requireTools } from '../support/requires.js';

const tech = cmosTech('sky130');
const xor = arraysOf(parityCascade(2))[0].array;
/** With p = x0 ^ (x1 & !x2) and q = p ^ x2, it gives p | q and !q. */
const SMALL: ArrayNetwork = {
  inputCount: 3,
  nodes: [
    { kind: 'gate', operands: [2, 5] },
    { kind: 'array', inputs: [0, 3], array: xor },
    { kind: 'array', inputs: [4, 2], array: xor },
    { kind: 'gate', operands: [9, 11] },
  ],
  outputs: [13, 11],
  placing: [1, 0],
};
const randomOnes = [1, 2, 3, 4].map((seed) =>
  randomNetwork({ inputs: 4, outputs: 3, arrays: seed, cascade: true, folded: true, noBypass: true, seed }),
);

const builder = new CmosBuilder(specOfNetwork(SMALL), tech, circuitOptions({}));
const small = builder.macro('pla', { array: arrayOfNetwork(SMALL), proven: true }, SMALL);

/** Enough of a macro for the views that read no layout. */
function unplaced(network: ArrayNetwork, given: BuildOptions): Macro {
  const [spec, options] = [specOfNetwork(network), circuitOptions(given)];
  const ports = portsOf(spec, controlPins(options), tech.power);
  return {
    ...small,
    spec,
    network,
    array: arrayOfNetwork(network),
    ports,
    circuit: { ...small.circuit, options },
  };
}

/** The outputs after each step, which is a control pin's level and then the inputs. */
function trace(macro: Macro, steps: string[]): string[] {
  const { controls, inputs, outputs } = macro.ports;
  const [driven, read] = [[...controls, ...inputs], outputs].map((pins) => pins.map(({ name }) => name));
  const bench = `module bench; reg ${driven}; wire ${read};
    pla macro(${[...driven, ...read].map((pin) => `.${pin}(${pin})`)});
    initial begin ${steps.map((step) => `{${driven}} = 'b${step}; #1 $display("%b", {${read}});`).join(' ')} end
    endmodule`;
  return runIcarus('`default_nettype none', writeVerilog(macro), bench).trim().split('\n');
}

test.for<BuildOptions>([{}, { enable: true }, { style: 'dynamic' }])(
  'the model of a network passes its testbench with %j',
  (options, context) => {
    requireTools(context, 'iverilog');
    for (const network of [SMALL, ...randomOnes]) {
      const macro = unplaced(network, options);
      const bench = writeCmosTestbench(macro, productionTest(network).vectors);
      expect(runIcarus(writeVerilog(macro), bench)).toMatch(/^PASS/);
    }
  },
);

test('the gates work on the precharge levels while the clock is low, and the result is held while it is high', (context) => {
  requireTools(context, 'iverilog');
  const steps = ['0100', '1100', '1000', '0000', '1000', '1101', '0101', '1101'];
  expect(trace(unplaced(SMALL, { style: 'dynamic' }), steps)).toEqual([
    '01',
    '10',
    '10',
    '01',
    '01',
    '01',
    '01',
    '11',
  ]);
});

test('every output is 0 while the enable is low, whatever follows the arrays', (context) => {
  requireTools(context, 'iverilog');
  expect(trace(unplaced(SMALL, { enable: true }), ['1101', '0101', '0000'])).toEqual(['11', '00', '00']);
});

test("the page's logic agrees with the network at every pin", () => {
  for (const network of [SMALL, ...randomOnes]) {
    const { ports } = unplaced(network, {});
    const inputs = ports.inputs.map(({ name }) => name);
    const signals = networkSignals(namedNetwork(network, ports), inputs.length);
    for (const vector of everyVector(inputs.length)) {
      const values = evaluate(
        { radix: 2, inputs, signals },
        new Map(inputs.map((pin, k) => [pin, vector[k]])),
      );
      expect(ports.outputs.map(({ name }) => values.get(name))).toEqual([
        ...evaluateNetwork(network, vector),
      ]);
    }
  }
});

test('the personality and the datasheet show each array and what joins them', () => {
  const text = writePersonality(small);
  expect(text).toMatch(/^pla: 2 arrays and 2 gates\nArrays from left to right: 1 0\n/);
  expect(text).toMatch(/Array 0: 2 rows[^]*'- !_gate0\n[^]*Array 1: 2 rows[^]*'- !_a0_out0\n/);
  expect(text).toContain('  _gate0 = x1 !x2\n  _gate1 = !_a0_out0 !_a1_out0\n');
  expect(text).toContain('  y0 = !_gate1\n  y1 = !_a1_out0\n');
  const page = writeHtml(small);
  for (const part of [
    '2 arrays and 2 gates',
    'data-net="_a1_term0"',
    'data-net="_gate1"',
    'term 1 of array 0',
  ])
    expect(page).toContain(part);
});

test('the datasheet knows every line, term and sum that is drawn, and the array of every plane', () => {
  const nets = networkSignals(namedNetwork(small.network, small.ports), 3).map(({ net }) => net);
  const drawn = new Set(small.layout.traces.map(({ net }) => net));
  expect([...drawn].sort()).toEqual(nets.filter((net) => net.startsWith('_a')).sort());
  expect(writeHtml(small)).toContain('"name":"OR plane of array 1"');
  expect(
    reportOf(small)
      .planes.map(({ array }) => array)
      .sort(),
  ).toEqual([0, 0, 1, 1]);
});

test('the vectors file counts the stuck faults, and names the array of an undetectable fault', () => {
  expect(writeVectors(small, productionTest(SMALL))).toMatch(/\/\/ stuck +18 +18 +0 +0\n\/\/ all +38 /);
  const masked: ArrayNetwork = {
    ...SMALL,
    nodes: SMALL.nodes.with(1, { kind: 'array', inputs: [2, 3], array: xor }),
  };
  const text = writeVectors({ ...small, network: masked }, productionTest(masked));
  expect(text).toMatch(/array 0 term 0 missing AND: .*\n[^]*stuck at 0: x0\n/);
});

test('the report gives the network back, and keeps one array of the same function', () => {
  const report = reportOf(small);
  const { arrays, gates } = report.parts!;
  expect(report).toMatchObject({
    structure: 'split',
    terms: small.array.terms,
    rows: { after: 8, laidOut: 4 },
  });
  expect([arrays.count, gates.count]).toEqual([2, 2]);
  expect(arrays.areaUm2 + gates.areaUm2 + report.areas.margins).toBeCloseTo(report.size.areaUm2, 1);
  expect(Math.min(arrays.transistors, gates.transistors, arrays.areaUm2, gates.areaUm2)).toBeGreaterThan(0);
  expect(storedMacro(JSON.parse(readableJson(report)), 'pla.json').network()).toEqual(SMALL);
  const summary = summaryOf(report).join('\n');
  expect(summary).toMatch(/4 in all, and 8 as one array\n.*2 arrays and 2 gates\n.*2x2x1 2x2x1/);
  expect(summary).not.toContain('minimum');
});
