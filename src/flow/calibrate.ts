import { availableParallelism } from 'node:os';
import type { Progress, WorkspaceOptions } from '../api/options.js';
import { inParallel } from '../base/in-parallel.js';
import { deviceWidths, GATE_SIZES } from '../netlist/gates.js';
import { measureDevice, measureJunction, type Size } from '../signoff/calibrate/devices.js';
import { fitWires, sampleWires } from '../signoff/calibrate/wires.js';
import { requireTimingModels } from '../signoff/tools/models.js';
import { MissingError, type Workspace } from '../signoff/tools/tool.js';
import { CALIBRATION_FORMAT, premisesOf, type Calibration } from '../tech/calibration.js';
import { signOffCorners } from '../tech/corners.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import { timingDataOf } from '../tech/timing-data.js';
import { sampleLayout, WIRE_SAMPLES } from './samples.js';
import { inWorkspace } from './workspace.js';

export interface CalibrateOptions extends WorkspaceOptions {
  readonly onProgress?: (progress: Progress) => void;
}

export interface Calibrated {
  readonly calibration: Calibration;
  /** How the wires came out, for a person. */
  readonly wiresNote: string;
}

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
        fraction: done++ / (corners.length * sizes.length + WIRE_SAMPLES.length + 1),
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
    const samples = await inParallel(WIRE_SAMPLES, 1, async (sample) => {
      advance('extracting sample layouts');
      return sampleWires(sampleLayout(sample, tech), tech, workspace);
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
