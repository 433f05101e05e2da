import type { Cell } from '../../api/masks.js';
import { widthsOf } from '../../netlist/gates.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import type { Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import type { BankPlan } from './bank-model.js';
import { drawDTier } from './d-tier.js';
import { centred, oriented, widened, type Span } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import { feedColumns, railFeeds, tapColumns } from './rails.js';
import type { Tier } from './tiers.js';
import type { Tiles } from '../geometry/tiles.js';

/** Draws a bank in its own frame, with column 0 at x = 0. */
export function drawBank(name: string, plan: BankPlan, tiles: Tiles): Cell {
  const { tech } = tiles;
  const dimension = dimensionsOf(tech);
  const pitch = dimension('columnPitch');
  const sketch = new Sketch(tech);
  const across: Span = [0, (plan.columns - 1) * pitch];
  const sides = widened(across, wellOverhang(tech, dimension));

  for (const { part, tier, column } of plan.placed) {
    const { centre, nRail, pRail, direction } = plan.tiers[tier];
    const tile = tiles.get(part.kind, { ...widthsOf(part, tech), nRail, pRail });
    sketch.place(direction > 0 ? tile : oriented(tile, 'flippedY'), column * pitch, centre);
  }
  plan.tiers.forEach((tier, k) => {
    if (plan.blocks.some((block) => block.tier === k)) drawDTier(sketch, name, plan, k, sides, tiles);
    else drawBlankets(sketch, tier, across, sides, dimension);
  });
  plan.rails.forEach(({ y, boundary }, rail) => {
    const [tap, well] = boundary % 2 === 0 ? (['nTap', 'nwell'] as const) : (['pTap', 'pwell'] as const);
    const contact = tiles.made(tap, {}, (cell) => cell.contact(tap, 0, 0));
    const ends = widened(across, Math.ceil(dimension('tap.padLong') / 2));
    // Poly can pass under a rail only between separate taps.
    if (tech.layers.metal2) sketch.rect(tap, ends, centred(y, dimension('tap.padShort')));
    else sketch.surround(tap, ends, centred(y, dimension('tap.padShort')));
    sketch.rect(well, sides, widened(centred(y, dimension('tap.padShort')), tech.rules.wellPastTap));
    // The last pull-up may meet the rail up to half a column beyond the last gate.
    const beyond = Math.ceil((pitch + dimension('metal0.padShort')) / 2);
    sketch.rect(
      'metal0',
      [ends[0], Math.max(ends[1], across[1] + beyond)],
      centred(y, dimension('railWidth')),
    );
    const twin = plan.rails.at(rail + 1);
    if (twin?.boundary === boundary) sketch.rect(well, sides, [y, twin.y]);
    for (const column of tapColumns(plan, rail, tech)) sketch.place(contact, column * pitch, y);
    const { columns, joins } = railFeeds(plan, rail, tech);
    for (const [from, to] of joins)
      sketch.wire('metal1', dimension('metal1.padShort'), [from * pitch, to * pitch], [y, y]);
    for (const column of columns) {
      for (const via of ['via0', 'via1', 'via2'] as const) sketch.contact(via, column * pitch, y);
      const [, next] = feedColumns(column, plan, tech);
      for (const layer of next === undefined ? [] : ['metal1', 'metal2'])
        sketch.wire(layer, dimension('trackWidth'), [column * pitch, next * pitch], [y, y]);
    }
  });
  drawGateStubs(sketch, plan, dimension);
  return sketch.cell(`${tiles.prefix}_${name}`);
}

function drawBlankets(sketch: Sketch, tier: Tier, across: Span, sides: Span, dimension: Scope): void {
  const { centre, direction, nRail, pRail } = tier;
  const x = widened(across, dimension('diffusionEnd'));
  const beyond = dimension('railToDiffusion');
  const between = (a: number, b: number): Span => [centre + direction * a, centre + direction * b];
  sketch.surround('nDiffusion', x, between(-dimension('nInner'), beyond - nRail));
  sketch.surround('pDiffusion', x, between(dimension('pInner'), pRail - beyond));
  const { wellPastDiffusion } = sketch.tech.rules;
  sketch.rect('pwell', sides, between(wellPastDiffusion - dimension('nInner'), -nRail));
  sketch.rect('nwell', sides, between(dimension('pInner') - wellPastDiffusion, pRail));
  if (sketch.tech.layers.polyOpening) {
    sketch.wire('polyOpening', dimension('polyOpening.padShort'), across, [centre, centre]);
  }
}

/** How far a bank's wells pass its outer columns. */
export function wellOverhang({ rules }: CmosTech, dimension: Scope): number {
  return Math.max(
    dimension('diffusionEnd') + rules.wellPastDiffusion,
    Math.ceil(dimension('tap.padLong') / 2) + rules.wellPastTap,
  );
}

function drawGateStubs(sketch: Sketch, { gateStubs, rails }: BankPlan, dimension: Scope): void {
  const pitch = dimension('columnPitch');
  const { length } = sketch.tech.devices;
  for (const { column, y, centre, side } of gateStubs) {
    const gateX = column * pitch + (side * pitch) / 2;
    // Away from a rail the stub may end in a contact, whose pad it must meet without a notch.
    const height = rails.some((rail) => rail.y === y) ? length : dimension('poly.padShort');
    sketch.wire('poly', length, [gateX, gateX], [centre, y]);
    sketch.rect('poly', widened([column * pitch, gateX], length / 2), centred(y, height));
  }
}
