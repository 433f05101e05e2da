/** The netlist that ngspice judges a macro by: Magic's transistors and capacitances, on resistive wires. */
import { connect, POWER } from '../../extract/connect.js';
import { sharedOut } from '../../extract/elmore.js';
import { meshOf } from '../../extract/resistance.js';
import type { CmosTech } from '../../tech/tech.js';
import { couplingPlaces } from './coupling-places.js';
import type { Extraction } from '../tools/magic.js';
import { matchExtraction } from '../tools/magic-record.js';
import { masksInGds } from '../tools/gds-masks.js';
import { thinned } from './thin-mesh.js';

/** Near enough for any gate, in choosing which nodes to keep. */
const GATE_FF = 0.5;

/** The supplies stay ideal. Magic's own wire resistance differs too much between its versions to be of use. */
export function withParasitics(extraction: Extraction, gds: Uint8Array, top: string, tech: CmosTech): string {
  const connections = connect(masksInGds(gds, top, tech), tech);
  const { head, cards, names, toSubstrate, capacitors } = matchExtraction(extraction, connections);
  const mesh = meshOf(connections, tech, (net) => net > POWER && names.has(net));
  const total = toSubstrate.slice();
  for (const { a, b, femtofarads } of capacitors) {
    for (const net of [a, b]) total[net] += femtofarads;
  }
  const loads = sharedOut(mesh, total);
  connections.devices.forEach(
    (_, k) => mesh.terminals[3 * k] >= 0 && (loads[mesh.terminals[3 * k]] += GATE_FF),
  );
  const { keptAs, resistors, shares } = thinned(mesh, loads, sharedOut(mesh, toSubstrate));

  const pinNodes = new Map([...mesh.pins].map(([name, node]) => [node, name]));
  const nameOf = (node: number): string => pinNodes.get(node) ?? `_w${node}`;
  const nodeName = (node: number, net: number): string =>
    node < 0 ? (names.get(net) ?? '') : nameOf(keptAs[node]);
  const devices = cards.map((card, k) => {
    const { drain, gate, source } = connections.devices[k];
    const [onGate, onDrain, onSource] = [gate, drain, source].map((strip, terminal) =>
      nodeName(mesh.terminals[3 * k + terminal], connections.netOf[strip]),
    );
    const isTurned = card[1] !== names.get(connections.netOf[drain]);
    return [card[0], isTurned ? onSource : onDrain, onGate, isTurned ? onDrain : onSource, ...card.slice(4)];
  });
  const between = new Map([...shares].map(([node, value]) => [`${nameOf(node)} ${tech.power.gnd}`, value]));
  const placesOf = couplingPlaces(mesh, connections.netCount);
  for (const { a, b, femtofarads } of capacitors) {
    const places = placesOf(a, b, femtofarads);
    for (const [onA, onB] of places) {
      const nodes = `${nodeName(onA, a)} ${nodeName(onB, b)}`;
      between.set(nodes, (between.get(nodes) ?? 0) + femtofarads / places.length);
    }
  }
  const added = [
    ...resistors.map(({ a, b, ohms }, k) => [`R${k}`, nameOf(a), nameOf(b), ohms.toFixed(2)]),
    ...[...between].map(([nodes, value], k) => [`C${k}`, nodes, `${value.toFixed(5)}f`]),
  ];
  return [head, ...devices, ...added, ['.ends'], []].map((words) => words.join(' ')).join('\n');
}
