import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { VerifyOptions } from '../api/options.js';
import type { Check, Verification, ViewName } from '../api/results.js';
import { arrayFromJson } from '../array/from-json.js';
import { InputError } from '../base/errors.js';
import { controlPins } from '../netlist/options.js';
import { portsOf } from '../netlist/ports.js';
import { checkCmos } from '../signoff/checks/cmos.js';
import type { CmosSubject } from '../signoff/checks/subject.js';
import { MissingError } from '../signoff/tools/tool.js';
import { macroName } from '../spec/pins.js';
import { binaryCoded } from '../spec/radix.js';
import { signOffCorners } from '../tech/corners.js';
import { forFlow } from '../tech/flows.js';
import type { CmosTech } from '../tech/tech.js';
import { libertyEnding } from '../views/liberty.js';
import { VIEW_ENDINGS } from '../views/views.js';
import { checkCcd, isCcdReport } from './ccd.js';
import { techOf } from './moved-tech.js';
import { circuitOptions } from './options.js';
import { findReport, type StoredMacro } from './stored.js';
import { inWorkspace } from './workspace.js';
import { viewPath } from './write.js';

/** Runs the outside checkers on the files of a built macro, given its folder or its report. */
export async function verify(path: string, options: VerifyOptions = {}): Promise<Verification> {
  const stored = findReport(path);
  const { file } = stored;
  const name = macroName(stored.options.name);
  const read = (view: ViewName): Buffer => {
    const viewFile = viewPath(dirname(file), name, view);
    if (statSync(viewFile, { throwIfNoEntry: false })?.isFile()) return readFileSync(viewFile);
    throw new MissingError(`${viewFile} is missing. Build the macro with its ${view} view`);
  };
  const { tech, note } = techOf(stored, options.tech);
  if (isCcdReport(stored) !== (tech.kind === 'ccd'))
    throw new InputError(`this macro is not one for ${tech.name}`, { file });

  const checks = await inWorkspace(options, async (workspace) => {
    const done: Check[] = [];
    const running =
      tech.kind === 'ccd'
        ? checkCcd(stored, tech, read, workspace)
        : checkCmos(cmosSubject(stored, name, forFlow(tech, stored.options.flow), read), workspace, options);
    for await (const check of running) {
      done.push(check);
      options.onCheck?.(check);
    }
    return done;
  });
  return {
    name,
    passed: checks.every((check) => check.status === 'passed'),
    checks,
    ...(note && { notes: [note] }),
  };
}

function cmosSubject(
  stored: StoredMacro,
  name: string,
  tech: CmosTech,
  read: (view: ViewName) => Buffer,
): CmosSubject {
  const spec = binaryCoded(stored.spec);
  const options = circuitOptions(stored.options);
  const ports = portsOf(spec, controlPins(options), tech.power);
  const array = arrayFromJson(stored.report, { file: stored.file });
  const libertyAt: CmosSubject['libertyAt'] = (corner) => {
    const place = signOffCorners(tech).findIndex(({ key }) => key === corner.key);
    if (place < 0) return undefined;
    const file = join(
      dirname(stored.file),
      name + (place === 0 ? VIEW_ENDINGS.liberty : libertyEnding(corner)),
    );
    return existsSync(file) ? { file, text: readFileSync(file, 'utf8') } : null;
  };
  return {
    name,
    tech,
    spec,
    array,
    network: stored.network(),
    ports,
    options,
    gds: read('gds'),
    spice: read('spice').toString(),
    libertyAt,
  };
}
