import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { InputError } from '../base/errors.js';
import { calibrate } from '../flow/calibrate.js';
import { labelled } from '../flow/summary.js';
import { checkFolder } from '../flow/write.js';
import { signOffCorners } from '../tech/corners.js';
import { calibrationBeside, isTechPath, loadTech } from '../tech/load.js';
import { asCmos } from '../tech/tech.js';
import { readableJson } from '../views/text.js';
import { watched } from './progress.js';

/** An installed package is not written to, so a built-in process gets a tech file in the working folder that extends it. */
export async function runCalibrate(name: string): Promise<string[]> {
  const tech = asCmos(loadTech(name));
  const techFile = isTechPath(name) ? name : `${name}.yaml`;
  const extension = `format: 1\nextends: ${name}\n`;
  const isNew = !existsSync(techFile);
  if (!isTechPath(name) && !isNew)
    throw new InputError(
      `this file is in the way. To calibrate it, run plagen tech ${techFile} --calibrate`,
      { file: techFile },
    );
  const file = calibrationBeside(techFile);
  checkFolder(dirname(file));

  let stage = '';
  const { calibration, wiresNote } = await watched(
    ({ signal, onProgress }) =>
      calibrate(tech, {
        signal,
        onProgress(progress) {
          // A log has no progress line, and gets each stage once.
          if (!process.stderr.isTTY && progress.stage !== stage)
            process.stderr.write(`${(stage = progress.stage)}\n`);
          onProgress(progress);
        },
      }),
    process.stderr,
    'stops, and writes nothing',
  );
  writeFileSync(`${file}.draft`, readableJson(calibration));
  renameSync(`${file}.draft`, file);
  if (isNew) writeFileSync(techFile, extension);
  return [
    `${tech.name} is calibrated. Build with --tech ${techFile}`,
    labelled(
      'corners',
      signOffCorners(tech)
        .map((corner) => corner.name)
        .join(' '),
    ),
    labelled('wires', wiresNote),
    labelled('files', [relative('.', file), ...(isNew ? [techFile] : [])].join(' ')),
  ];
}
