import { testVectors } from '../array/vectors.js';
import { antennaAreas } from '../circuit/antenna.js';
import { specEvaluator } from '../spec/evaluate.js';
import { binaryCoded } from '../spec/radix.js';
import { writeCif } from './cif.js';
import { writeGds } from './gds.js';
import { writeHtml } from './html/html.js';
import { writeLef } from './lef.js';
import { writeLiberty } from './liberty.js';
import type { Drawn, Macro } from './macro.js';
import { writeOpenLane } from './openlane.js';
import { writePersonality } from './personality.js';
import { reportOf } from './report.js';
import { writeSpice } from './spice.js';
import { writeSvg } from './svg.js';
import { writeTestbench } from './testbench.js';
import { readableJson } from './text.js';
import { writeVerilog } from './verilog.js';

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
  lef: '.lef',
  liberty: '.lib',
  openlane: '.openlane.yaml',
  html: '.html',
} as const;

export type ViewName = keyof typeof VIEW_ENDINGS;
export type Writers<Built> = Readonly<Partial<Record<ViewName, (macro: Built) => string | Uint8Array>>>;

export const VIEW_NAMES = Object.keys(VIEW_ENDINGS) as readonly ViewName[];

/** The views that need only the masks. */
export const MASK_WRITERS: Writers<Drawn> = {
  svg: writeSvg,
  cif: writeCif,
  gds: ({ layout, tech }) => writeGds(layout, tech),
};

export const CMOS_WRITERS: Writers<Macro> = {
  report: (macro) => readableJson(reportOf(macro)),
  personality: writePersonality,
  ...MASK_WRITERS,
  spice: ({ name, circuit, tech }) => writeSpice(name, circuit, tech),
  verilog: writeVerilog,
  testbench: (macro) =>
    writeTestbench(macro, testVectors(macro.array).vectors, specEvaluator(binaryCoded(macro.spec))),
  lef: (macro) => writeLef(macro, antennaAreas(macro.circuit, macro.tech)),
  liberty: writeLiberty,
  openlane: writeOpenLane,
  html: writeHtml,
};
