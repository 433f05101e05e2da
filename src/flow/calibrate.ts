import { availableParallelism } from 'node:os';
import type { PlaArray } from '../array/model.js';
import type { Progress } from '../base/control.js';
import { InputError } from '../base/errors.js';
import { inParallel } from '../base/in-parallel.js';
import { Random } from '../base/random.js';
import type { CircuitOptions } from '../netlist/options.js';
import { networkOfArray, type ArrayNetwork } from '../network/model.js';
import { deviceWidths, GATE_SIZES } from '../netlist/gates.js';
import { planMacro } from '../layout/assemble/lay-out.js';
import type { Layout } from '../layout/geometry/layout.js';
import { drawMacro } from '../layout/assemble/macro.js';
import { measureDevice, measureJunction, type Size } from '../signoff/calibrate/devices.js';
import { fitWires, sampleWires } from '../signoff/calibrate/wires.js';
import { requireTimingModels } from '../signoff/tools/models.js';
import { MissingError, type Workspace } from '../signoff/tools/tool.js';
import { parseSpec } from '../spec/parse.js';
import { CALIBRATION_FORMAT, premisesOf, type Calibration } from '../tech/calibration.js';
import { signOffCorners } from '../tech/corners.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import { timingDataOf } from '../tech/timing-data.js';
import { circuitOptions } from './options.js';
import { inWorkspace, type WorkspaceOptions } from './workspace.js';

export interface CalibrateOptions extends WorkspaceOptions {
  readonly onProgress?: (progress: Progress) => void;
}

export interface Calibrated {
  readonly calibration: Calibration;
  /** How the wires came out, for a person. */
  readonly wiresNote: string;
}

/** Inputs, outputs and rows of random arrays that between them have every kind of wire. */
const SAMPLES: readonly (readonly [
  number,
  number,
  number,
  PlaArray['architecture'],
  Partial<CircuitOptions> & { readonly copies?: number },
])[] = [
  [10, 8, 24, 'two-level', { drive: 4 }],
  [8, 12, 20, 'pairs', { style: 'dynamic' }],
  [8, 3, 12, 'three-level', { enable: true, pins: 'opposite' }],
  [4, 3, 136, 'two-level', {}],
  [8, 4, 20, 'two-level', { copies: 3 }],
];

/** Measures a process's transistors in ngspice at each corner that is timed, and fits its wires to Magic. */
export function calibrate(tech: CmosTech, options: CalibrateOptions = {}): Promise<Calibrated> {
  return inWorkspace(options, async (workspace) => {
    const corners = signOffCorners(tech);
    for (const corner of corners) requireTimingModels(tech, corner, workspace);
    const sizes = sizesOf(tech);
    const jobs = availableParallelism();
    const measured: Calibration['corners'] = {};
    let done = 0;
    const advance = (stage: string): void =>
      options.onProgress?.({
        stage,
        fraction: done++ / (corners.length * sizes.length + SAMPLES.length + 1),
      });
    for (const corner of corners) {
      const bench = { tech, corner, workspace };
      const devices = await inParallel(sizes, jobs, (size) => {
        advance(`measuring transistors at ${corner.name}`);
        return measureDevice(size, bench);
      });
      const [n, p] = await inParallel(['n', 'p'], jobs, (type) =>
        measureJunction(sizes.filter((size) => size.type === type)[0], bench),
      );
      measured[corner.key] = { devices, junctions: { n, p } };
    }
    const { wires, wiresNote } = await wiresOf(tech, workspace, advance);
    return {
      calibration: { format: CALIBRATION_FORMAT, madeFor: premisesOf(tech), wires, corners: measured },
      wiresNote,
    };
  });
}

function sizesOf(tech: CmosTech): Size[] {
  const { length, pullUpLength, shorterPullUps, planeWidth } = tech.devices;
  const all: [Size['type'], number, number][] = [
    ['n', planeWidth, length],
    ...(['n', 'p'] as const).flatMap((type) =>
      GATE_SIZES.map((size): (typeof all)[number] => [type, deviceWidths(tech, size)[type], length]),
    ),
    ...[pullUpLength, ...shorterPullUps].map((gate): (typeof all)[number] => ['p', planeWidth, gate]),
  ];
  return [...new Map(all.map((size) => [size.join(), size])).values()].map(([type, width, gate]) => ({
    type,
    widthUm: micrometres(tech, width),
    lengthUm: micrometres(tech, gate),
  }));
}

async function wiresOf(
  tech: CmosTech,
  workspace: Workspace,
  advance: (stage: string) => void,
): Promise<Pick<Calibrated, 'wiresNote'> & Pick<Calibration, 'wires'>> {
  try {
    const samples = await inParallel(SAMPLES, 1, async (sample) => {
      advance('extracting sample layouts');
      return sampleWires(await sampleLayout(sample, tech), tech, workspace);
    });
    advance('fitting the wires');
    const { wires, error } = fitWires(samples, tech);
    return {
      wires,
      wiresNote: `fitted to Magic: a net's capacitance is off by ${(100 * error).toFixed(1)}% (RMS)`,
    };
  } catch (error) {
    // A process that names a rule file is not calibrated without it.
    if (!(error instanceof MissingError) || tech.signoff.magic) throw error;
    const { wires, borrowed } = timingDataOf({ ...tech, calibration: undefined });
    return { wires, wiresNote: `scaled from ${borrowed?.from}'s, and so a rough guide: ${error.message}` };
  }
}

async function sampleLayout(
  [inputCount, outputs, rows, architecture, options]: (typeof SAMPLES)[number],
  tech: CmosTech,
): Promise<Layout> {
  const random = new Random(rows);
  const width = architecture === 'two-level' ? 1 : 2;
  const groups = Array.from({ length: inputCount / width }, (_, k) =>
    Array.from({ length: width }, (_, bit) => k * width + bit),
  );
  const lines = groups.flatMap(([first]) =>
    Array.from({ length: 2 ** width }, (_, value) =>
      ('-'.repeat(first) + value.toString(2).padStart(width, '0')).padEnd(inputCount, '-'),
    ),
  );
  const some = (count: number, row: number): number[] =>
    [...Array(count).keys()].filter((k) => k % rows === row || random.fraction() < 0.3);
  const array: PlaArray = {
    inputCount,
    architecture,
    groups: width > 1 ? groups : [],
    lines,
    terms: Array.from({ length: rows }, (_, row) => ({
      lines: some(lines.length, row),
      outputs: some(outputs, row),
    })),
    inverted: Array.from({ length: outputs }, (_, k) => k % 2 === 0),
  };
  const { spec } = await parseSpec(`.i ${inputCount}\n.o ${outputs}\n.e\n`, { file: 'sample.pla' });
  const planned = planMacro(spec, sideBySide(array, options.copies), tech, circuitOptions(options));
  if (!planned) throw new InputError(`a sample layout cannot be wired in ${tech.name}`);
  return drawMacro('sample', planned.plan, tech);
}

/** Copies of an array on the same inputs, with their outputs joined. */
function sideBySide(array: PlaArray, copies = 1): ArrayNetwork {
  const single = networkOfArray(array);
  if (copies === 1) return single;
  const [{ inputCount }, count] = [array, array.inverted.length];
  const joins = single.outputs.map((literal) => ({
    kind: 'gate' as const,
    operands: Array.from({ length: copies }, (_, copy) => (literal + 2 * count * copy) ^ 1),
  }));
  const nodes = [...Array.from({ length: copies }, () => single.nodes[0]), ...joins];
  return { inputCount, nodes, outputs: joins.map((_, k) => 2 * (inputCount + copies * count + k) + 1) };
}
