import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { box, type Span } from '../../src/layout/geometry/geometry.js';
import { spacingOf } from '../../src/layout/geometry/spacing.js';
import { built, cmosTech, plagen, root, scratch } from '../support/macros.js';

/** Metal is 3 apart there, and implants are 2. */
const spacing = (layer: string, ...shapes: [Span, Span][]) =>
  spacingOf(
    { name: 'top', rects: shapes.map((spans) => ({ layer, ...box(...spans) })), instances: [] },
    cmosTech('scmos'),
  );
const post = (x: number, y = 0): [Span, Span] => [
  [x, x + 4],
  [y, y + 10],
];

it('fills a notch in one shape, and leaves a wide one', () => {
  const { fills, crowded } = spacing('metal0', post(0), post(6), post(13), [
    [0, 17],
    [-4, 0],
  ]);
  expect([fills, crowded]).toEqual([[{ layer: 'metal0', ...box([4, 6], [0, 10]) }], []]);
});

it('never joins separate wires, and finds those that are too near, corner to corner too', () => {
  expect(spacing('metal0', post(0), post(6))).toMatchObject({ fills: [], crowded: [{ x0: 4, x1: 6 }] });
  expect(spacing('metal0', post(0), post(6, 12)).crowded).toHaveLength(1);
  expect(spacing('metal0', post(0), post(7), post(13, 13)).crowded).toEqual([]);
});

it('joins separate implants', () => {
  expect(spacing('nImplant', post(0), post(5))).toMatchObject({ fills: [{ x0: 4, x1: 5 }], crowded: [] });
});

it('a template that crowds its wires is refused by plagen tech, and a build with it warns', async () => {
  const template = readFileSync(join(root, 'templates/nor-nor.yaml'), 'utf8');
  const folder = scratch({
    'mine.yaml': 'format: 1\nextends: scmos\nname: mine\ntemplate: wide.yaml\n',
    'wide.yaml': template.replace(
      'groundWidth: min(3 * trackWidth, groundRoom)',
      'groundWidth: groundRoom + 2',
    ),
  });
  const { status, stderr } = plagen(folder, ['tech', 'mine.yaml']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/mine.yaml:\d+: layers.metal1.space: /)]);
  // So many rows need a ground wire between them.
  const rows = Array.from({ length: 128 }, (_, row) => `${row.toString(2).padStart(7, '0')} 1\n`);
  const { report } = await built(`.i 7\n.o 1\n${rows.join('')}`, {
    tech: join(folder, 'mine.yaml'),
    engine: 'none',
  });
  expect(report.warnings).toContainEqual(expect.stringMatching(/break layers.metal1.space at \(/));
});
