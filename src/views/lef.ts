import type { Box } from '../api/masks.js';
import { allPorts, type Port } from '../netlist/ports.js';
import { layerOf, micrometres } from '../tech/tech.js';
import type { Drawn } from './macro.js';

/** The area of the gates, and of the junctions, that a pin is wired to, in square micrometres. */
export type AntennaAreas = (pin: string) => { readonly gate: number; readonly diffusion: number };

export function writeLef({ name, tech, ports, layout }: Drawn, antennas?: AntennaAreas): string {
  const um = (steps: number): string => micrometres(tech, steps).toFixed(3);
  const shape = (layer: string, { x0, y0, x1, y1 }: Box, indent: string): string[] => [
    `${indent}LAYER ${layerOf(tech, layer).name} ;`,
    `${indent}  RECT ${[x0, y0, x1, y1].map(um).join(' ')} ;`,
  ];
  const pin = (port: Port): string[] => {
    const areas = port.direction === 'inout' ? undefined : antennas?.(port.name);
    return [
      `  PIN ${port.name}`,
      `    DIRECTION ${port.direction.toUpperCase()} ;`,
      `    USE ${port.use.toUpperCase()} ;`,
      ...(areas?.gate ? [`    ANTENNAGATEAREA ${areas.gate.toFixed(4)} ;`] : []),
      ...(areas?.diffusion ? [`    ANTENNADIFFAREA ${areas.diffusion.toFixed(4)} ;`] : []),
      ...layout.pins
        .filter((rect) => rect.name === port.name)
        .flatMap((rect) => ['    PORT', ...shape(rect.layer, rect, '      '), '    END']),
      `  END ${port.name}`,
    ];
  };
  // qflow's LVS matches a black box's pins by position, and expects them sorted.
  const sorted = allPorts(ports).sort((a, b) => (a.name < b.name ? -1 : 1));
  return [
    'VERSION 5.7 ;',
    'BUSBITCHARS "[]" ;',
    'DIVIDERCHAR "/" ;',
    'UNITS',
    '  DATABASE MICRONS 1000 ;',
    'END UNITS',
    `MACRO ${name}`,
    '  CLASS BLOCK ;',
    `  FOREIGN ${name} 0 0 ;`,
    '  ORIGIN 0 0 ;',
    `  SIZE ${um(layout.width)} BY ${um(layout.height)} ;`,
    '  SYMMETRY X Y ;',
    ...sorted.flatMap(pin),
    '  OBS',
    ...layout.obstructions.flatMap((rect) => shape(rect.layer, rect, '    ')),
    '  END',
    `END ${name}`,
    'END LIBRARY',
    '',
  ].join('\n');
}
