import { dump } from 'js-yaml';
import type { Layout } from '../../src/api/masks.js';
import { Random } from '../../src/base/random.js';
import { sampleLayout, SHAPE_SAMPLES } from '../../src/flow/samples.js';
import type { CmosTech } from '../../src/tech/tech.js';
import { cmosTech } from './macros.js';

type Tree = { [key: string]: unknown };

/** Dotted keys of the design rules, in which a number stands for a place in a list. */
function ruleKeys(process: string): string[] {
  const { layers, contacts, rules } = cmosTech(process);
  return [
    ...Object.entries(layers).flatMap(([role, layer]) =>
      (['width', 'space', 'area'] as const).flatMap((key) => (layer?.[key] ? `layers.${role}.${key}` : [])),
    ),
    ...Object.entries(contacts).flatMap(([contact, pads]) =>
      Object.keys(pads ?? {}).flatMap((layer) =>
        [0, 1].map((side) => `contacts.${contact}.${layer}.${side}`),
      ),
    ),
    ...Object.keys(rules).map((key) => `rules.${key}`),
    ...['length', 'planeWidth', 'pullUpLength', 'nWidth', 'pWidth'].map((key) => `devices.${key}`),
    'pins.pitch',
  ];
}

const valueAt = (tree: unknown, path: readonly string[]) => path.reduce((at, key) => (at as Tree)[key], tree);

/** A tech file that extends a process, with some of its rules up to a third larger or a fifth smaller. */
export function variedRules(process: string, seed: number, count: number): string {
  const [random, tech, keys] = [new Random(seed), cmosTech(process), ruleKeys(process)];
  const grid = tech.gridNm / tech.unitNm;
  const file: Tree = { format: 1, extends: process, name: 'varied' };
  const put = (path: readonly string[], value: unknown) => {
    const parent = path.slice(0, -1).reduce((at, key) => (at[key] ??= {}) as Tree, file);
    parent[path[path.length - 1]] = value;
  };
  for (let k = 0; k < count; k++) {
    const path = keys[random.below(keys.length)].split('.');
    const steps = valueAt(tech, path) as number;
    const step = path[0] === 'devices' ? 2 : 1;
    const change = step * (Math.round((steps * (0.53 * random.fraction() - 0.2)) / step) || 1);
    const value = (steps + change) * (path[2] === 'area' ? grid ** 2 : grid);
    if (path[0] === 'contacts') {
      const pair = (valueAt(tech, path.slice(0, -1)) as number[]).map((own) => own * grid);
      put(path.slice(0, -1), pair.with(Number(path[3]), value));
    } else {
      // Roles on one GDS layer are one layer.
      const twins = Object.entries(tech.layers).filter(
        ([, layer]) => path[0] === 'layers' && layer?.gds.join() === tech.layers[path[1]]?.gds.join(),
      );
      for (const own of twins.length > 0 ? twins.map(([role]) => path.with(1, role)) : [path])
        put(own, value);
    }
  }
  return dump(file, { flowLevel: 1 });
}

/** A macro of each kind, side by side in one cell, for one run of a checker. */
export function allSamples(tech: CmosTech): Layout {
  const layouts = SHAPE_SAMPLES.map((sample, k) => sampleLayout(sample, tech, `sample${k}`));
  const gap = Math.round(10_000 / tech.gridNm);
  let width = 0;
  const instances = layouts.map(({ top, width: own }) => ({
    cell: top,
    x: (width += own + gap) - own - gap,
    y: 0,
  }));
  const height = Math.max(...layouts.map((layout) => layout.height));
  return { ...layouts[0], top: { name: 'all', rects: [], instances }, pins: [], width, height };
}
