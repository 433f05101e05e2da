/** What the template and the layout take for granted of a CMOS process. */
import { contactPads } from './pads.js';
import type { CmosTech, Contact, Demand } from './tech.js';

export function checkCmosConsistency(tech: CmosTech, demand: Demand): void {
  const { layers, contacts, devices, planes, power } = tech;
  const highest = Number(power.layer.slice(-1));
  for (const level of [2, 3, 4, 5] as const) {
    const [metal, via] = [`metal${level}`, `via${level - 1}`];
    const given = { [`layers.${metal}`]: layers[metal], [`layers.${via}`]: layers[via] };
    for (const [key, value] of Object.entries({ ...given, [`contacts.${via}`]: contacts[via as Contact] })) {
      const needed = level <= highest;
      demand(
        needed === Boolean(value),
        key,
        `is ${needed ? 'needed' : 'unused'} when power.layer is ${power.layer}`,
      );
    }
  }
  const upper = highest > 1;
  demand(upper === Boolean(power.fingers), 'power.fingers', 'goes with a power.layer above metal1');
  demand(upper || !planes.strapEvery, 'planes.strapEvery', 'needs a power.layer above metal1');
  const libraries = Object.values(tech.signoff.spice?.corners ?? {}).flatMap(({ liberty }) => liberty ?? []);
  demand(new Set(libraries).size === libraries.length, 'signoff.spice.corners', 'two have one liberty name');
  demand(layers[tech.pins.layer], 'pins.layer', 'is not among the layers');
  demand(
    !contacts.poly.polyOpening === !layers.polyOpening,
    'contacts.poly.polyOpening',
    'this key and layers.polyOpening go together',
  );
  demand(power.vdd.toLowerCase() !== power.gnd.toLowerCase(), 'power.gnd', 'must differ from power.vdd');
  for (const key of ['groundEvery', 'footEvery'] as const) {
    const times = (planes.strapEvery ?? 0) / (planes[key] ?? planes.groundEvery);
    demand(
      Number.isInteger(times) && times !== 1,
      'planes.strapEvery',
      `must be planes.${key} times 2 or more`,
    );
  }
  const contactLength = contactPads(tech, 'diffusion').pads[0].long;
  for (const key of ['planeWidth', 'nWidth', 'pWidth'] as const) {
    demand(
      devices[key] >= contactLength,
      `devices.${key}`,
      `must be ${(contactLength * tech.gridNm) / tech.unitNm} or more, to hold a contact`,
    );
  }
  for (const key of ['length', 'pullUpLength'] as const) {
    demand(devices[key] >= layers.poly.width, `devices.${key}`, 'is below layers.poly.width');
  }
  demand(
    devices.shorterPullUps.every((length) => length >= layers.poly.width),
    'devices.shorterPullUps',
    'has one below layers.poly.width',
  );
  for (const key of ['length', 'planeWidth'] as const) {
    demand(devices[key] % 2 === 0, `devices.${key}`, 'must be an even number of grid steps');
  }
  demand(layers.nImplant ?? layers.pImplant, 'layers.pImplant', 'give this layer, or nImplant, or both');
  demand(
    power.barWidth >= (layers[upper ? 'metal3' : 'metal1']?.width ?? 0),
    'power.barWidth',
    "is below its layer's width",
  );
}
