import type { Comparison } from '../../api/comparison.js';
import type { Picture } from '../../api/masks.js';
import type { Failure } from './comparison.js';
import type { Summary } from './summary.js';

/** A document in pieces, so that each spec is written out as soon as it is done, and then forgotten. */
export interface ComparisonFormat {
  opening(): string;
  /** `position` counts from 0. The pictures are by architecture. */
  spec(result: Comparison | Failure, position: number, pictures: ReadonlyMap<string, Picture>): string;
  /** There is a summary when several specs were given. */
  closing(summary?: Summary): string;
}
