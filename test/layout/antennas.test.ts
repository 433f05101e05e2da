import { expect, it } from 'vitest';
import { withHops } from '../../src/layout/wiring/antennas.js';
import { layerOf, nodeAt, rowOf } from '../../src/layout/wiring/router.js';
import { cmosTech } from '../support/macros.js';

const tech = cmosTech('sky130');
const [COLUMNS, ROWS, PITCH] = [5, 200, 140];
const UNIT_GATE = tech.devices.nWidth + tech.devices.pWidth;

/** One wire of 140 um up a column of met2, from a gate at its foot. */
function riser(farEnd: { gateWidth?: number }, isBlocked = false) {
  const path = Array.from({ length: ROWS }, (_, row) => nodeAt(COLUMNS, 2, row, 2));
  return withHops(
    {
      columns: COLUMNS,
      rows: path.map((_, row) => row * PITCH),
      layers: ['metal0', 'metal1', 'metal2', 'metal3'],
      blocked: new Uint8Array(nodeAt(COLUMNS, 0, ROWS, 0)).fill(Number(isBlocked)),
      routes: [[path]],
      pins: [
        [
          { nodes: [path[0]], gateWidth: UNIT_GATE },
          { nodes: [path[ROWS - 1]], ...farEnd },
        ],
      ],
    },
    110,
    tech,
  );
}
const hopRows = ({ routes }: ReturnType<typeof riser>) =>
  routes.flat(2).flatMap((node) => (layerOf(node) === 3 ? rowOf(node, COLUMNS) : []));

it('a long wire from a pin hops beside its gate', () => {
  const routed = riser({ gateWidth: 0 });
  expect([hopRows(routed), routed.exposed]).toEqual([[0, 1], []]);
});

it('one that meets its driver on the same layer needs no hop', () => {
  const routed = riser({});
  expect([hopRows(routed), routed.exposed]).toEqual([[], []]);
});

it('one that has no room to hop is named', () => {
  expect(riser({ gateWidth: 0 }, true).exposed).toEqual([0]);
});
