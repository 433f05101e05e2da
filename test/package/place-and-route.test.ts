import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { built, root, run, scratch } from '../support/macros.js';
import { pdkRoot, requirePaths, requireTools } from '../support/requires.js';

it.for([
  ['single', []],
  ['split', ['--structure', 'split']],
  ['synchronous', ['--style', 'synchronous']],
] as const)(
  'qflow places, routes, checks and times a design with a %s SCMOS macro',
  { timeout: 400_000 },
  ([, options], context) => {
    requireTools(context, 'qflow', 'graywolf', 'qrouter', 'yosys', 'sta', 'magic', 'netgen-lvs');
    const { status, all } = run(root, 'bash', ['examples/place-and-route/run.sh', scratch(), ...options]);
    expect(all).toMatch(/No failed routes[^]*drc = 0[^]*Total errors = 0[^]*u_adder\/sum[^]*slack \(MET\)/);
    expect(status).toBe(0);
  },
);

it('qrouter reaches every pin of a sky130 macro', async (context) => {
  const techLef = join(pdkRoot, 'sky130A/libs.ref/sky130_fd_sc_hd/techlef/sky130_fd_sc_hd__nom.tlef');
  requireTools(context, 'qrouter');
  requirePaths(context, techLef);
  const { folder, report } = await built(readFileSync(join(root, 'examples/adder.yaml'), 'utf8'), {
    decoders: 'pairs',
    fold: 'columns',
    style: 'dynamic',
  });
  const pins = [...report.inputs, 'clk', ...report.outputs];
  const [width, height] = [46_000, 54_400];
  const tracks = (layer: string, axis: string, pitch: number) =>
    `TRACKS ${axis} ${pitch / 2} DO ${Math.floor((axis === 'X' ? width : height) / pitch)} STEP ${pitch} LAYER ${layer} ;`;
  const design = [
    'VERSION 5.7 ;\nDIVIDERCHAR "/" ;\nBUSBITCHARS "[]" ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;',
    `DIEAREA ( 0 0 ) ( ${width} ${height} ) ;`,
    ...[
      tracks('li1', 'X', 460),
      tracks('met1', 'Y', 340),
      tracks('met2', 'X', 460),
      tracks('met3', 'Y', 680),
    ],
    'COMPONENTS 1 ;\n- u adder + PLACED ( 13800 10880 ) N ;\nEND COMPONENTS',
    `PINS ${pins.length} ;`,
    ...pins.map(
      (_, k) =>
        `- p${k} + NET p${k} + LAYER met2 ( -70 -240 ) ( 70 240 ) + PLACED ( ${230 + 2760 * (k + 1)} 510 ) N ;`,
    ),
    `END PINS\nNETS ${pins.length} ;`,
    ...pins.map((pin, k) => `- p${k}\n  ( PIN p${k} )\n  ( u ${pin} ) ;`),
    'END NETS\nEND DESIGN\n',
  ];
  writeFileSync(join(folder, 'top.def'), design.join('\n'));
  const script = [
    `read_lef ${techLef}`,
    'read_lef adder.lef',
    'layers 4',
    'via stack all',
    'read_def top.def',
    'qrouter::standard_route routed.def false',
    'quit',
  ];
  writeFileSync(join(folder, 'route.tcl'), script.join('\n'));
  expect(run(folder, 'qrouter', ['-nog', '-s', 'route.tcl']).all).toContain('Final: No failed routes');
  expect(readFileSync(join(folder, 'routed.def'), 'utf8').match(/\( u \S+ \)[^;]*\+ ROUTED/g)).toHaveLength(
    pins.length,
  );
});
