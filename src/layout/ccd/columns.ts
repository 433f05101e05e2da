/** The columns from their source wells down to the sense stages, and the lines that cross them. */
import { blocks } from '../../multivalued/array.js';
import { phaseOf } from '../../tech/ccd/signals.js';
import { widened } from '../geometry/geometry.js';
import type { CcdPlan, Column, Electrode, Group } from './floor-plan.js';
import type { Wiring } from './wiring.js';

export function drawColumns(wiring: Wiring, plan: CcdPlan, radix: number): void {
  drawLines(wiring, plan);
  for (const group of plan.groups) {
    for (const column of group.columns) drawColumn(wiring, plan, column);
    drawSenseStage(wiring, plan, group, radix);
  }
}

function drawLines(wiring: Wiring, plan: CcdPlan): void {
  const { source, sense, generator, feederXs, strapX, rows } = plan;
  const end = plan.right - wiring.tiles.dimension('halfWire');
  const fromLeft: [Electrode, number][] = [
    [source.diode, feederXs.inject],
    [source.entry, feederXs.vzero],
    [source.well, feederXs.vfull],
    [source.transfer, generator.transfer.centre],
    [sense.entry, generator.spill.centre],
    [sense.sum, generator.threshold.centre],
    [sense.spill, generator.spill.centre],
    [sense.drain, generator.drain.centre],
  ];
  for (const [line, feeder] of fromLeft) {
    wiring.line(line, 'x', [strapX, end]);
    wiring.branch(feeder, strapX, line.centre);
    wiring.contact(strapX, line.centre);
  }
  const storage = [...rows.map((row) => row.storage), sense.collector];
  for (const [net, x] of plan.trunkXs) {
    const lines = net === 'clear' ? [sense.clear] : storage.filter((_, well) => phaseOf(well) === net);
    for (const line of lines) {
      wiring.line(line, 'x', [strapX, x]);
      wiring.contact(x, line.centre);
    }
    wiring.wire('metal', [x, x], [plan.pinContactY, lines.at(0)?.centre ?? plan.pinContactY]);
  }
  for (const islands of [sense.node, sense.output]) wiring.band(islands, 'x', [strapX, end]);
}

function drawColumn(wiring: Wiring, { source, sense, rows }: CcdPlan, { x, term }: Column): void {
  const { tiles } = wiring;
  const width = wiring.channelSpan(x);
  wiring.rect('channel', width, [source.well.high, source.diode.centre + tiles.dimension('halfWire')]);
  wiring.place(tiles.get('well', { halves: 2 * term.constant }), x, source.well.centre);
  wiring.rect('channel', width, [sense.collector.centre, source.well.low]);
  const [blocking, passing] = [tiles.get('blockingGate'), tiles.get('passGate')];
  for (const { step, gates } of rows) wiring.place(blocks(step, term) ? blocking : passing, x, gates.centre);
}

/**
 * The packets merge in the collector and pour into a well that holds the top value. The excess spills on
 * through the sense node to the drain, and only then is the well emptied onto the node, which a follower reads.
 */
function drawSenseStage(wiring: Wiring, plan: CcdPlan, { first: x, last }: Group, radix: number): void {
  const { tiles } = wiring;
  const { collector, sum, node, follower, output } = plan.sense;
  const width = wiring.channelSpan(x);
  const underGate = widened([collector.low, collector.high], -tiles.tech.rules.gateEndcap);
  wiring.rect('channel', [width[0], wiring.channelSpan(last)[1]], underGate);
  wiring.rect('channel', width, [sum.high, collector.centre]);
  wiring.place(tiles.get('well', { halves: 2 * (radix - 1) }), x, sum.centre);
  wiring.rect('channel', width, [output.low, sum.low]);

  const gateX = x + tiles.dimension('tab');
  wiring.branch(x, gateX, node.centre);
  wiring.wire('metal', [gateX, gateX], [follower.centre, node.centre]);
  wiring.place(tiles.get('gate'), x, follower.centre);
  wiring.contact(x, output.centre);
  wiring.wire('metal', [x, x], [plan.pinContactY, output.centre]);
}
