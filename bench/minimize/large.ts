/** Generated functions: `plagen minimize --effort low` and the peer, each timed as a whole process. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/base/package-root.js';
import { generated } from './generated.js';
import { measureNode, peerResults, peerScript, printRow } from './processes.js';

export function benchLarge(only: readonly string[] | undefined, scratch: string): void {
  const names = Object.keys(generated).filter((name) => only?.includes(name) ?? true);
  if (names.length === 0) return;
  printRow('function', 'rows', 'peer', 'ratio', 'cpu s', 'peer s', 'ratio', 'MB');
  const ratios = names.map((name) => {
    const rows = generated[name]();
    const file = join(scratch, `${name}.pla`);
    const body = rows.map((row) => `${row.inputs} ${row.outputs}`);
    writeFileSync(
      file,
      [`.i ${rows[0].inputs.length}`, `.o ${rows[0].outputs.length}`, ...body, '.e', ''].join('\n'),
    );

    const ours = measureNode([packagePath('dist', 'plagen.js'), 'minimize', file, '--effort', 'low']);
    const peer = measureNode([peerScript, file]);
    const [ourRows, peerRows] = [Number(/^\.p (\d+)/m.exec(ours.stdout)?.[1]), peerResults(peer)[0].rows];
    const ratio = { rows: ourRows / peerRows, time: ours.seconds / peer.seconds };
    const times = [ours.seconds, peer.seconds, ratio.time].map((figure) => figure.toFixed(2));
    printRow(name, ourRows, peerRows, ratio.rows.toFixed(3), ...times, ours.megabytes.toFixed(0));
    return ratio;
  });
  const mean = (key: 'rows' | 'time') =>
    ratios.reduce((product, ratio) => product * ratio[key], 1) ** (1 / ratios.length);
  printRow('geometric mean', '', '', mean('rows').toFixed(3), '', '', mean('time').toFixed(2));
}
