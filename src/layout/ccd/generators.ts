/**
 * The step generators, one a row. Each meters a packet from its input and pours it into a threshold well.
 * Whatever spills over lands on the step line and pulls it down, which closes the row's blocking gates.
 */
import type { Step } from '../../multivalued/array.js';
import type { CcdPlan, Row } from './floor-plan.js';
import type { Wiring } from './wiring.js';

export function drawGenerators(wiring: Wiring, plan: CcdPlan, radix: number): void {
  const { generator, rows, pinContactY, source } = plan;
  const { diode, transfer, threshold, spill, node, reset, drain } = generator;
  for (const line of [transfer, threshold, spill, reset, drain])
    wiring.line(line, 'y', [pinContactY, source.transfer.centre]);
  for (const row of rows) drawGenerator(wiring, plan, row, radix);
  if (rows.length === 0) return;
  const [bottom] = wiring.channelSpan(rows[rows.length - 1].stepLine);
  const [, top] = wiring.channelSpan(rows[0].stepLine);
  for (const islands of [diode, node]) wiring.band(islands, 'y', [bottom, top]);
}

/**
 * An input on the meter well measures out its own value, and on the barrier before it the top value less
 * its own. The half unit puts the threshold midway between two levels.
 */
function thresholdHalves({ relation, threshold }: Step, radix: number): number {
  return 2 * (relation === '>' ? threshold : radix - 1 - threshold) + 1;
}

function drawGenerator(wiring: Wiring, plan: CcdPlan, row: Row, radix: number): void {
  const { tiles } = wiring;
  const { diode, entry, meter, threshold, spill, node, drain } = plan.generator;
  const { step, stepLine: y } = row;
  const tab = tiles.dimension('tab');
  wiring.rect('channel', [diode.low, threshold.low], wiring.channelSpan(y));
  wiring.place(tiles.transposed('well', { halves: thresholdHalves(step, radix) }), threshold.centre, y);
  wiring.rect('channel', [threshold.high, drain.centre + tiles.dimension('halfWire')], wiring.channelSpan(y));

  const { inject, vzero, vfull } = plan.feederXs;
  const input = plan.inputXs[step.input];
  wiring.branch(inject, diode.centre, y);
  wiring.contact(diode.centre, y);
  wiring.branch(step.relation === '>' ? vzero : input, entry.centre, y + tab);
  wiring.place(tiles.transposed('gate'), entry.centre, y);
  wiring.branch(step.relation === '>' ? input : vfull, meter.centre, y - tab);
  wiring.place(tiles.transposed('meterGate'), meter.centre, y);

  const end = plan.right - tiles.dimension('halfWire');
  wiring.branch(node.centre, end, y);
  wiring.branch(spill.centre, end, row.biasLine);
}
