/** Draws a chip's straps and cuts over a macro, as pdngen would, and has the outside tools check the whole. */
import { masksOf } from '../../src/extract/masks.js';
import { box, centred, type Box, type Rect } from '../../src/layout/geometry/geometry.js';
import type { PinShape } from '../../src/layout/geometry/layout.js';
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

const sky130 = cmosTech('sky130');
export const steps = (micrometres: number) => Math.round((1000 * micrometres) / sky130.gridNm);

const above = (name: string, gds: number[], size: number) => ({
  ...sky130.layers.metal4!,
  ...{ name, gds, width: steps(size), space: steps(size), area: undefined },
  ...{ pin: undefined, label: [gds[0], 5] },
});
const chipLayers = {
  ...sky130.layers,
  via4: above('via4', [71, 44], 0.8),
  metal5: above('met5', [72, 20], 1.6),
};
const chipTech = { ...sky130, layers: chipLayers } as typeof sky130;

/** The kit's rules for generated vias. The margins are those of the lower layer, along x and y. */
const VIAS = {
  metal5: { layer: 'via4', size: 0.8, pitch: 1.6, margins: [0.19, 0.31], milliamps: 2.49 },
  metal4: { layer: 'via3', size: 0.2, pitch: 0.4, margins: [0.09, 0.065], milliamps: 0.48 },
};

/** `layer` is metal5 for level straps, and metal4 for upright ones. Each is in the macro's coordinates. */
export type ChipStrap = Box & { readonly layer: keyof typeof VIAS; readonly supply: number };

function cutsIn(crossing: Box, { layer, size, pitch, margins }: (typeof VIAS)['metal5']): Rect[] {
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
export function crossingsOf({ layout, tech }: Macro, straps: readonly ChipStrap[]) {
  return straps.flatMap((strap) =>
    layout.pins
      .filter(({ name }) => name === [tech.power.vdd, tech.power.gnd][strap.supply])
      .filter((pin) =>
        strap.layer === 'metal5'
          ? pin.y0 <= strap.y0 && strap.y1 <= pin.y1
          : pin.x0 <= strap.x0 && strap.x1 <= pin.x1 && strap.y0 <= pin.y0 && pin.y1 <= strap.y1,
      )
      .map((pin) => {
        const shared =
          strap.layer === 'metal5'
            ? box([pin.x0, pin.x1], [strap.y0, strap.y1])
            : box([strap.x0, strap.x1], [pin.y0, pin.y1]);
        return { strap, window: { ...pin, ...shared }, cuts: cutsIn(shared, VIAS[strap.layer]) };
      }),
  );
}

/** What Magic, KLayout and netgen find, and any wire or cut that carries too much when only the crossings feed the macro. */
export async function faultsUnder(macro: Macro, straps: readonly ChipStrap[]): Promise<string[]> {
  const { name, layout, tech, ports, circuit } = macro;
  const supplies = [tech.power.vdd, tech.power.gnd];
  const crossings = crossingsOf(macro, straps);
  const signals = layout.pins.filter((pin) => !supplies.includes(pin.name));
  const labels = supplies.map((supply, k): PinShape => {
    const strap = crossings.find((crossing) => crossing.strap.supply === k)?.strap;
    return { ...(strap ?? straps.find((own) => own.supply === k)!), name: supply };
  });
  const rects = [...layout.top.rects, ...straps, ...crossings.flatMap(({ cuts }) => cuts)];
  const gds = writeGds({ ...layout, top: { ...layout.top, rects }, pins: [...signals, ...labels] }, chipTech);
  const workspace = { folder: scratch(), pdkRoot };
  const [magic, klayout] = await Promise.all([
    runMagic(gds, name, sky130, workspace),
    runKlayout(gds, name, cmosDeck(chipTech), workspace),
  ]);
  // An old netgen passes a pin that meets nothing.
  const { devices } = parseSubcircuit(magic.devices, sky130);
  const faults = [
    ...supplies
      .filter((supply) => !devices.some(({ bulk }) => bulk === supply))
      .map((supply) => `${supply} is open`),
    ...describeViolations([...magic.violations, ...klayout]),
    ...(await runLvs(magic.devices, writeSpice(name, circuit, tech), name, sky130, workspace)),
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
      .reduce((sum, { strap, cuts }) => sum + cuts.length * VIAS[strap.layer].milliamps, 0);
  return [
    ...places.filter(({ ratio }) => ratio > 1).map(({ layer, net, ratio }) => `${layer} of ${net}: ${ratio}`),
    ...supplies.filter((_, k) => capacity(k) < milliamps).map((supply) => `too few cuts for ${supply}`),
  ];
}
