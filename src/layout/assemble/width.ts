import { roundUp } from '../../tech/formula.js';
import { mayStackVias } from '../../tech/pads.js';
import { layerOf, spaceBeside, type CmosTech } from '../../tech/tech.js';
import type { Span } from '../geometry/geometry.js';
import { wellOverhang } from '../periphery/bank.js';
import { pinStep } from '../periphery/pins.js';
import { rightEdgeOf } from './place-cores.js';
import type { Body } from './plan.js';
import { fingerInset, leastLevelPin, leastUprightPin } from './supply-pins.js';
import { barInset } from './supply-rails.js';

/** The outline's sides, and the banks' columns between them. */
export class Width {
  /** From a power rail to the outline. */
  readonly pastRail: number;
  /** The x of the first column. */
  readonly bankX: number;
  private readonly left: number;
  /** The least that the planes need. */
  private readonly right: number;
  private readonly pitch: number;
  private readonly pastColumn: number;

  constructor(
    private readonly body: Body,
    private readonly tech: CmosTech,
  ) {
    const { and, railX } = body.first;
    const { dimension } = and;
    const { margin } = tech.outline;
    const { fingers, barWidth } = tech.power;
    const pitch = (this.pitch = dimension('columnPitch'));
    this.pastRail = Math.ceil(dimension('tap.padShort') / 2) + tech.rules.wellPastTap + margin;
    // Bars on a wiring layer take room beside the wires. Those above it take none.
    const pastWire = fingers
      ? 0
      : barInset(tech) + barWidth + tech.layers.metal1.space + (dimension('groundWidth') >> 1);
    this.pastColumn = Math.max(pastWire, wellOverhang(tech, dimension) + margin);

    // Where tracks and columns have one pitch, they must coincide, for a pin has no room to jog.
    const { pitch: track, offset } = tech.pins;
    this.left =
      track === pitch ? -offset - roundUp(this.pastRail - railX - offset, track) : railX - this.pastRail;
    this.bankX = roundUp(Math.max(this.left + this.pastColumn, fingers ? this.left : railX + pitch), pitch);
    if (body.rom) {
      const { groundX, words } = body.rom;
      this.right = Math.max(
        groundX + Math.max(pastWire, 2 * dimension('groundWidth')),
        this.rightOf(Math.round((words[words.length - 1] - this.bankX) / pitch) + 1),
      );
      return;
    }
    const last = body.cores[body.cores.length - 1];
    const { or, orX, link } = last;
    const lastColumn = Math.round((orX + or.wires[or.wires.length - 1] - this.bankX) / pitch);
    this.right = Math.max(
      rightEdgeOf(last) + tech.rules.wellPastDiffusion + margin,
      orX + or.grounds[or.grounds.length - 1] + pastWire,
      this.rightOf(lastColumn + 1),
      link.ground + barWidth,
    );
  }

  /** Under the planes, or more if one edge has so many pins. */
  leastColumns(pins: number): number {
    const { fingers } = this.tech.power;
    const step = pinStep(this.tech, this.body.first.and.dimension);
    const feeds = fingers ? Math.ceil((pins * step) / (fingers.feedEvery - 1)) + 1 : 0;
    // A feed of two columns always takes a pin's place. A pin that jogs keeps a column from a bar on its layer.
    const lost = mayStackVias(this.tech) ? feeds : 2 * feeds;
    const ends = !fingers && this.tech.pins.pitch !== this.pitch ? 2 * step : 0;
    return Math.max(this.columnsUpTo(this.leastRight), pins * step + lost + ends);
  }

  /** The narrowest outline on the site grid with at least so many columns, and all the columns that it has. */
  holding(wanted: number): { across: Span; columns: number } {
    const least = Math.max(this.leastRight, this.rightOf(wanted));
    const right = this.left + roundUp(least - this.left, this.tech.outline.site[0]);
    return { across: [this.left, right], columns: this.columnsUpTo(right) };
  }

  /** Level supply pins have a least length, and upright ones must keep apart. */
  private get leastRight(): number {
    const { tech } = this;
    const isLevel = tech.levelSupplies && !tech.levelSupplies.isTurned;
    const apart = 2 * leastUprightPin(tech) + spaceBeside(layerOf(tech, tech.power.layer), Infinity);
    return Math.max(this.right, this.left + (isLevel ? leastLevelPin(tech) + fingerInset(tech) : apart));
  }

  private rightOf(columns: number): number {
    return this.bankX + (columns - 1) * this.pitch + this.pastColumn;
  }

  private columnsUpTo(x: number): number {
    return Math.floor((x - this.pastColumn - this.bankX) / this.pitch) + 1;
  }
}
