import type { CmosTech } from './tech.js';

/** Device models, with a supply and a temperature. */
export interface Corner {
  /** Its key in the tech file. */
  readonly key: string;
  /** The kit's name for it, which its Liberty file has. */
  readonly name: string;
  readonly volts: number;
  readonly celsius: number;
}

/** The one corner of a process that lists none. */
const GENERIC = 'generic';
/** What SPICE assumes. */
const ROOM_CELSIUS = 27;

/** The typical corner is first. */
export function allCorners({ signoff, electrical }: CmosTech): Corner[] {
  const listed = Object.entries(signoff.spice?.corners ?? {}).map(([key, { liberty, volts, celsius }]) => ({
    key,
    name: liberty ?? key,
    volts: volts ?? electrical.volts,
    celsius: celsius ?? ROOM_CELSIUS,
  }));
  return listed.length > 0
    ? listed
    : [{ key: GENERIC, name: GENERIC, volts: electrical.volts, celsius: ROOM_CELSIUS }];
}

/** Those that get a Liberty file: the typical one, and all that the tech file names one for. */
export function signOffCorners(tech: CmosTech): Corner[] {
  return allCorners(tech).filter(({ key }, k) => k === 0 || tech.signoff.spice?.corners?.[key].liberty);
}
