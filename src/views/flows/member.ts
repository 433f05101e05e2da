/** What a flow's files need to know of a macro. It all comes from the report, so that macros built apart can be joined. */
import type { Style } from '../../api/choices.js';
import type { ReportBase } from '../../api/report.js';
import { libertyEnding } from '../liberty.js';
import { MACRO_IN_WRAPPER } from '../machine.js';

interface Reported extends Pick<ReportBase, 'name' | 'size'> {
  readonly options: { readonly style: Style };
  readonly corners?: readonly { readonly name: string }[];
  readonly supplies?: { readonly straps?: number };
}

export interface Member extends Pick<ReportBase, 'name' | 'size'> {
  /** The path of its instance, as the flows see it once the design is flat. */
  readonly instance: string;
  readonly isMachine: boolean;
  readonly isClocked: boolean;
  /** By corner, the typical one first. */
  readonly libraries: readonly { readonly corner: string; readonly file: string }[];
  readonly straps: number;
}

export function memberOf(
  { name, size, options, corners = [], supplies }: Reported,
  isMachine: boolean,
): Member {
  return {
    name,
    size,
    instance: isMachine ? `u_${name}.${MACRO_IN_WRAPPER}` : `u_${name}`,
    isMachine,
    isClocked: options.style !== 'static',
    libraries: corners.map((corner, k) => ({
      corner: corner.name,
      file: name + (k === 0 ? '.lib' : libertyEnding(corner)),
    })),
    straps: supplies?.straps ?? 1,
  };
}
