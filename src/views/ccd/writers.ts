import { writeLef } from '../lef.js';
import { readableJson } from '../text.js';
import { MASK_WRITERS, type Writers } from '../views.js';
import { writeCcdHtml } from './html.js';
import type { CcdMacro } from './macro.js';
import { writeCcdPersonality } from './personality.js';
import { ccdReportOf } from './report.js';
import { writeCcdTestbench, writeCcdVerilog } from './verilog.js';

const OWN_WRITERS = {
  report: (macro: CcdMacro) => readableJson(ccdReportOf(macro)),
  personality: writeCcdPersonality,
  verilog: writeCcdVerilog,
  testbench: writeCcdTestbench,
  lef: (macro: CcdMacro) => writeLef(macro),
  html: writeCcdHtml,
};

/** There is no SPICE or Liberty view: a generic process has no device models or timing. */
export const CCD_WRITERS: Writers<CcdMacro> = { ...MASK_WRITERS, ...OWN_WRITERS };
