import { layerOf, micrometres } from '../tech/tech.js';
import { libertyEnding } from './liberty.js';
import type { Macro } from './macro.js';

/** Where the example puts the macro, in sites: clear of the die's edge, and with its pins on the tracks. */
const ORIGIN_SITES = [60, 10];

/** The lines of an OpenLane 2 or LibreLane configuration that place and power one instance. */
export function writeOpenLane({ name, tech, layout, timing }: Macro): string {
  const { vdd, gnd, layer } = tech.power;
  const instance = `u_${name}`;
  const location = tech.outline.site.map((site, axis) => micrometres(tech, site * ORIGIN_SITES[axis]));
  const height = micrometres(tech, layout.height);
  return [
    `# Merge into your config.yaml, with the views beside it. Rename ${instance} to your instance.`,
    `# Keep the location on the site grid (${tech.outline.site.map((site) => micrometres(tech, site)).join(' x ')} um), so that the pins lie on routing tracks.`,
    'MACROS:',
    `  ${name}:`,
    `    gds: [dir::${name}.gds]`,
    `    lef: [dir::${name}.lef]`,
    `    vh: [dir::${name}.v]`,
    `    spice: [dir::${name}.spice]`,
    '    lib:',
    // Every pattern that matches a corner adds its file, so with several there is none that matches all.
    ...timing.corners.map(({ corner }, k) => {
      const pattern = timing.corners.length > 1 ? `*_${corner.name}` : '*';
      return `      '${pattern}': [dir::${name}${k === 0 ? '.lib' : libertyEnding(corner)}]`;
    }),
    '    instances:',
    `      ${instance}:`,
    `        location: [${location.join(', ')}]`,
    '        orientation: N',
    'PDN_MACRO_CONNECTIONS:',
    `  - ${instance} ${vdd} ${gnd} ${vdd} ${gnd}`,
    `# The supply pins are upright bars on ${layerOf(tech, layer).name}. A power and a ground strap of the layer above must cross them,`,
    `# which is certain when the straps' pitch is at most this. LibreLane calls the key PDN_HPITCH.`,
    `FP_PDN_HPITCH: ${Math.floor(height - micrometres(tech, tech.power.barWidth))}`,
    '',
  ].join('\n');
}
