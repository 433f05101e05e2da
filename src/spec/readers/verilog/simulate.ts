/** Checks what Yosys made against Icarus Verilog, where that is installed. */
import type { Network, Word } from '../../../api/spec.js';
import { InputError, type Location } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import { Random } from '../../../base/random.js';
import { simulateGates } from '../../gates.js';
import type { Source } from '../source.js';
import type { Design } from './design.js';
import { runTool, withFiles } from './run-tool.js';

export interface Synthesised {
  readonly top: string;
  /** One word a bit, each port's from its most significant. */
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
  readonly network: Network;
  readonly location: Location;
}

/** Up to so many inputs every vector is run. Beyond, so many random ones are. */
const [MOST_LISTED, RANDOM_VECTORS] = [12, 1500];
/** The work of evaluating the gates, which limits the vectors for a large design. */
const WORK = 1e8;
/** Decoders tell inputs apart that are mostly 0 or mostly 1. */
const DENSITIES = [0.5, 0.5, 0.1, 0.9, 0.03, 0.97];

/** Returns how many vectors agreed, or nothing if Icarus could not run them. */
export async function checkedVectors(
  made: Synthesised,
  design: Design,
  source: Source,
): Promise<number | undefined> {
  const { inputs, outputs, network, location } = made;
  const vectors = vectorsFor(inputs.length, Math.ceil(WORK / network.gates.length));
  const files = new Map<string, string | Uint8Array>([
    ...design.images,
    ['design.v', asSynthesised(design.text)],
    ['vectors', vectors.map((vector) => vector.join('')).join('\n')],
    ['bench.v', benchFor(made, design, vectors.length)],
  ]);
  const { error, stdout } = await withFiles(
    files,
    { beside: design.folder, made: ['bench'] },
    async (folder) => {
      const compiled = await runTool(
        'iverilog',
        ['-g2012', '-DSYNTHESIS', '-DYOSYS', '-s', 'plagen_bench', '-o', 'bench', 'design.v', 'bench.v'],
        folder,
      );
      return compiled.error ? compiled : runTool('vvp', ['-n', 'bench'], folder);
    },
  );
  if (error?.code === 'ENOENT') return undefined;
  const results = Array.from(stdout.matchAll(/^plagen ([01xz]+)$/gm), ([, bits]) => bits);
  if (results.length !== vectors.length) {
    source.warnAt('Icarus Verilog could not run this design, so only Yosys has read it', location);
    return undefined;
  }
  vectors.forEach((vector, k) => {
    const valueOf = simulateGates(network.gates, vector);
    network.outputs.forEach(({ value, dontCare }, output) => {
      const simulated = results[k][output];
      if (
        /[xz]/.test(simulated) ||
        (dontCare !== undefined && valueOf(dontCare)) ||
        Number(simulated) === valueOf(value)
      )
        return;
      throw new InputError(
        `for the inputs ${vector.join('')}, Icarus Verilog gives ${quote(outputs[output].name)} as ${simulated} and Yosys as ${valueOf(value)}. ` +
          'The design means different things to a simulator and to synthesis.',
        location,
      );
    });
  });
  return vectors.length;
}

function vectorsFor(count: number, most: number): number[][] {
  const random = new Random(1);
  const isListed = count <= MOST_LISTED && 2 ** count <= most;
  return Array.from({ length: isListed ? 2 ** count : Math.min(most, RANDOM_VECTORS) }, (_, k) =>
    Array.from({ length: count }, (_, bit) =>
      isListed ? (k >> (count - 1 - bit)) & 1 : Number(random.fraction() < DENSITIES[k % DENSITIES.length]),
    ),
  );
}

/** Synthesis ignores sensitivity lists, and whatever is marked as being for simulation. */
function asSynthesised(text: string): string {
  return text
    .replace(/(synopsys|synthesis)\s+translate_off[^]*?\1\s+translate_on/g, '')
    .replace(/\balways\s*@\s*\((?![^)]*edge)[^()]*\)/g, 'always @*');
}

function benchFor({ top, inputs, outputs }: Synthesised, { parameters }: Design, count: number): string {
  const connections = (columns: readonly Word[], bus: string): string[] => {
    const ports = new Map<string, string[]>();
    columns.forEach(({ name }, k) => {
      const port = name.replace(/\[-?\d+\]$/, '');
      ports.set(port, [...(ports.get(port) ?? []), `${bus}[${k}]`]);
    });
    return [...ports].map(([port, bits]) => `.\\${port} ({${bits.join(', ')}})`);
  };
  const overrides = parameters.map(({ name, value }) => `.${name}(${value})`).join(', ');
  return [
    '`timescale 1ms/1ms',
    'module plagen_bench;',
    `  reg [0:${inputs.length - 1}] vectors [0:${count - 1}], in;`,
    `  wire [0:${outputs.length - 1}] out;`,
    '  integer k;',
    `  \\${top} ${overrides && `#(${overrides})`} subject (${[...connections(inputs, 'in'), ...connections(outputs, 'out')].join(', ')});`,
    '  initial begin',
    '    $readmemb("vectors", vectors);',
    `    #1 for (k = 0; k < ${count}; k = k + 1) begin in = vectors[k]; #1 $display("plagen %b", out); end`,
    '    $finish;',
    '  end',
    'endmodule',
    '',
  ].join('\n');
}
