import type { Spec } from '../../api/spec.js';
import type { ValuedArray } from '../../multivalued/array.js';
import type { CcdTech } from '../../tech/tech.js';
import type { Drawn } from '../macro.js';

export const UNPROVEN = 'This layout is an architectural one on generic rules, unproven in silicon.';

/** A built CCD macro: all that its views are written from. */
export interface CcdMacro extends Drawn {
  readonly tech: CcdTech;
  /** As it was read. */
  readonly spec: Spec;
  /** The same in digits. It differs only for a binary spec. */
  readonly digitSpec: Spec;
  /** For a binary spec, the names of the bits in each input and output digit, the high one first. */
  readonly bits?: Readonly<Record<'inputs' | 'outputs', readonly (readonly string[])[]>>;
  readonly array: ValuedArray;
  /** The terms as given, where the spec lists terms or rows. */
  readonly termsBefore?: number;
  /** Whether no array of this kind has fewer terms. */
  readonly proven: boolean;
}
