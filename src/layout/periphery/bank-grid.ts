import { deviceWidths } from '../../netlist/gates.js';
import type { Scope } from '../../tech/formula.js';
import type { CmosTech, Contact } from '../../tech/tech.js';
import type { PlacedBank } from './bank-plan.js';
import type { PlacedBlock } from '../plane/d-block.js';
import { lineUp } from './line-up.js';
import type { PlacedPart } from './parts.js';
import { EXIT_LAYER } from './pins.js';
import { footGate } from '../plane/plane.js';
import { nodeAt, type RoutingProblem } from './router.js';
import type { Tier } from './tiers.js';

export interface WiringLayers extends Pick<RoutingProblem, 'costs'> {
  readonly layers: readonly string[];
  readonly vias: readonly Contact[];
}

/** A gate's finger, drawn on from the tier's `centre` to a router node half a column to its side. */
export interface GateStub {
  readonly node: number;
  readonly centre: number;
  readonly side: number;
}

/** With only two metals, poly is the third layer, and the taps stand this many columns apart or more. */
const TAP_SPACING = 5;

/** Pins stand apart while they then take no more than this share of the edge. */
const ROOMY = 0.9;

/** With metals to spare, two run over the gates and the lowest serves only for their pins. */
export function wiringLayers(tech: CmosTech): WiringLayers {
  const [either, rows, columns] = [
    [3, 3],
    [2, 3],
    [3, 2],
  ] as const;
  const costs = [either, rows, columns];
  return tech.layers.metal2
    ? { layers: ['metal0', 'metal1', 'metal2'], vias: ['via0', 'via1'], costs }
    : { layers: ['poly', 'metal0', 'metal1'], vias: ['poly', 'via0'], costs };
}

/** The columns that a pin takes, if each is to have a routing track of its own. */
export function pinStep(tech: CmosTech, dimension: Scope): number {
  const ratio = tech.pins.pitch / dimension('columnPitch');
  return ratio <= 1 ? 1 : Math.ceil(ratio) + 1;
}

export function tapColumns(bank: PlacedBank, rail: number, tech: CmosTech): number[] {
  if (tech.layers.metal2) return Array.from({ length: bank.columns }, (_, column) => column);
  const { y } = bank.rails[rail];
  const adjoins = ({ centre, direction, nRail, pRail }: Tier): boolean =>
    y === centre - direction * nRail || y === centre + direction * pRail;
  const outputs = bank.placed
    .filter(({ tier }) => adjoins(bank.tiers[tier]))
    .map(({ part, column }) => column + part.footprint.output);
  const blockEnds = bank.blocks
    .filter(({ tier }) => adjoins(bank.tiers[tier]))
    .flatMap(({ shape, column }) => [column + shape.wireColumns[0], column + shape.columns - 1]);
  const underPullUps = rail === 0 ? [bank.pullUpsFrom, bank.columns - 1] : [];
  const taps: number[] = [];
  for (const column of [...outputs, ...blockEnds, ...underPullUps].sort((a, b) => a - b)) {
    if (column >= (taps.at(-1) ?? -Infinity) + TAP_SPACING) taps.push(column);
  }
  return taps;
}

/** What the router may and may not use. */
export class BankGrid {
  readonly blocked: Uint8Array;
  readonly pins = new Map<string, { nodes: number[]; stubs: GateStub[] }[]>();
  readonly exits = new Set<number>();
  private readonly layers: readonly string[];

  constructor(
    private readonly bank: PlacedBank,
    private readonly tech: CmosTech,
    private readonly dimension: Scope,
  ) {
    const { columns, rows, rails } = bank;
    this.layers = wiringLayers(tech).layers;
    this.blocked = new Uint8Array(nodeAt(columns, 0, rows.length, 0));
    const railRows = rails.map(({ y }) => rows.indexOf(y));
    for (let column = 0; column < columns; column++) {
      const underPullUps = column >= bank.pullUpsFrom ? [...rows.keys()].slice(0, railRows[0]) : [];
      for (const row of tech.layers.metal2 ? rows.keys() : [...railRows, ...underPullUps])
        this.block(column, row, 'metal0');
      for (const row of underPullUps) this.block(column, row, 'poly');
    }
    railRows.forEach((row, rail) => {
      for (const column of bank.feeds) this.block(column, row, ...this.layers);
      for (const column of tapColumns(bank, rail, tech)) this.block(column, row, 'poly');
    });
    for (const placed of bank.placed) this.addPart(placed);
    for (const placed of bank.blocks) this.addBlock(placed);
    for (const { net, column, layers } of bank.terminals) this.addPin(net, this.nodes(column, 0, layers));
    // A free track beside each pin lets a router reach it even where the macro is placed off the grid.
    const least = pinStep(tech, dimension);
    const step = bank.pins.length * (least + 1) <= ROOMY * columns ? least + 1 : least;
    for (let column = 0; column < columns; column += step) {
      for (const node of this.nodes(column, rows.length - 1, [EXIT_LAYER])) this.exits.add(node);
    }
  }

  /** Gives each pin an exit of its own, in the order of the gates and as near to them as may be. */
  fixPins(): void {
    const columnOf = (node: number): number => (node >> 2) % this.bank.columns;
    const exits = [...this.exits].filter((node) => !this.blocked[node]);
    const wishes = this.bank.pins
      .map((net) => {
        const column = columnOf(this.pins.get(net)?.[0].nodes[0] ?? 0);
        return { net, width: 1, at: exits.filter((exit) => columnOf(exit) < column).length };
      })
      .sort((a, b) => a.at - b.at);
    lineUp(wishes, exits.length).forEach((position, k) => this.addPin(wishes[k].net, [exits[position]]));
  }

  private nodes(column: number, row: number, layers: readonly string[]): number[] {
    return this.layers.flatMap((layer, k) =>
      layers.includes(layer) ? [nodeAt(this.bank.columns, column, row, k)] : [],
    );
  }

  private block(column: number, row: number, ...layers: string[]): void {
    for (const node of this.nodes(column, row, layers)) this.blocked[node] = 1;
  }

  private addPin(net: string, nodes: number[], stubs: GateStub[] = []): void {
    const pins = this.pins.get(net) ?? [];
    this.pins.set(net, pins);
    pins.push({ nodes, stubs });
  }

  private addBlock({ shape, tier, column }: PlacedBlock): void {
    const { block, frame, gateDepth, groundColumn, wireColumns } = shape;
    const { rows, pullUpGate } = this.bank;
    const { centre, direction, span, pRail, nRail } = this.bank.tiers[tier];
    const rowAt = (depth: number): number => rows.indexOf(centre - direction * depth);
    const ground = column + groundColumn;
    rows.forEach((y, row) => {
      const depth = direction * (centre - y);
      if (depth < -pRail || depth > nRail) return;
      const lower = depth <= span ? ['poly', 'metal0'] : [];
      const layers = depth >= 0 && depth <= span ? [...lower, 'metal1'] : lower;
      for (let at = column + 1; at < column + shape.columns; at++) this.block(at, row, ...layers);
      if (depth >= 0) this.block(ground, row, 'metal0', 'metal1', ...(depth < gateDepth ? ['metal2'] : []));
    });

    for (const { net, slot } of [...footGate(frame), ...block.gates])
      this.addPin(net, this.nodes(column, rowAt(gateDepth + frame.gates[slot]), this.layers));
    for (const { net, slot } of block.wires)
      this.addPin(
        net,
        [0, span].flatMap((depth) => this.nodes(column + wireColumns[slot], rowAt(depth), ['metal1'])),
      );
    if (pullUpGate !== this.tech.power.gnd)
      this.addPin(pullUpGate, this.nodes(ground, rowAt(0), this.layers.slice(-1)));
  }

  private addPart({ part, tier, column }: PlacedPart): void {
    const { dimension } = this;
    const { footprint } = part;
    const { centre, direction } = this.bank.tiers[tier];
    const { rows, rails } = this.bank;
    const middle = rows.indexOf(centre);
    const widths = deviceWidths(this.tech, part.size);
    const halfPad = Math.ceil(dimension('metal0.padShort') / 2);
    const strip = [middle];
    const exits: number[] = [];

    for (const type of ['n', 'p'] as const) {
      const step = type === 'p' ? direction : -direction;
      const edge = dimension(`${type}Inner`) + widths[type];
      let exit: number | undefined;
      for (let row = middle; ; row += step) {
        const beyond = Math.abs(rows[row] - centre) - edge;
        const atRail = rails.some(({ y }) => y === rows[row]);
        if (row !== middle && beyond <= -halfPad) strip.push(row);
        if (atRail || beyond >= dimension('polyClearance')) exit ??= row;
        for (let offset = 0; offset < footprint.columns; offset++) {
          const isSource = footprint[`${type}Sources`].includes(offset);
          if (isSource || beyond < halfPad + dimension('metal0.space'))
            this.block(column + offset, row, 'metal0');
          if (exit === undefined || (exit === row && offset === footprint.output))
            this.block(column + offset, row, 'poly');
        }
        if (atRail) break;
      }
      exits.push(exit ?? middle);
    }

    this.addPin(
      part.output,
      strip.flatMap((row) => this.nodes(column + footprint.output, row, ['metal0'])),
    );
    part.inputs.forEach((net, k) => {
      const at = column + footprint.inputs[k];
      const side = Math.sign(footprint.output - footprint.inputs[k]);
      // Only a finger between its own contact and the output's can be drawn on toward a rail.
      const isFinger = Math.abs(footprint.output - footprint.inputs[k]) === 1;
      const stubs = (isFinger ? exits : [])
        .flatMap((row) => this.nodes(at, row, ['poly']))
        .map((node) => ({ node, centre, side }));
      this.addPin(net, this.nodes(at, middle, ['poly', 'metal0']), stubs);
    });
  }
}
