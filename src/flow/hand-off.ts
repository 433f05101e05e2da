/** Joins macros that were built apart into one set of files for a flow. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { styles } from '../api/choices.js';
import { InputError } from '../base/errors.js';
import { validated } from '../spec/from-json.js';
import { macroName } from '../spec/pins.js';
import { forFlow } from '../tech/flows.js';
import { asCmos } from '../tech/tech.js';
import { handOffFiles } from '../views/flows/hand-off.js';
import { memberOf, type Member } from '../views/flows/member.js';
import { techOf } from './moved-tech.js';
import { findReport, type StoredMacro } from './stored.js';
import { writeFiles } from './write.js';

const STEM = 'macros';

const figuresSchema = z.object({
  size: z.object({ widthUm: z.number(), heightUm: z.number(), areaUm2: z.number() }),
  options: z.object({ style: z.enum(styles) }),
  corners: z.array(z.object({ name: z.string().regex(/^\w+$/) })),
  supplies: z.object({ straps: z.int().positive() }),
});

function memberIn({ report, file, options, spec }: StoredMacro): Member {
  if (options.flow === 'tinytapeout')
    throw new InputError('a macro for Tiny Tapeout is a project of its own. Build it without that --flow', {
      file,
    });
  if (!figuresSchema.shape.supplies.safeParse(report.supplies).success)
    throw new InputError('this report does not say what its supplies need. Run plagen build on it', { file });
  const figures = validated(figuresSchema, report, 'report', { file });
  return memberOf({ ...figures, name: macroName(options.name) }, Boolean(spec.symbolic?.machine));
}

/** Copies the macros' views into a folder, and writes the flow's files beside them. Returns the paths of those. */
export function handOff(paths: readonly string[], folder: string, flow: 'librelane' | 'orfs'): string[] {
  const stored = paths.map(findReport);
  const members = stored.map(memberIn);
  const processes = stored.map((macro) => techOf(macro).tech);
  stored.forEach(({ file, options }, k) => {
    if (processes[k].source !== processes[0].source)
      throw new InputError(`this macro is for ${options.tech}, and the first for ${stored[0].options.tech}`, {
        file,
      });
    if (members.findIndex(({ name }) => name === members[k].name) < k)
      throw new InputError(`another macro is called ${members[k].name}. Build one with another --name`, {
        file,
      });
  });
  const tech = forFlow(asCmos(processes[0]), flow);
  const views = members.flatMap(({ name, libraries, isMachine }, k) => {
    const endings = ['.gds', '.lef', '.v', '.spice', '_instance.v', ...(isMachine ? ['_fsm.v'] : [])];
    return [...endings.map((ending) => name + ending), ...libraries.map(({ file }) => file)].map((file) => {
      const source = join(dirname(stored[k].file), file);
      if (!existsSync(source))
        throw new InputError('this view is missing. Build the macro with all its views', { file: source });
      return { path: join(folder, file), content: readFileSync(source) };
    });
  });
  const own = handOffFiles(STEM, members, tech, flow).map(({ ending, content }) => ({
    path: join(folder, STEM + ending),
    content,
  }));
  return writeFiles([...own, ...views], folder).slice(0, own.length);
}
