import { deviceWidths } from '../../netlist/gates.js';
import { mayStackVias } from '../../tech/pads.js';
import type { Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import type { GateStub, PlacedBank } from '../periphery/bank-model.js';
import { lineUp } from '../periphery/line-up.js';
import type { PlacedPart } from '../periphery/parts.js';
import { exitLayer, pinStep } from '../periphery/pins.js';
import { feedColumns, railFeeds, tapColumns } from '../periphery/rails.js';
import type { PlacedBlock } from '../plane/d-block.js';
import { footGate } from '../plane/plane.js';
import type { AntennaPin } from './antennas.js';
import { wiringLayers } from './layers.js';
import { columnOf } from './router.js';

export interface GridPin extends AntennaPin {
  /** Nodes that a stub can join to it, or without one, a via from the layer below. */
  readonly options: readonly { readonly node: number; readonly stub?: GateStub }[];
  readonly runsThrough?: boolean;
}

/** The router's grid, of which a bank is a part. */
interface Grid {
  readonly blocked: Uint8Array;
  /** The node at one of the bank's own rows. */
  at(column: number, row: number, layer: number): number;
}

/** Pins stand apart while they then take no more than this share of the edge. */
const ROOMY = 0.9;

/** Marks what the router may use of a bank, and finds its pins. */
export class BankGrid {
  readonly pins = new Map<string, GridPin[]>();
  /** The net of each node that is the only way to one of its pins. */
  readonly reserved = new Map<number, string>();
  readonly exits: number[];
  /** By pin, its column, where the router does not choose it. */
  readonly fixedExits = new Map<string, number>();
  private readonly layers: readonly string[];

  constructor(
    private readonly bank: PlacedBank,
    private readonly tech: CmosTech,
    private readonly dimension: Scope,
    private readonly grid: Grid,
  ) {
    const { columns, rows } = bank;
    this.layers = wiringLayers(tech).layers;
    // The first row holds only terminals, and with metals to spare the lowest holds only pins.
    for (let row = 1; row < rows.length; row++)
      for (let column = 0; column < columns; column++)
        for (let layer = tech.layers.metal2 ? 1 : 0; layer < this.layers.length; layer++)
          grid.blocked[grid.at(column, row, layer)] = 0;
    this.blockRails();
    for (const placed of bank.placed) this.addPart(placed);
    for (const placed of bank.blocks) this.addBlock(placed);
    for (const { net, column, layers, mayRise, runsThrough, devices } of bank.terminals) {
      const above = mayRise && mayStackVias(tech) ? this.nodes(column, 0, this.layers.slice(-1)) : [];
      for (const node of above) grid.blocked[node] = 0;
      const gateWidth = devices === undefined ? undefined : Math.max(1, devices) * tech.devices.planeWidth;
      this.addPin(net, this.nodes(column, 0, layers), {
        options: above.map((node) => ({ node })),
        runsThrough,
        gateWidth,
      });
    }
    // A free track beside each pin lets a router reach it even where the macro is placed off the grid.
    const least = pinStep(tech, dimension);
    const step = bank.pins.length * (least + 1) <= ROOMY * columns ? least + 1 : least;
    const mayJogToBar = !tech.power.fingers && tech.pins.pitch !== dimension('columnPitch');
    this.exits = Array.from({ length: Math.ceil(columns / step) }, (_, k) => k * step)
      .filter((column) => !mayJogToBar || (column > 0 && column < columns - 1))
      .flatMap((column) => this.nodes(column, rows.length - 1, [exitLayer(tech)]))
      .filter((node) => !grid.blocked[node]);
    if (bank.pinsInOrder) this.fixPins();
  }

  private blockRails(): void {
    const { bank, tech } = this;
    const railRows = bank.rails.map(({ y }) => bank.rows.indexOf(y));
    for (const [from, to] of bank.underPullUps)
      for (let column = from; column <= to; column++)
        for (let row = 0; row < railRows[0]; row++) this.block(column, row, 'metal0', 'poly');
    railRows.forEach((row, rail) => {
      const { columns, joins } = railFeeds(bank, rail, tech);
      for (let column = 0; column < bank.columns; column++) this.block(column, row, 'metal0');
      for (const column of columns.flatMap((feed) => feedColumns(feed, bank, tech)))
        this.block(column, row, ...this.layers);
      for (const [from, to] of joins)
        for (let column = from; column <= to; column++) this.block(column, row, 'metal1');
      for (const column of tapColumns(bank, rail, tech)) this.block(column, row, 'poly');
    });
  }

  /** Gives each pin an exit of its own, in the order of the gates and as near to them as may be. */
  private fixPins(): void {
    const { exits, bank } = this;
    const at = (node: number): number => columnOf(node, bank.columns);
    const wishes = bank.pins
      .map((net) => {
        const nodes = (this.pins.get(net) ?? []).map((pin) => pin.nodes[0]);
        const outermost = bank.outward > 0 ? Math.max(...nodes) : Math.min(...nodes);
        const column = nodes.length > 0 ? at(outermost) : bank.columns >> 1;
        return { net, width: 1, at: exits.filter((exit) => at(exit) < column).length };
      })
      .sort((a, b) => a.at - b.at);
    if (wishes.length > exits.length) return;
    lineUp(wishes, exits.length).forEach((position, k) => {
      this.addPin(wishes[k].net, [exits[position]], { gateWidth: 0 });
      this.fixedExits.set(wishes[k].net, at(exits[position]));
    });
  }

  private nodes(column: number, row: number, layers: readonly string[]): number[] {
    return this.layers.flatMap((layer, k) => (layers.includes(layer) ? [this.grid.at(column, row, k)] : []));
  }

  private block(column: number, row: number, ...layers: string[]): void {
    for (const layer of layers) {
      const k = this.layers.indexOf(layer);
      if (k >= 0) this.grid.blocked[this.grid.at(column, row, k)] = 1;
    }
  }

  private addPin(net: string, nodes: number[], more: Partial<GridPin> = {}): void {
    this.pins.set(net, [...(this.pins.get(net) ?? []), { nodes, options: [], ...more }]);
  }

  private addBlock({ shape, tier, column }: PlacedBlock): void {
    const { block, frame, gateDepth, groundColumn, wireColumns } = shape;
    const [{ rows }, pullUpGate] = [this.bank, block.pullUp.gate];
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

    // The top of a stack must have a wire, where its pad alone is too small.
    const offered = mayStackVias(this.tech) ? this.layers : this.layers.slice(-1);
    for (const { net, slot, devices } of [...footGate(frame), ...block.gates]) {
      const row = rowAt(gateDepth + frame.gates[slot]);
      this.block(column, row, ...this.layers.filter((layer) => !offered.includes(layer)));
      this.addPin(net, this.nodes(column, row, offered), {
        gateWidth: Math.max(1, devices.length) * this.tech.devices.planeWidth,
      });
    }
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
      const stubs = (isFinger ? exits : []).flatMap((row) =>
        this.nodes(at, row, ['poly']).map((node) => ({
          node,
          stub: { column: at, y: rows[row], centre, side },
        })),
      );
      this.addPin(net, this.nodes(at, middle, ['poly', 'metal0']), {
        options: stubs,
        gateWidth: widths.n + widths.p,
      });
      if (this.tech.layers.metal2)
        for (const node of this.nodes(at, middle, ['metal1'])) this.reserved.set(node, net);
    });
  }
}
