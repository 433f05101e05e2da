import { CheckError } from '../base/errors.js';
import { footGate, gateExtent } from '../layout/plane.js';
import type { PlaneFrame } from '../layout/plane-frame.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { Macro } from '../views/macro.js';
import type { Extraction } from './magic.js';
import { spiceStatements } from './netlist.js';

/** A gate line of a plane, in the layout's grid steps. */
interface GateLine {
  readonly upright: boolean;
  readonly across: number;
  readonly extent: readonly [number, number];
  /** Where metal meets it. */
  readonly fed: readonly number[];
}

/**
 * The extracted subcircuit with what Magic's SPICE leaves out: each node's capacitance to the substrate,
 * and, where the macro is given, the resistance of the planes' poly lines as ladders.
 */
export function withParasitics({ parasitics }: Extraction, tech: CmosTech, macro?: Macro): string {
  if (!parasitics) throw new Error('the layout was extracted without its parasitics');
  const statements = spiceStatements(parasitics.spice).filter(([first]) => !/^\.(ends|option)/i.test(first));
  const record = parasitics.record.split('\n').map((line) => line.replaceAll('"', '').split(' '));
  const [, , capacitanceScale, centimicrons] = record.find(([kind]) => kind === 'scale')?.map(Number) ?? [];
  const devices = statements.filter(([first]) => /^[MX]/i.test(first));
  const used = new Set(devices.flatMap((words) => words.slice(1, 4)));
  const attofarads = new Map(
    record
      .filter(([kind, name]) => kind === 'node' && used.has(name))
      .map(([, name, , value]) => [name, Number(value) * capacitanceScale]),
  );

  const ladders: string[] = [];
  if (macro) {
    const steps = (10 * centimicrons) / tech.gridNm;
    const places = placesOf(devices, parasitics.record).map((place) => place.map((value) => value * steps));
    const onLines = devicesByLine(gateLines(macro), places, tech);
    for (const [line, members] of onLines) {
      const net = devices[members[0].device][2];
      ladders.push(...ladder(line, net, members, devices, attofarads, tech));
    }
  }
  const capacitors = [...attofarads].map(
    ([node, value]) => `C_${node} ${node} ${tech.power.gnd} ${(value / 1000).toFixed(4)}f`,
  );
  const numbered = [...ladders, ...capacitors].map((line, k) => line.replace(/^(.)\S*/, `$1added${k}`));
  return [...statements.map((words) => words.join(' ')), ...numbered, '.ends', ''].join('\n');
}

/** Where each device lies. The record lists them in another order, so they are matched by their nodes. */
function placesOf(devices: readonly string[][], record: string): number[][] {
  const keyOf = (gate: string, ...ends: string[]): string => [gate, ...ends.sort()].join(' ');
  const places = new Map<string, number[][]>();
  for (const line of record.split('\n').filter((text) => text.startsWith('device '))) {
    const [, gate, ...ends] = [...line.matchAll(/"([^"]*)"/g)].map(([, node]) => node);
    const key = keyOf(gate, ...ends);
    places.set(key, [...(places.get(key) ?? []), line.split(' ').slice(3, 5).map(Number)]);
  }
  return devices.map(([name, drain, gate, source]) => {
    const place = places.get(keyOf(gate, drain, source))?.pop();
    if (!place) throw new CheckError(`Magic's record has no device like ${name} of its netlist`);
    return place;
  });
}

function gateLines({ plan }: Macro): GateLine[] {
  const { and, or, orX, link, sides, outline } = plan;
  const linesOf = (
    frame: PlaneFrame,
    upright: boolean,
    feeds: readonly [number, number],
    along: number,
    across: number,
  ): GateLine[] =>
    [...footGate(frame), ...frame.plane.gates].map((gate) => {
      const [start, end] = gateExtent(frame, gate, feeds);
      const straps = frame.straps.filter((strap) => (strap - start) * (strap - end) < 0);
      return {
        upright,
        across: frame.gates[gate.slot] + across,
        extent: [Math.min(start, end) + along, Math.max(start, end) + along],
        fed: [start, ...straps].map((position) => position + along),
      };
    });
  return [
    ...linesOf(and, true, [sides[0].terminalY, sides[sides.length - 1].terminalY], -outline.y0, -outline.x0),
    ...linesOf(or, false, [link.feed - orX, link.feed - orX], orX - outline.x0, -outline.y0),
  ];
}

interface Member {
  readonly device: number;
  readonly along: number;
}

/** Magic places a device at the lower left corner of its gate. */
function devicesByLine(
  lines: readonly GateLine[],
  places: readonly number[][],
  { devices }: CmosTech,
): Map<GateLine, Member[]> {
  const byTrack = new Map<string, GateLine[]>();
  for (const line of lines) {
    const key = `${line.upright} ${line.across}`;
    byTrack.set(key, [...(byTrack.get(key) ?? []), line]);
  }
  const members = new Map(lines.map((line): [GateLine, Member[]] => [line, []]));
  places.forEach(([x, y], device) => {
    for (const [upright, across, corner] of [
      [true, x, y],
      [false, y, x],
    ] as const) {
      const along = Math.round(corner) + devices.planeWidth / 2;
      const candidates = byTrack.get(`${upright} ${Math.round(across) + devices.length / 2}`) ?? [];
      const line = candidates.find(({ extent }) => along >= extent[0] && along <= extent[1]);
      if (line) members.get(line)?.push({ device, along });
    }
  });
  return new Map([...members].filter(([, list]) => list.length > 0));
}

/** Gives each device on a line a gate node of its own, and moves the poly's share of the capacitance there. */
function ladder(
  line: GateLine,
  net: string,
  members: readonly Member[],
  devices: string[][],
  attofarads: Map<string, number>,
  tech: CmosTech,
): string[] {
  const points = [
    ...line.fed.map((along) => ({ along, node: net })),
    ...members.map(({ device, along }) => ({ along, node: (devices[device][2] = `${net}_tap${device}`) })),
  ].sort((a, b) => a.along - b.along);
  const { polyOhms, capacitanceFf } = tech.electrical;
  const total = attofarads.get(net) ?? 0;
  const length = line.extent[1] - line.extent[0];
  const perStep = Math.min(total / length, 1000 * capacitanceFf.poly * micrometres(tech, 1));
  return points.slice(1).flatMap((point, k) => {
    const before = points[k];
    const distance = point.along - before.along;
    if (point.node === before.node) return [];
    attofarads.set(net, (attofarads.get(net) ?? 0) - perStep * distance);
    for (const { node } of [before, point])
      attofarads.set(node, (attofarads.get(node) ?? 0) + (perStep * distance) / 2);
    return [`R ${before.node} ${point.node} ${((polyOhms * distance) / tech.devices.length).toFixed(1)}`];
  });
}
