/** Runs our PDN scripts in tclsh, with stand-ins for what they use of OpenROAD and of the flows' own scripts. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../support/macros.js';

export interface Placed {
  readonly name: string;
  readonly y: number;
  readonly height: number;
}

/** A level strap: its net's number, 0 for power, and its centre and width in micrometres. */
export interface Strap {
  readonly supply: number;
  readonly y: number;
  readonly width: number;
  readonly isStock: boolean;
}

export const CORE = { bottom: 10.88, top: 989.12 };

/** A stripe's offset is from the core's edge to its first centre. Without -spacing, its nets share the pitch evenly. */
const OPENROAD = String.raw`
proc object {name answers} { interp alias {} $name {} dict get $answers }
proc box {name low high} { object $name [list yMin [expr {round($low * 1000)}] yMax [expr {round($high * 1000)}]] }
namespace eval ord { proc get_db_block {} { return block } }
box core ${CORE.bottom} ${CORE.top}
foreach command {add_global_connection global_connect define_pdn_grid add_pdn_connect} {
  proc $command args { puts [info level 0] }
}
proc add_pdn_stripe {args} {
  set given [dict merge {-number_of_straps 1000} $args]
  if {[dict get $given -layer] ne $::layer || [dict get $given -grid] ne $::grid} { error "unknown grid or layer: $args" }
  lassign [lmap key {-nets -pitch -width -offset} { dict get $given $key }] nets pitch width offset
  set step [expr {[dict exists $given -spacing] ? $width + [dict get $given -spacing] : $pitch / [llength $nets]}]
  if {$pitch < $step * [llength $nets] - 1e-6} { error "PDN-0175" }
  for {set k 0} {$k < [dict get $given -number_of_straps]} {incr k} {
    set y [expr {${CORE.bottom} + $offset + $k * $pitch}]
    foreach net $nets {
      if {$y + $width / 2 <= ${CORE.top}} { puts "strap $net $y $width [info exists ::is_stock]" }
      set y [expr {$y + $step}]
    }
  }
}`;

const FLOWS = {
  librelane: { grid: 'stdcell_grid', stock: 'openroad/common/pdn_cfg.tcl' },
  orfs: { grid: 'grid', stock: 'pdn.tcl' },
};

/** By process, the flows' level straps in micrometres. */
export const GRIDS = {
  sky130: { layer: 'met5', width: 1.6, offset: 16.65, pitch: 153.18, spacing: 1.7, orfsPitch: 27.2 },
  sg13g2: { layer: 'TopMetal2', width: 2.2, offset: 13.6, pitch: 75.6, spacing: 4, orfsPitch: 75.6 },
};
export type Kit = keyof typeof GRIDS;

export function runPdn(
  folder: string,
  script: string,
  flow: keyof typeof FLOWS,
  macros: readonly Placed[],
  settings: Record<string, string> = {},
  kit: Kit = 'sky130',
) {
  const [{ grid, stock }, { layer, width, offset, pitch, spacing, orfsPitch }] = [FLOWS[flow], GRIDS[kit]];
  const straps =
    flow === 'orfs'
      ? `-nets {VSS VDD} -offset 13.6 -pitch ${orfsPitch}`
      : '-nets {VPWR VGND} -offset $::env(PDN_HOFFSET) -pitch $::env(PDN_HPITCH) -spacing $::env(PDN_HSPACING)';
  mkdirSync(join(folder, 'openroad/common'), { recursive: true });
  writeFileSync(
    join(folder, stock),
    `set ::is_stock 1; add_pdn_stripe -grid ${grid} -layer ${layer} -width ${width} ${straps}; unset ::is_stock`,
  );
  const chip = [
    OPENROAD,
    `set grid ${grid}; set layer ${layer}`,
    `object block {getCoreArea core getDbUnitsPerMicron 1000 getInsts {${macros.map((_, k) => `u${k}`).join(' ')}}}`,
    ...macros.flatMap(({ name, y, height }, k) => [
      `object u${k} {getName u${k} getMaster master${k} getBBox box${k}}`,
      `object master${k} {getName ${name}}`,
      `box box${k} ${y} ${y + height}`,
    ]),
    `source ${script}`,
  ];
  writeFileSync(join(folder, 'chip.tcl'), chip.join('\n'));
  const paths = { PDN_CFG: script, PDN_TCL: script, SCRIPTS_DIR: folder, PLATFORM_DIR: folder };
  const { stdout, stderr } = run(folder, 'tclsh', ['chip.tcl'], {
    ...{ VDD_NET: 'VPWR', GND_NET: 'VGND', VDD_NETS: 'VPWR', GND_NETS: 'VGND', PDN_MULTILAYER: '1' },
    ...{
      PDN_HOFFSET: `${offset}`,
      PDN_HPITCH: `${pitch}`,
      PDN_HWIDTH: `${width}`,
      PDN_HSPACING: `${spacing}`,
    },
    ...paths,
    ...settings,
  });
  const laid = [...stdout.matchAll(/^strap (\w+) (\S+) (\S+) (\d)$/gm)].map(
    ([, net, y, width, isStock]): Strap => ({
      supply: ['VPWR', 'VDD'].includes(net) ? 0 : 1,
      y: Number(y),
      width: Number(width),
      isStock: isStock === '1',
    }),
  );
  return { straps: laid, error: stderr, log: stdout };
}

/** Those that lie wholly on a macro. */
export const strapsOn = (straps: readonly Strap[], { y, height }: Placed) =>
  straps.filter((strap) => Math.abs(strap.y - y - height / 2) <= (height - strap.width) / 2 + 1e-6);
