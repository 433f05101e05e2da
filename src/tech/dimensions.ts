import { isData, keyError } from './data-file.js';
import { roundUp, type Scope } from './formula.js';
import { contactPads, mayStackVias } from './pads.js';
import { implantMargins, spaceBeside, type CmosTech, type Contact, type Tech } from './tech.js';

/** A length that nothing reaches. A formula's values are finite. */
const UNLIMITED = 2 ** 30;

export type Parameters = Readonly<Record<string, number>>;

/**
 * The names that a template's formulas may use: the given parameters, then the template's dimensions,
 * then the process's lengths by their keys, with `layers.` left off. `has.` before a key asks whether it is given.
 */
export function dimensionsOf(tech: Tech, parameters: Parameters = {}): Scope {
  const { dimensions, source } = tech.template;
  const known = new Map<string, number>(Object.entries(parameters));
  const pending = new Set<string>();
  const scope: Scope = (name) => {
    const value = known.get(name) ?? derive(name);
    known.set(name, value);
    return value;
  };
  const derive = (name: string): number => {
    if (!Object.hasOwn(dimensions, name)) {
      const value = processValue(tech, name);
      if (value === undefined) throw keyError(source, ['dimensions', name], 'is used but not defined');
      return value;
    }
    if (pending.has(name)) throw keyError(source, ['dimensions', name], 'is defined in terms of itself');
    pending.add(name);
    const value = dimensions[name](scope);
    if (!Number.isFinite(value)) throw keyError(source, ['dimensions', name], 'has no finite value');
    return value;
  };
  return scope;
}

/** The same in an AND plane, whose gates stand at the columns' pitch. */
export function andPlaneDimensions(tech: Tech): Scope {
  return dimensionsOf(tech, { gatePitch: dimensionsOf(tech)('columnPitch') });
}

/** A template may give the ground wires between an AND plane's rows a width of their own. */
export function innerGroundWidth(tech: Tech): number {
  const isGiven = Object.hasOwn(tech.template.dimensions, 'innerGroundWidth');
  return andPlaneDimensions(tech)(isGiven ? 'innerGroundWidth' : 'groundWidth');
}

function processValue(tech: Tech, name: string): number | undefined {
  const path = name.split('.');
  if (path[0] === 'has') return Number(valueAt(tech, path.slice(1)) !== undefined);
  if (tech.kind === 'cmos' && (path[1] === 'padShort' || path[1] === 'padLong'))
    return largestPad(tech, path[0], path[1]);
  if (tech.kind === 'cmos' && path[0] === 'implant' && (path[1] === 'diffusion' || path[1] === 'tap'))
    return implantMargins(tech)[path[1]];
  if (tech.kind === 'cmos' && name === 'mayStackVias') return Number(mayStackVias(tech));
  if (tech.kind === 'cmos' && name === 'tapIsDiffusion')
    return Number(tech.layers.tap.gds.join() === tech.layers.diffusion.gds.join());
  const side = /^(lower|upper)(Short|Long)$/.exec(path[1] ?? '');
  if (tech.kind === 'cmos' && side && Object.hasOwn(tech.contacts, path[0]))
    return contactPads(tech, path[0] as Contact).pads[Number(side[1] === 'upper')][
      side[2] === 'Short' ? 'short' : 'long'
    ];
  const layer = Object.hasOwn(tech.layers, path[0]) ? tech.layers[path[0]] : undefined;
  if (layer && path[1] === 'widest') return layer.wideFrom ?? UNLIMITED;
  if (layer && path[1] === 'spaceIfWide') return spaceBeside(layer, Infinity);
  const value = valueAt(tech, path);
  return typeof value === 'number' ? value : undefined;
}

function valueAt(tech: Tech, path: readonly string[]): unknown {
  const start: unknown = Object.hasOwn(tech.layers, path[0]) ? tech.layers : tech;
  return path.reduce((at, key) => (isData(at) && Object.hasOwn(at, key) ? at[key] : undefined), start);
}

/** The largest landing pad that any contact needs on a layer, across or along it. */
function largestPad(tech: CmosTech, layer: string, side: 'padShort' | 'padLong'): number | undefined {
  const sizes = (Object.keys(tech.contacts) as Contact[])
    .flatMap((contact) => contactPads(tech, contact).pads)
    .filter((pad) => pad.layer === layer)
    .map((pad) => (side === 'padShort' ? pad.short : pad.long));
  // The template draws strips of the lowest metal about their middles.
  return sizes.length > 0
    ? roundUp(Math.max(...sizes), layer === 'metal0' && side === 'padShort' ? 2 : 1)
    : undefined;
}
