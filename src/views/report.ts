import type { Layout, Region } from '../api/masks.js';
import { type Power, REPORT_FORMAT, type Report, type ReportBase, type Times } from '../api/report.js';
import { signalPorts } from '../netlist/ports.js';
import { areaOf } from '../layout/geometry/geometry.js';
import { structureOf } from '../network/model.js';
import { totalOf } from '../network/size.js';
import { codeTables } from '../spec/symbolic/codes.js';
import type { SupplyFigures } from '../supply/analyse.js';
import { micrometres, squareMicrometres } from '../tech/tech.js';
import { latestOf, NOMINAL, slowCorner, worstDelay, type CornerTiming } from '../timing/model.js';
import { strapShortage, strapsWanted } from './flows/straps.js';
import { placeInTile } from './flows/tile.js';
import type { Drawn, Macro } from './macro.js';
import { partsOf } from './parts.js';
import { romFigures } from './rom/figures.js';
import { figure } from './text.js';

/** A region's or a plane's name, with its array where there are several. */
export function blockName({ name, array }: Pick<Region, 'name' | 'array'>, { regions }: Layout): string {
  return array !== undefined && regions.some((region) => region.array === 1)
    ? `${name} of array ${array}`
    : name;
}

export function reportBase({ name, tech, ports, layout }: Drawn): ReportBase {
  const total = layout.width * layout.height;
  const steps = new Map<string, number>();
  for (const region of layout.regions) steps.set(region.name, (steps.get(region.name) ?? 0) + areaOf(region));
  steps.set('margins', total - [...steps.values()].reduce((a, b) => a + b, 0));
  return {
    format: REPORT_FORMAT,
    name,
    tech: tech.name,
    techFile: tech.source === tech.name ? undefined : tech.source,
    inputs: ports.inputs.map((port) => port.name),
    outputs: ports.outputs.map((port) => port.name),
    renamed: signalPorts(ports).flatMap((port) =>
      port.name === port.original ? [] : { from: port.original, to: port.name },
    ),
    size: {
      widthUm: micrometres(tech, layout.width),
      heightUm: micrometres(tech, layout.height),
      areaUm2: squareMicrometres(tech, total),
    },
    areas: Object.fromEntries([...steps].map(([block, area]) => [block, squareMicrometres(tech, area)])),
    planes: layout.regions.flatMap((region) => {
      if (!region.sites) return [];
      const areaUm2 = squareMicrometres(tech, areaOf(region));
      const um2PerSite = areaUm2 / region.sites;
      const lambda2PerSite =
        tech.unitName === 'lambda' ? figure(um2PerSite / (tech.unitNm / 1000) ** 2) : undefined;
      return {
        name: region.name,
        array: region.array,
        sites: region.sites,
        areaUm2,
        um2PerSite: figure(um2PerSite),
        lambda2PerSite,
      };
    }),
  };
}

export function reportOf(macro: Macro): Report {
  const { array, network, circuit, timing } = macro;
  const [structure, parts] = [structureOf(network), partsOf(macro)];
  const rom = circuit.rom && romFigures(circuit.rom.rom);
  const [typical] = timing.corners;
  const slow = slowCorner(timing);
  const base = reportBase(macro);
  const tile = macro.tech.levelSupplies && placeInTile(base.size, macro.tech);
  return {
    ...base,
    kind: 'cmos',
    options: circuit.options,
    structure,
    rows: {
      before: macro.rowsBefore,
      after: array.terms.length,
      provenMinimum: macro.proven,
      laidOut: rom?.bitLines ?? totalOf(network, ({ terms }) => terms.length),
    },
    hazardFree: macro.hazardFree || undefined,
    encoding: macro.spec.symbolic && {
      ...macro.encoding,
      rows: array.terms.length,
      sets: codeTables(macro.spec),
    },
    transistors: parts.arrays.transistors + parts.gates.transistors,
    parts,
    rom,
    timing: {
      source: timing.source,
      ...timesOf(typical),
      slewNs: timing.slewsNs[NOMINAL],
      loadFf: timing.loadsFf[NOMINAL],
      slowCorner: slow?.corner.name,
      slowDelayNs: slow && figure(worstDelay(slow)),
      togetherFactor: figure(timing.togetherFactor),
      longestHighNs: circuit.options.style === 'dynamic' ? macro.tech.electrical.longestHighNs : undefined,
    },
    power: powerOf(typical),
    supplies: { ...suppliesOf(macro.supplies), straps: strapsWanted(macro) },
    tile: tile && { tiles: tile.tiles, share: figure(tile.share), shareOfOne: figure(tile.shareOfOne) },
    corners: timing.corners.map((timed) => {
      const { name, volts, celsius } = timed.corner;
      return { name, volts, celsius, ...timesOf(timed), ...powerOf(timed) };
    }),
    warnings: [
      ...timing.warnings,
      ...overloadOf(macro.supplies),
      ...strapShortage(macro),
      ...crowdingOf(macro),
      ...leakageOf(macro),
      ...(macro.advice ?? []),
    ],
    inputCount: array.inputCount,
    architecture: array.architecture,
    groups: array.groups,
    inverted: array.inverted,
    lines: array.lines,
    terms: array.terms.map(({ lines, outputs }) => ({ lines, outputs })),
    // The folds of an array that was not laid out would describe nothing.
    folding: structure === 'single' ? array.folding : undefined,
    network: structure !== 'single' ? { ...network, turned: undefined } : undefined,
    turned: network.turned,
    spec: macro.spec,
  };
}

function timesOf(timed: CornerTiming): Times {
  const { arcs, clock } = timed;
  const setups = [...(clock?.setup.values() ?? [])].flatMap(({ rise, fall }) => [
    rise[NOMINAL],
    fall[NOMINAL],
  ]);
  return {
    delayNs: figure(worstDelay(timed)),
    earliestNs: figure(-latestOf(arcs.map((arc) => -arc.earliest.delay[NOMINAL][NOMINAL])) || 0),
    ...(clock && {
      setupNs: figure(latestOf(setups)),
      holdNs: figure(clock.hold[NOMINAL][NOMINAL]),
      prechargeNs: figure(clock.leastLow),
      evaluateNs: figure(clock.leastHigh),
      periodNs: clock.leastPeriod && figure(clock.leastPeriod),
    }),
  };
}

function suppliesOf({
  worst,
  powerDropMv,
  groundRiseMv,
  milliamps,
}: SupplyFigures): NonNullable<Report['supplies']> {
  return {
    worstRatio: worst && figure(worst.ratio),
    worst: worst && { ...worst, milliamps: figure(worst.milliamps), ratio: figure(worst.ratio) },
    powerDropMv: figure(powerDropMv),
    groundRiseMv: figure(groundRiseMv),
    milliamps: figure(milliamps),
  };
}

export function describeSupplies({
  worstRatio,
  powerDropMv,
  groundRiseMv,
}: NonNullable<Report['supplies']>): string {
  const load =
    worstRatio === undefined ? '' : `${Math.round(100 * worstRatio)}% of the current limit at most, `;
  return `${load}${Math.round(powerDropMv)} mV drop, ${Math.round(groundRiseMv)} mV ground rise`;
}

function overloadOf({ worst }: SupplyFigures): string[] {
  if (!worst || worst.ratio <= 1) return [];
  const { layer, net, xUm, yUm, ratio } = worst;
  return [
    `${layer} of ${net} at (${xUm}, ${yUm}) um carries ${ratio.toFixed(2)} times its limit, with the widest supplies`,
  ];
}

function powerOf({ power }: CornerTiming): Power {
  const { staticUw, staticMostUw, leakageUw, energyPj } = power;
  return {
    staticUw: figure(staticUw),
    staticMostUw: figure(staticMostUw),
    leakageUw: figure(leakageUw),
    energyPj: figure(energyPj),
  };
}

function crowdingOf({ layout, tech }: Macro): string[] {
  return (layout.crowded ?? []).map(({ layer, x0, y0 }) => {
    const place = [x0, y0].map((length) => micrometres(tech, length)).join(', ');
    return `the masks break layers.${layer}.space at (${place}) um. Run plagen tech on the tech file`;
  });
}

function leakageOf({ circuit, timing, tech }: Macro): string[] {
  const { longestHighNs } = tech.electrical;
  const slowest = Math.max(...timing.corners.map((timed) => worstDelay(timed)));
  return circuit.options.style === 'dynamic' && slowest > longestHighNs
    ? [`slow silicon needs a longer clock pulse than fast, hot silicon allows. Give --style synchronous`]
    : [];
}
