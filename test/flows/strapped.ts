/** Draws a chip's straps and cuts over a macro, as pdngen would, and has the outside tools check the whole. */
import type { Box, PinShape, Rect } from '../../src/api/masks.js';
import { masksOf } from '../../src/extract/masks.js';
import { box, centred } from '../../src/layout/geometry/geometry.js';
import { cmosDeck } from '../../src/signoff/checks/deck.js';
import { runKlayout } from '../../src/signoff/tools/klayout.js';
import { describeViolations, runMagic } from '../../src/signoff/tools/magic.js';
import { runLvs } from '../../src/signoff/tools/netgen.js';
import { parseSubcircuit } from '../../src/signoff/tools/netlist.js';
import { analyseSupplies } from '../../src/supply/analyse.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { writeGds } from '../../src/views/gds.js';
import type { Macro } from '../../src/views/macro.js';
import { writeSpice } from '../../src/views/spice.js';
import { cmosTech, scratch } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';

/** Both kits have a grid of 5 nm. */
export const steps = (micrometres: number) => Math.round(200 * micrometres);

/** The margins are along x and y. */
const via = (layer: string, size: number, pitch: number, margins: number[], milliamps: number) => ({
  layer,
  size,
  pitch,
  margins,
  milliamps,
});
type Via = ReturnType<typeof via>;

/** The kits' layers above a macro's, as GDS numbers and a width, and their rules for the vias that a flow generates. */
const KITS = {
  sky130: {
    layers: { via4: [71, 44, 0.8], metal5: [72, 20, 1.6] },
    level: { layer: 'metal5', vias: [via('via4', 0.8, 1.6, [0.19, 0.31], 2.49)] },
    upright: { layer: 'metal4', vias: [via('via3', 0.2, 0.4, [0.09, 0.065], 0.48)] },
  },
  sg13g2: {
    layers: { via5: [133, 0, 0.9], metal6: [134, 0, 2] },
    level: { layer: 'metal6', vias: [via('via5', 0.9, 1.96, [0.5, 0.5], 10)] },
    upright: {
      layer: 'metal5',
      vias: [via('via3', 0.19, 0.48, [0.05, 0.05], 0.4), via('via4', 0.42, 0.84, [0.42, 0.1], 1.4)],
    },
  },
};
const kitOf = ({ tech }: Macro) => KITS[tech.name as keyof typeof KITS];

/** In the macro's coordinates. */
export type ChipStrap = Box & { readonly run: 'level' | 'upright'; readonly supply: number };

function cutsIn(crossing: Box, { layer, size, pitch, margins }: Via): Rect[] {
  const places = (low: number, high: number, margin: number) => {
    const count = Math.floor((high - low - steps(2 * margin + size)) / steps(pitch)) + 1;
    const first = (low + high - (count - 1) * steps(pitch)) >> 1;
    return Array.from({ length: Math.max(0, count) }, (_, k) =>
      centred(first + k * steps(pitch), steps(size)),
    );
  };
  return places(crossing.x0, crossing.x1, margins[0]).flatMap((xs) =>
    places(crossing.y0, crossing.y1, margins[1]).map((ys) => ({ layer, ...box(xs, ys) })),
  );
}

/** Where a strap crosses a pin of its supply with its whole width. */
export function crossingsOf(macro: Macro, straps: readonly ChipStrap[]) {
  const { layout, tech } = macro;
  return straps.flatMap((strap) =>
    layout.pins
      .filter(({ name }) => name === [tech.power.vdd, tech.power.gnd][strap.supply])
      .filter((pin) =>
        strap.run === 'level'
          ? pin.y0 <= strap.y0 && strap.y1 <= pin.y1
          : pin.x0 <= strap.x0 && strap.x1 <= pin.x1 && strap.y0 <= pin.y0 && pin.y1 <= strap.y1,
      )
      .map((pin) => {
        const shared =
          strap.run === 'level'
            ? box([pin.x0, pin.x1], [strap.y0, strap.y1])
            : box([strap.x0, strap.x1], [pin.y0, pin.y1]);
        const { vias } = kitOf(macro)[strap.run];
        const cuts = vias.map((own) => cutsIn(shared, own));
        const between = vias.length > 1 ? [{ layer: 'metal4', ...shared }] : [];
        const milliamps = Math.min(...vias.map((own, k) => cuts[k].length * own.milliamps));
        return { strap, window: { ...pin, ...shared }, rects: [...cuts.flat(), ...between], milliamps };
      }),
  );
}

/** What Magic, KLayout and netgen find, and any wire or cut that carries too much when only the crossings feed the macro. */
export async function faultsUnder(macro: Macro, straps: readonly ChipStrap[]): Promise<string[]> {
  const { name, layout, tech, ports, circuit } = macro;
  const supplies = [tech.power.vdd, tech.power.gnd];
  const [kit, process] = [kitOf(macro), cmosTech(tech.name)];
  const above = Object.entries(kit.layers).map(([name, [number, type, size]]) => [
    name,
    {
      name,
      gds: [number, type],
      label: [number, process.layers.metal4!.label![1]],
      width: steps(size),
      space: steps(size),
    },
  ]);
  const chipTech = { ...process, layers: { ...process.layers, ...Object.fromEntries(above) } };
  const drawn = (strap: ChipStrap) => ({ ...strap, layer: kit[strap.run].layer });
  const crossings = crossingsOf(macro, straps);
  const signals = layout.pins.filter((pin) => !supplies.includes(pin.name));
  const labels = supplies.map((supply, k): PinShape => {
    const strap = crossings.find((crossing) => crossing.strap.supply === k)?.strap;
    return { ...drawn(strap ?? straps.find((own) => own.supply === k)!), name: supply };
  });
  const rects = [
    ...layout.top.rects,
    ...straps.map(drawn),
    ...crossings.flatMap((crossing) => crossing.rects),
  ];
  const gds = writeGds({ ...layout, top: { ...layout.top, rects }, pins: [...signals, ...labels] }, chipTech);
  const workspace = { folder: scratch(), pdkRoot };
  const [magic, klayout] = await Promise.all([
    runMagic(gds, name, process, workspace),
    runKlayout(gds, name, cmosDeck(chipTech), workspace),
  ]);
  // An old netgen passes a pin that meets nothing.
  const { devices } = parseSubcircuit(magic.devices, process);
  const faults = [
    ...supplies
      .filter((supply) => !devices.some(({ bulk }) => bulk === supply))
      .map((supply) => `${supply} is open`),
    ...describeViolations([...magic.violations, ...klayout]),
    ...(await runLvs(magic.devices, writeSpice(name, circuit, tech), name, process, workspace)),
  ];
  if (faults.length > 0) return faults;

  const fed = masksOf({ ...layout, pins: [...signals, ...crossings.map(({ window }) => window)] }, tech);
  const { places, milliamps } = analyseSupplies(
    fed,
    ports,
    { ...tech, levelSupplies: undefined },
    timingDataOf(tech),
  );
  const capacity = (supply: number) =>
    crossings
      .filter(({ strap }) => strap.supply === supply)
      .reduce((sum, crossing) => sum + crossing.milliamps, 0);
  return [
    ...places.filter(({ ratio }) => ratio > 1).map(({ layer, net, ratio }) => `${layer} of ${net}: ${ratio}`),
    ...supplies.filter((_, k) => capacity(k) < milliamps).map((supply) => `too few cuts for ${supply}`),
  ];
}
