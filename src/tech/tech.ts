import type { z } from 'zod';
import type { Layer, Process } from '../api/masks.js';
import { InputError } from '../base/errors.js';
import type { ccdSchema } from './ccd/schema.js';
import type { cmosSchema } from './schema.js';
import type { Template } from './template.js';

export type Loaded<File> = Readonly<Omit<File, 'template'>> & Process & { readonly template: Template };

export type CmosTech = Loaded<z.infer<typeof cmosSchema>> & {
  /** Set for a flow whose upright straps land on level supply pins. `isTurned` while a macro is laid out for its side. */
  readonly levelSupplies?: {
    readonly strapPitch: number;
    readonly strapWidth: number;
    readonly isTurned?: boolean;
  };
};
export type CcdTech = Loaded<z.infer<typeof ccdSchema>>;
export type Tech = CmosTech | CcdTech;

/** Refuses a tech file at a dotted key, unless something holds. */
export type Demand = (holds: unknown, key: string, problem: string) => void;

export type Contact = keyof CmosTech['contacts'];

/** For work that only makes sense with transistors. */
export function asCmos(tech: Tech): CmosTech {
  const { name } = tech;
  if (tech.kind !== 'cmos') throw new InputError(`${name} is not a CMOS process`);
  return tech;
}

export function asCcd(tech: Tech): CcdTech {
  const { name } = tech;
  if (tech.kind !== 'ccd') throw new InputError(`${name} is not a CCD process`);
  return tech;
}

export function layerOf(process: Process, role: string): Layer {
  const layer = process.layers[role];
  if (!layer) throw new Error(`${process.name} has no layer ${role}`);
  return layer;
}

/** The role of its highest metal. */
export function topMetalOf({ layers }: CmosTech): string {
  return ['metal5', 'metal4', 'metal3'].find((role) => layers[role]) ?? 'metal1';
}

/** The space that metal of some width needs beside it. */
export function spaceBeside({ space = 0, wideSpace = space, wideFrom }: Layer, width: number): number {
  return wideFrom !== undefined && width > wideFrom ? wideSpace : space;
}

/** How far an implant passes each kind of diffusion. Where it must pass gates by more, it passes all their diffusion so. */
export function implantMargins({ rules, layers, contacts }: CmosTech): { diffusion: number; tap: number } {
  const { implantPastDiffusion, implantPastGate = 0, implantPastTap = implantPastDiffusion } = rules;
  const tapWidth = Math.max(layers.tap.width, layers.diffusionCut.width + 2 * contacts.tap.tap[0]);
  const leastWidth = Math.max(layers.nImplant?.width ?? 0, layers.pImplant?.width ?? 0);
  return {
    diffusion: Math.max(implantPastDiffusion, implantPastGate),
    tap: Math.max(implantPastTap, Math.ceil((leastWidth - tapWidth) / 2)),
  };
}

export function micrometres(process: Process, steps: number): number {
  return (steps * process.gridNm) / 1000;
}

export function squareMicrometres(process: Process, squareSteps: number): number {
  return (squareSteps * process.gridNm ** 2) / 1e6;
}
