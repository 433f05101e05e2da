import type { Layout, PinShape, Region, Trace } from '../../api/masks.js';
import type { Ports } from '../../netlist/ports.js';
import { stepLabel, type ValuedArray } from '../../multivalued/array.js';
import type { CcdTech } from '../../tech/tech.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import { obstructionsOf } from '../assemble/obstructions.js';
import { drawColumns } from './columns.js';
import { planCcd, type CcdPlan } from './floor-plan.js';
import { drawGenerators } from './generators.js';
import { CcdTiles } from './tiles.js';
import { Wiring } from './wiring.js';

export function drawCcd(name: string, array: ValuedArray, ports: Ports, tech: CcdTech): Layout {
  const wiring = new Wiring(new CcdTiles(tech, array.radix, name));
  const plan = planCcd(array, wiring.tiles.dimension);
  const { width, height } = plan;
  wiring.rect('boundary', [0, width], [0, height]);
  drawGenerators(wiring, plan, array.radix);
  drawColumns(wiring, plan, array.radix);
  const pins = drawPins(wiring, plan, ports);
  return {
    top: wiring.cell(name),
    width,
    height,
    pins,
    obstructions: obstructionsOf(['metal'], pins, width, height, tech),
    regions: regionsOf(plan, array),
    traces: tracesOf(wiring, plan, ports),
  };
}

/** Also draws the feeders: the poly lines that carry the inputs and levels up past the generators. */
function drawPins(wiring: Wiring, plan: CcdPlan, ports: Ports): PinShape[] {
  const { generator, pinContactY, tapX } = plan;
  const { tech, dimension } = wiring.tiles;
  const feeders = [
    ...ports.inputs.map(({ name }, input) => [name, plan.inputXs[input]] as const),
    ...Object.entries(plan.feederXs),
  ];
  for (const [, x] of feeders) wiring.wire('poly1', [x, x], [pinContactY, plan.source.diode.centre]);
  wiring.place(wiring.tiles.get('substrateTap'), tapX, pinContactY);
  const contacted = [
    [tech.power.gnd, tapX] as const,
    ...feeders,
    ...Object.entries({
      transfer: generator.transfer.centre,
      hold: generator.threshold.centre,
      vbias: generator.spill.centre,
      reset: generator.reset.centre,
      [tech.power.vdd]: generator.drain.centre,
    }),
  ];
  for (const [, x] of contacted) wiring.contact(x, pinContactY);

  const outputs = ports.outputs.map(({ name }, output) => [name, plan.groups[output].first] as const);
  return [...contacted, ...outputs, ...plan.trunkXs].map(([name, x]) => {
    const across = centred(x, 2 * dimension('halfWire'));
    wiring.rect('metal', across, [0, pinContactY]);
    return { name, layer: 'metal', ...box(across, [0, tech.pins.length]) };
  });
}

function regionsOf(plan: CcdPlan, array: ValuedArray): Region[] {
  const { generator, source, sense, strapX, right, width } = plan;
  const tall: Span = [sense.output.low, source.diode.high];
  const wide: Span = [strapX, right];
  return [
    { name: 'feeders', ...box([plan.tapX, generator.diode.low], tall) },
    { name: 'step generators', ...box([generator.diode.low, strapX], tall) },
    { name: 'source wells', ...box(wide, [source.transfer.low, source.diode.high]) },
    {
      name: 'blocking plane',
      ...box(wide, [sense.collector.high, source.transfer.low]),
      sites: plan.rows.length * array.terms.length,
    },
    { name: 'summing and sense', ...box(wide, [sense.output.low, sense.collector.high]) },
    { name: 'clock lines', ...box([right, width], tall) },
  ];
}

/** Steps go by their labels, such as `a<2`, terms as `term0` and outputs by their pins. */
function tracesOf(wiring: Wiring, plan: CcdPlan, ports: Ports): Trace[] {
  const { generator, source, sense, groups } = plan;
  const inputs = ports.inputs.map(({ name }) => name);
  const halfWire = wiring.tiles.dimension('halfWire');
  return [
    ...plan.rows.map(({ step, stepLine }) => ({
      net: stepLabel(step, inputs),
      ...box([generator.diode.low, plan.right], widened([stepLine, stepLine], halfWire)),
    })),
    ...groups.flatMap(({ first, last, columns }, output) => {
      const { name: net } = ports.outputs[output];
      const [left, right] = wiring.channelSpan(first);
      return [
        ...columns.map(({ x, index }) => ({
          net: `term${index}`,
          ...box(wiring.channelSpan(x), [sense.collector.high, source.well.high]),
        })),
        { net, ...box([left, wiring.channelSpan(last)[1]], [sense.collector.low, sense.collector.high]) },
        { net, ...box([left, right], [0, sense.collector.low]) },
      ];
    }),
  ];
}
