/** The files that power and time macros in OpenROAD-flow-scripts, which places them itself. */
import type { Flows } from '../../tech/flows-schema.js';
import { layerOf, type CmosTech } from '../../tech/tech.js';
import { CHECKS_ENDING } from './checks-script.js';
import { PDN_ENDING } from './librelane.js';
import type { Member } from './member.js';
import { strapsScript } from './straps-script.js';

type Orfs = NonNullable<Flows['orfs']>;

export function writeOrfs(
  stem: string,
  members: readonly Member[],
  { placeHalo, cornerLibraries }: Orfs,
): string {
  const file = (name: string): string => `$(PLAGEN_${stem})${name}`;
  const each = (ending: string): string => members.map(({ name }) => file(name + ending)).join(' ');
  const wrappers = members.filter(({ isMachine }) => isMachine).map(({ name }) => file(`${name}_fsm.v`));
  const names = members[0].libraries.map(({ corner }) => corner.split('_')[0]);
  const corners = names.map((name, k) => {
    const files = members.map(({ libraries }) => file(libraries[k].file)).join(' ');
    return `export ${cornerLibraries.replace('%', name.toUpperCase())} += ${files}`;
  });
  return [
    `# End your design's config.mk with: include PATH/${stem}.orfs.mk`,
    `PLAGEN_${stem} := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))`,
    `export ADDITIONAL_LEFS += ${each('.lef')}`,
    `export ADDITIONAL_GDS += ${each('.gds')}`,
    `export ADDITIONAL_LIBS += ${each('.lib')}`,
    ...(wrappers.length > 0 ? [`export VERILOG_FILES += ${wrappers.join(' ')}`] : []),
    `export PDN_TCL ?= ${file(stem + PDN_ENDING)}`,
    ...(members.some(({ isClocked }) => isClocked)
      ? [`export POST_FINAL_REPORT_TCL ?= ${file(stem + CHECKS_ENDING)}`]
      : []),
    '# Between two macros there is then room for a strap of each supply, to feed the rows there.',
    `export MACRO_PLACE_HALO ?= ${placeHalo.join(' ')}`,
    `# These count where your CORNERS has their names, such as "${names.join(' ')}".`,
    ...corners,
    '',
  ].join('\n');
}

export function writeOrfsPdn(
  members: readonly Member[],
  tech: CmosTech,
  { straps, gridHalo }: Flows,
  orfs: Orfs,
): string {
  const { grid, nets, offset, pitch } = orfs;
  const { vdd, gnd, layer } = tech.power;
  const macroGrid = [
    `add_global_connection -net ${nets[0]} -pin_pattern {^${vdd}$}`,
    `add_global_connection -net ${nets[1]} -pin_pattern {^${gnd}$}`,
    'global_connect',
    `define_pdn_grid -name plagen -macro -cells {${members.map(({ name }) => name).join(' ')}} -halo ${gridHalo} -grid_over_boundary`,
    `add_pdn_connect -grid plagen -layers {${layerOf(tech, layer).name} ${straps.layer}}`,
  ];
  const firsts = [nets[1], offset, nets[0], Number((offset + pitch / 2).toFixed(3))];
  return [
    "# The platform's own power grid, and further straps where a macro would have too few. Written by plagen.",
    '# If you have a PDN_TCL of your own, source this at its end, and correct the line with note_straps.',
    'if {[file normalize $::env(PDN_TCL)] eq [file normalize [info script]]} {',
    '    source $::env(PLATFORM_DIR)/pdn.tcl',
    '}',
    ...(orfs.knowsMacros ? [] : macroGrid),
    '',
    ...strapsScript(members, straps, {
      noteStraps: [`::plagen::note_straps {${firsts.join(' ')}} ${pitch} ${straps.width}`],
      nets: `{${nets.join(' ')}}`,
      options: `{-grid ${grid}}`,
    }),
    '',
  ].join('\n');
}
