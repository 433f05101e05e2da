import type { BuiltMacro, ViewName } from '../api/results.js';
import { InputError } from '../base/errors.js';
import { unknown } from '../base/messages.js';
import { VIEW_NAMES, type Writers } from '../views/views.js';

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
