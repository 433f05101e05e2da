/** The files that turn Tiny Tapeout's template into a project round one macro, by their paths in it. */
import { dump } from 'js-yaml';
import type { Report } from '../../api/report.js';
import { InputError } from '../../base/errors.js';
import { flowsOf } from '../../tech/flows.js';
import { layerOf } from '../../tech/tech.js';
import { howToClock } from '../clocking.js';
import { machineOf } from '../machine.js';
import type { Macro } from '../macro.js';
import { reportOf } from '../report.js';
import { CHECKS_ENDING, CHECKS_SCRIPT } from './checks-script.js';
import { connectionsOf, entryOf, PDN_ENDING, scriptSettings, STOCK_GRID } from './librelane.js';
import { memberOf } from './member.js';
import {
  pinNames,
  pinoutOf,
  TOP_MODULE,
  writeCocotbBench,
  writeCocotbTest,
  writeTopModule,
} from './tile-project.js';
import { placeInTile, type TilePlace } from './tile.js';

/** The template's clock, the share of a period that its pins' delays leave, and the nanoseconds for buffers and wires. */
const [LEAST_PERIOD_NS, INNER_SHARE, WIRING_NS] = [20, 0.6, 3];

/** The settings that a project must have, which are the template's. */
const PROJECT_SETTINGS = {
  PL_TARGET_DENSITY_PCT: 60,
  PL_RESIZER_HOLD_SLACK_MARGIN: 0.1,
  GRT_RESIZER_HOLD_SLACK_MARGIN: 0.05,
  RUN_LINTER: 1,
  LINTER_INCLUDE_PDK_MODELS: 1,
  CLOCK_PORT: 'clk',
  RUN_KLAYOUT_XOR: 0,
  RUN_KLAYOUT_DRC: 0,
  DESIGN_REPAIR_BUFFER_OUTPUT_PORTS: 0,
  TOP_MARGIN_MULT: 1,
  BOTTOM_MARGIN_MULT: 1,
  LEFT_MARGIN_MULT: 6,
  RIGHT_MARGIN_MULT: 6,
  FP_SIZING: 'absolute',
  GRT_ALLOW_CONGESTION: 1,
  FP_IO_HLENGTH: 2,
  FP_IO_VLENGTH: 2,
  RUN_CTS: 1,
  FP_PDN_MULTILAYER: 0,
  MAGIC_DEF_LABELS: 0,
  MAGIC_WRITE_LEF_PINONLY: 1,
};

/** At the slowest corner. A dynamic macro has half a period for each of its phases. */
function periodNs({ corners = [], options, timing }: Report): number {
  const needs = corners.map(
    ({ delayNs, setupNs = 0, periodNs: least = 0, evaluateNs = 0, prechargeNs = 0 }) =>
      options.style === 'dynamic'
        ? 2 * (Math.max(delayNs, setupNs, evaluateNs, prechargeNs) + WIRING_NS)
        : Math.max(least, ((timing.togetherFactor ?? 1) * delayNs + setupNs + WIRING_NS) / INNER_SHARE),
  );
  return Math.ceil(Math.max(LEAST_PERIOD_NS, ...needs));
}

function placeOf({ size }: Report, { tech }: Macro): TilePlace {
  const place = placeInTile(size, tech);
  if (!place)
    throw new InputError(`no Tiny Tapeout tile holds a macro of ${size.widthUm} x ${size.heightUm} um`);
  return place;
}

export function writeProjectInfo(macro: Macro): string {
  const [report, machine] = [reportOf(macro), machineOf(macro)];
  const pinout = Object.entries(pinNames(pinoutOf(macro, machine))).flatMap(([bus, names]) =>
    names.map((name, bit) => [`${bus}[${bit}]`, name]),
  );
  const project = {
    title: macro.name,
    author: 'Unnamed',
    discord: '',
    description: `The ${report.rom ? 'ROM' : 'PLA'} macro ${macro.name}, made by plagen`,
    language: 'Verilog',
    clock_hz: Math.floor(1e9 / periodNs(report)),
    tiles: placeOf(report, macro).tiles,
    top_module: TOP_MODULE,
    source_files: ['project.v', ...(machine ? [`${macro.name}_fsm.v`] : [])],
  };
  return [
    '# Before you submit, give your name, and a top_module of your own here, in src/project.v and in test/tb.v.',
    dump({ project, pinout: Object.fromEntries(pinout), yaml_version: 6 }),
  ].join('\n');
}

/** All but info.yaml and the macro's own views. */
export function projectFiles(macro: Macro): Record<string, string> {
  const { name, tech } = macro;
  const [report, machine, flows] = [reportOf(macro), machineOf(macro), flowsOf(tech)];
  if (!flows?.tinytapeout) return {};
  const [member, place, { straps }] = [
    memberOf(report, Boolean(machine)),
    placeOf(report, macro),
    flows.tinytapeout,
  ];
  const settings = {
    ...PROJECT_SETTINGS,
    CLOCK_PERIOD: periodNs(report),
    FP_PDN_VPITCH: straps.pitch,
    MACROS: { [name]: entryOf(member, place.location) },
    PDN_MACRO_CONNECTIONS: connectionsOf([member], tech),
    ...scriptSettings(name, [member], flows),
    FP_MACRO_HORIZONTAL_HALO: place.sideHalo,
  };
  const lower = layerOf(tech, tech.power.layer).name;
  const { isSerial } = pinoutOf(macro, machine);
  return {
    'src/config.json': `${JSON.stringify(settings, undefined, 2)}\n`,
    'src/project.v': writeTopModule(macro, machine),
    [`src/${name}${PDN_ENDING}`]: [
      `# LibreLane's own power grid, with its ${straps.layer} straps joined to the macros' pins on ${lower}. Written by plagen.`,
      ...STOCK_GRID,
      `add_pdn_connect -grid macro -layers {${lower} ${straps.layer}}`,
      '',
    ].join('\n'),
    ...(member.isClocked && { [`src/${name}${CHECKS_ENDING}`]: CHECKS_SCRIPT }),
    'test/tb.v': writeCocotbBench(macro, machine),
    'test/test.py': writeCocotbTest(macro, machine),
    'docs/info.md': [
      '## How it works',
      '',
      [
        `${name} is a ${report.options.style} ${report.rom ? 'ROM' : 'PLA'} of ${report.inputs.length} inputs and ${report.outputs.length} outputs, laid out by plagen.`,
        ...(report.options.style === 'synchronous' ? howToClock('synchronous') : []),
      ].join(' '),
      '',
      '## How to test',
      '',
      isSerial
        ? 'With uio[7] high, clock the inputs in through ui, the highest byte first. Then choose a byte of the outputs with the rest of uio, give three clocks, and read uo.'
        : 'Set the inputs, give three clocks, and read the outputs. The pinout names them.',
      '',
    ].join('\n'),
  };
}
