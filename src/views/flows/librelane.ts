/** The files that place, power and time macros in LibreLane, and in OpenLane 2 before it. */
import { dump } from 'js-yaml';
import type { Flows } from '../../tech/flows-schema.js';
import { flowsOf } from '../../tech/flows.js';
import { micrometres, type CmosTech } from '../../tech/tech.js';
import { CHECKS_ENDING } from './checks-script.js';
import type { Member } from './member.js';
import { strapsScript } from './straps-script.js';

export const PDN_ENDING = '.pdn.tcl';

/** In sites: where the first macro stands in a process that names no place, and the rows between two macros. */
const [ORIGIN_SITES, ROWS_BETWEEN] = [[60, 10], 4];

const rounded = (length: number): number => Number(length.toFixed(3));

type Files = Record<string, string[]>;

/** A macro's entry under MACROS. */
export function entryOf(
  { name, instance, libraries }: Member,
  location: readonly number[],
): { gds: string[]; lef: string[]; vh: string[]; spice: string[]; lib: Files; instances: object } {
  const view = (ending: string): string[] => [`dir::${name}.${ending}`];
  return {
    ...{ gds: view('gds'), lef: view('lef'), vh: view('v'), spice: view('spice') },
    // Every pattern that matches a corner adds its file, so with several there is none that matches all.
    lib: Object.fromEntries(
      libraries.map(({ corner, file }) => [libraries.length > 1 ? `*_${corner}` : '*', [`dir::${file}`]]),
    ),
    instances: { [instance]: { location, orientation: 'N' } },
  };
}

/** The same as YAML, with each short list on its key's line. */
function entryLines(member: Member, location: readonly number[]): string[] {
  const { gds, lef, vh, spice, lib } = entryOf(member, location);
  return [
    `  ${dump(member.name).trim()}:`,
    ...Object.entries({ gds, lef, vh, spice }).map(([key, [file]]) => `    ${key}: [${file}]`),
    '    lib:',
    ...Object.entries(lib).map(([pattern, [file]]) => `      '${pattern}': [${file}]`),
    '    instances:',
    `      ${member.instance}:`,
    `        location: [${location.join(', ')}]`,
    '        orientation: N',
  ];
}

export function connectionsOf(members: readonly Member[], { power }: CmosTech): string[] {
  return members.map(({ instance }) => [instance, power.vdd, power.gnd, power.vdd, power.gnd].join(' '));
}

/** The keys for the halos and for our scripts, whose names start with `stem`. */
export function scriptSettings(
  stem: string,
  members: readonly Member[],
  { rowHalo, gridHalo }: Flows,
): Record<string, unknown> {
  return {
    FP_MACRO_HORIZONTAL_HALO: rowHalo,
    FP_MACRO_VERTICAL_HALO: rowHalo,
    PDN_HORIZONTAL_HALO: gridHalo,
    PDN_VERTICAL_HALO: gridHalo,
    PDN_CFG: `dir::${stem}${PDN_ENDING}`,
    ...(members.some(({ isClocked }) => isClocked) && {
      STA_EXTRA_CORNER_TCL_FILE: `dir::${stem}${CHECKS_ENDING}`,
    }),
  };
}

/** The macros stand one above another, so that the rows between them are whole. */
export function writeLibreLane(stem: string, members: readonly Member[], tech: CmosTech): string {
  const flows = flowsOf(tech);
  const site = tech.outline.site.map((steps) => micrometres(tech, steps));
  const [x, bottom] = flows?.librelane?.location ?? site.map((length, axis) => length * ORIGIN_SITES[axis]);
  let y = bottom;
  const locations = members.map(({ size }) => {
    const location = [x, y].map(rounded);
    y += size.heightUm + ROWS_BETWEEN * site[1];
    return location;
  });
  const die = [2 * x + Math.max(...members.map(({ size }) => size.widthUm)), y + bottom / 2].map(Math.ceil);
  const wrappers = members.filter(({ isMachine }) => isMachine).map(({ name }) => `dir::${name}_fsm.v`);
  return [
    `# Put this file and the views into your design's folder, and name it first, so that your own settings win:`,
    `#     librelane ${stem}.openlane.yaml config.yaml`,
    `# Give your design FP_SIZING: absolute, and a DIE_AREA of [0, 0, ${die.join(', ')}] or more.`,
    ...(wrappers.length > 0 ? [`# Add to your VERILOG_FILES: ${wrappers.join(', ')}`] : []),
    `# A macro may move, on the site grid of ${site.join(' x ')} um. To join several: plagen handoff FOLDER FOLDER`,
    ...['MACROS:', ...members.flatMap((member, k) => entryLines(member, locations[k]))],
    dump({
      PDN_MACRO_CONNECTIONS: connectionsOf(members, tech),
      ...(flows && scriptSettings(stem, members, flows)),
    }),
  ].join('\n');
}

/** Our script stands in for LibreLane's own, unless a script of the user's has defined the grid and then read it. */
export const STOCK_GRID = [
  'if {[file normalize $::env(PDN_CFG)] eq [file normalize [info script]]} {',
  '    source $::env(SCRIPTS_DIR)/openroad/common/pdn_cfg.tcl',
  '}',
];

export function writeLibreLanePdn(members: readonly Member[], flows: Flows): string {
  return [
    "# LibreLane's own power grid, and further straps where a macro would have too few. Written by plagen.",
    '# If you have a PDN_CFG of your own, source this at its end.',
    ...STOCK_GRID,
    'if {!$::env(PDN_MULTILAYER)} {',
    `    error "These macros are fed from ${flows.straps.layer}. For a grid without it, build them with --flow tinytapeout."`,
    '}',
    '',
    ...strapsScript(members, flows.straps, {
      noteStraps: [
        'set plagen_firsts {}',
        'set plagen_nets [list $::env(VDD_NET) $::env(GND_NET)]',
        'foreach plagen_net [concat $::env(VDD_NETS) $::env(GND_NETS)] {',
        '    if {$plagen_net ni $plagen_nets} {lappend plagen_nets $plagen_net}',
        '}',
        'foreach plagen_net $plagen_nets {',
        '    set plagen_before [expr {[llength $plagen_firsts] / 2}]',
        '    lappend plagen_firsts $plagen_net [expr {$::env(PDN_HOFFSET) + $plagen_before * ($::env(PDN_HWIDTH) + $::env(PDN_HSPACING))}]',
        '}',
        '::plagen::note_straps $plagen_firsts $::env(PDN_HPITCH) $::env(PDN_HWIDTH)',
      ],
      nets: '[lrange $plagen_nets 0 1]',
      options: '{-grid stdcell_grid}',
    }),
    '',
  ].join('\n');
}
