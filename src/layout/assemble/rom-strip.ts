/** A ROM between its banks: its terminals, its shapes and supplies, and its parts by name. */
import type { Region, Trace } from '../../api/masks.js';
import { netOf, type Circuit } from '../../netlist/circuit.js';
import type { Edge } from '../../netlist/plane.js';
import { wireMilliamps } from '../../netlist/pull-ups.js';
import { romGateCounts } from '../../netlist/rom/core.js';
import type { CmosTech } from '../../tech/tech.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';
import { farEnd } from '../plane/plane-frame.js';
import { pullUpPositions } from '../plane/plane.js';
import { drawPullUps } from '../plane/pull-ups.js';
import type { RomFrame } from '../rom/frame.js';
import { drawMultiplexer, selectLines, trackExtents } from '../rom/multiplexer.js';
import { bitLineY, drawRomPlane, wordExtent } from '../rom/plane.js';
import { wiringLayers } from '../wiring/layers.js';
import type { Lead, Side } from './plan.js';

const feedsOf = (sides: readonly Side[]): Record<Edge, number> => ({
  bottom: sides[0].terminalY,
  top: sides[sides.length - 1].terminalY,
});

/** With every sense wire low. */
export function romMilliamps({ core }: RomFrame, tech: CmosTech): number {
  return core.senses.length * wireMilliamps(core.pullUp.length, false, tech);
}

export function romLeads(
  circuit: Circuit,
  frame: RomFrame,
  { edge, terminalY }: Pick<Side, 'edge' | 'terminalY'>,
  tech: CmosTech,
): Omit<Lead, 'column'>[] {
  const { core, and, words, straps } = frame;
  const [upper, crossing] = tech.layers.metal2 ? ['metal2', 'metal2'] : ['metal1', 'metal0'];
  const gateLayers = tech.layers.metal2 ? ['metal1'] : wiringLayers(tech).layers;
  const devices = romGateCounts(core);
  const isOffGrid = frame.site.pitch !== and.gatePitch;
  const leads: Omit<Lead, 'column'>[] = core.wordLines.flatMap(({ net, edge: own }, k) =>
    own === edge
      ? {
          net: netOf(circuit, net),
          x: words[k],
          devices: devices.get(net),
          layers: gateLayers,
          fromY: isOffGrid ? terminalY : undefined,
          mayRise: !isOffGrid && upper === 'metal2' && straps[edge].length === 0,
        }
      : [],
  );
  frame.leads.forEach(({ x, edge: own }, column) => {
    const net = core.senses[column];
    const fromY = and.wires[core.multiplexer.tracks.get(net) ?? 0];
    if (own === edge) leads.push({ net, x, fromY, layers: [crossing], isWeak: true });
  });
  if (edge === 'top') return leads;
  const x = pullUpPositions(and)[0] - and.dimension('pullUpStrap');
  return [
    { net: core.pullUp.gate, x, fromY: and.grounds[0], layers: [upper] },
    ...selectLines(frame, terminalY).map(({ net, x }) => ({
      net: netOf(circuit, net),
      x,
      layers: gateLayers,
      devices: devices.get(net),
    })),
    ...leads,
  ];
}

export function drawRom(sketch: Sketch, frame: RomFrame, sides: readonly Side[], tiles: Tiles): void {
  const feeds = feedsOf(sides);
  sketch.place(drawRomPlane(frame, feeds, tiles), 0, 0);
  sketch.place(drawMultiplexer(frame, feeds.bottom, tiles), 0, 0);
  sketch.place(drawPullUps('pullups', frame.and, {}, tiles), pullUpPositions(frame.and)[0], 0);
}

export function romRegions({ and, core, railX, groundX, contacts, site }: RomFrame): Region[] {
  const rows: Span = [and.grounds[0] - and.dimension('halfTap'), farEnd(and)];
  const borders = [railX, and.contacts[0] - and.dimension('diffusionEnd'), contacts[0] - site.end, groundX];
  return ['pull-ups', 'multiplexer', 'ROM plane'].map((name, k) => ({
    name,
    ...box([borders[k], borders[k + 1]], rows),
    sites: k === 2 ? core.wordLines.length * core.ties.length : undefined,
  }));
}

export function romTraces(frame: RomFrame, sides: readonly Side[], width: number): Trace[] {
  const { core, and, words, contacts } = frame;
  const feeds = feedsOf(sides);
  const narrow = Math.min(width, frame.site.pitch - (width >> 2));
  return [
    ...core.wordLines.map(({ net, edge }, k) => ({
      net,
      ...box(centred(words[k], narrow), wordExtent(frame, edge, feeds)),
    })),
    ...selectLines(frame, feeds.bottom).map(({ net, x, extent }) => ({
      net,
      ...box(centred(x, width), extent),
    })),
    ...[...trackExtents(frame)].map(([net, [left, right]]) => {
      const row = core.multiplexer.tracks.get(net) ?? 0;
      const isBitLine = core.multiplexer.rows[row]?.net === net;
      const across: Span = [left, isBitLine ? contacts[contacts.length - 1] : right];
      return {
        net,
        ...box(
          widened(across, width >> 2),
          centred(isBitLine ? bitLineY(frame, row) : and.wires[row], width),
        ),
      };
    }),
  ];
}
