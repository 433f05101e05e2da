import type { Companion, ViewName } from '../api/results.js';
import { type ProductionTest, productionTest } from '../faults/production-test.js';
import { antennaAreas } from '../netlist/antenna.js';
import { writeCif } from './cif.js';
import { CONFIGURATION_ENDINGS, handOffFiles } from './flows/hand-off.js';
import { writeInstance } from './flows/instance.js';
import { memberOf } from './flows/member.js';
import { projectFiles, writeProjectInfo } from './flows/tinytapeout.js';
import { writeGds } from './gds.js';
import { writeHtml } from './html/html.js';
import { writeLef } from './lef.js';
import { libertyEnding, writeLiberty } from './liberty.js';
import { writeMachineTestbench } from './machine-testbench.js';
import { machineOf, writeMachine } from './machine.js';
import type { Drawn, Macro } from './macro.js';
import { writePersonality } from './personality.js';
import { reportOf } from './report.js';
import { writeRomTestbench, writeRomVectors } from './rom/test.js';
import { writeSpice } from './spice.js';
import { writeSvg } from './svg.js';
import { writeCmosTestbench } from './testbench.js';
import { readableJson } from './text.js';
import { writeVectors } from './vectors.js';
import { writeVerilog } from './verilog.js';

/** The folder that is to be copied over Tiny Tapeout's template. */
const PROJECT = '.tinytapeout';

/** What follows the macro's name in each view's file. */
export const VIEW_ENDINGS = {
  report: '.json',
  personality: '.personality.txt',
  svg: '.svg',
  cif: '.cif',
  gds: '.gds',
  spice: '.spice',
  verilog: '.v',
  testbench: '_tb.v',
  vectors: '.vectors.txt',
  fsm: '_fsm.v',
  'fsm-testbench': '_fsm_tb.v',
  lef: '.lef',
  liberty: '.lib',
  openlane: CONFIGURATION_ENDINGS.librelane,
  orfs: CONFIGURATION_ENDINGS.orfs,
  tinytapeout: `${PROJECT}/info.yaml`,
  instance: '_instance.v',
  html: '.html',
} as const satisfies Record<ViewName, string>;
export type Writers<Built> = Readonly<Partial<Record<ViewName, (macro: Built) => string | Uint8Array>>>;

export const VIEW_NAMES = Object.keys(VIEW_ENDINGS) as readonly ViewName[];

/** The views that need only the masks. */
export const MASK_WRITERS: Writers<Drawn> = {
  svg: writeSvg,
  cif: writeCif,
  gds: ({ layout, tech }) => writeGds(layout, tech),
};

/** The views that any such macro has, and that share no work. */
export const CMOS_WRITERS: Writers<Macro> = {
  report: (macro) => readableJson(reportOf(macro)),
  personality: writePersonality,
  ...MASK_WRITERS,
  spice: ({ name, circuit, tech }) => writeSpice(name, circuit, tech),
  verilog: writeVerilog,
  lef: (macro) => writeLef(macro, antennaAreas(macro.circuit, macro.tech)),
  liberty: (macro) => writeLiberty(macro),
  instance: (macro) => writeInstance(macro, machineOf(macro)),
  html: writeHtml,
};

/** The views of one macro. Two of them share its production test, which is made when first needed. */
export function cmosWriters(macro: Macro): Writers<Macro> {
  let made: ProductionTest | undefined;
  const test = (): ProductionTest => (made ??= productionTest(macro.network));
  const machine = machineOf(macro);
  const { flow = 'librelane' } = macro.circuit.options;
  return {
    ...CMOS_WRITERS,
    ...(flow === 'tinytapeout'
      ? { tinytapeout: writeProjectInfo }
      : { [flow === 'orfs' ? flow : 'openlane']: () => flowFiles(macro, flow)[0].content }),
    testbench: () =>
      macro.circuit.rom ? writeRomTestbench(macro) : writeCmosTestbench(macro, test().vectors),
    vectors: () => (macro.circuit.rom ? writeRomVectors(macro) : writeVectors(macro, test())),
    ...(machine && {
      fsm: () => writeMachine(machine),
      'fsm-testbench': () => writeMachineTestbench(machine),
    }),
  };
}

export function cmosCompanions(macro: Macro, view: ViewName): Companion[] {
  if (view === 'openlane' || view === 'orfs')
    return flowFiles(macro, view === 'orfs' ? view : 'librelane').slice(1);
  if (view === 'tinytapeout') return projectCompanions(macro);
  const others = view === 'liberty' ? macro.timing.corners.slice(1) : [];
  return others.map((timed) => ({
    ending: libertyEnding(timed.corner),
    content: writeLiberty(macro, timed),
  }));
}

function flowFiles(macro: Macro, flow: keyof typeof CONFIGURATION_ENDINGS): Companion[] {
  return handOffFiles(macro.name, [memberOf(reportOf(macro), Boolean(machineOf(macro)))], macro.tech, flow);
}

/** The project has its own copy of the views that it reads. */
function projectCompanions(macro: Macro): Companion[] {
  const writers = cmosWriters(macro);
  const views = (['gds', 'lef', 'verilog', 'spice', 'liberty', 'fsm'] as const).flatMap((view) => {
    const content = writers[view]?.(macro);
    return content ? [{ ending: VIEW_ENDINGS[view], content }, ...cmosCompanions(macro, view)] : [];
  });
  return [
    ...Object.entries(projectFiles(macro)).map(([path, content]) => ({
      ending: `${PROJECT}/${path}`,
      content,
    })),
    ...views.map(({ ending, content }) => ({ ending: `${PROJECT}/src/${macro.name}${ending}`, content })),
  ];
}
