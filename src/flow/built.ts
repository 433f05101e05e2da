import { InputError } from '../base/errors.js';
import { unknown } from '../base/messages.js';
import type { ReportBase } from '../views/report.js';
import { VIEW_NAMES, type Companion, type ViewName, type Writers } from '../views/views.js';

/** A proven macro, from which any view can be written. */
export interface BuiltMacro<Report extends ReportBase = ReportBase> {
  readonly name: string;
  /** What the `report` view holds. */
  readonly report: Report;
  /** The views that this kind of macro has. */
  readonly views: readonly ViewName[];
  /** Text, but for `gds`. */
  view(name: ViewName): string | Uint8Array;
  /** The further files of a view that has several: for `liberty`, the corners other than the typical one. */
  companions?(name: ViewName): readonly Companion[];
  /** A few lines for a person. */
  readonly summary: readonly string[];
  /** Whether the time limit or the signal cut the search short. The macro is right even so. */
  readonly stopped: boolean;
}

export function viewsOf<Macro>(macro: Macro, writers: Writers<Macro>): Pick<BuiltMacro, 'views' | 'view'> {
  const views = VIEW_NAMES.filter((name) => name in writers);
  return {
    views,
    view(name) {
      const write = views.includes(name) && writers[name];
      if (!write) throw new InputError(unknown('view', name, views));
      return write(macro);
    },
  };
}

/** Checks a list of views before any long work. Undefined, or `all`, leaves the choice open. */
export function viewNames(names: readonly string[] | undefined): ViewName[] | undefined {
  if (!names || names.includes('all')) return undefined;
  if (names.length === 0) throw new InputError(`--views needs one or more of: ${VIEW_NAMES.join(', ')}`);
  return [...new Set(names)].map((name) => {
    const known = VIEW_NAMES.find((view) => view === name);
    if (!known) throw new InputError(unknown('view', name, VIEW_NAMES));
    return known;
  });
}
