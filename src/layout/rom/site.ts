import { andPlaneDimensions } from '../../tech/dimensions.js';
import { roundUp } from '../../tech/formula.js';
import { contactPads } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';

/** The lengths of one bit of a ROM. Its diffusion is unbroken, so its gates can stand closer than an array's. */
export interface RomSite {
  /** Of the word lines. */
  readonly pitch: number;
  /** From the last contact to the end of the diffusion. */
  readonly end: number;
  /** How far a row's contacts stand off its middle, away from its ground wire. */
  readonly shift: number;
  /** From row to row, with a ground wire between them and with none, and from a row to a strap. */
  readonly acrossGround: number;
  readonly acrossGap: number;
  readonly toStrap: number;
  /** Of the ground wire on the lowest metal. */
  readonly groundWidth: number;
  /** Of a via's pad on a bit line. */
  readonly viaLength: number;
}

/** Word lines that are all driven from one edge keep the pitch of its bank. */
export function romSite(tech: CmosTech, hasTwoEdges: boolean): RomSite {
  const dimension = andPlaneDimensions(tech);
  const { devices, rules, layers } = tech;
  const { cutSize, cutSpace, pads } = contactPads(tech, 'diffusion');
  const [diffusion, low] = pads;
  const [viaLow, viaHigh] = contactPads(tech, 'via0').pads;
  // On a wire, a pad needs no area of its own.
  const viaLength = dimension('via0.width') + 2 * (tech.contacts.via0?.metal1?.[1] ?? 0);
  const tightest = Math.max(
    devices.length + cutSize + 2 * rules.cutToGate,
    devices.length + layers.poly.space,
    cutSize + cutSpace,
    dimension('metal0.padShort') + layers.metal0.space,
    viaLength + layers.metal1.space,
    dimension('via0.width') + dimension('via0.space'),
    // A strap's contact stands between two word lines of the other edge.
    Math.ceil((dimension('poly.padShort') + devices.length) / 2) + dimension('padToPoly'),
    dimension('tap.padShort') + devices.length + 2 * Math.min(rules.cutToGate, rules.polyToDiffusion),
  );
  const pitch = hasTwoEdges
    ? Math.min(roundUp(tightest, 2), dimension('columnPitch'))
    : dimension('columnPitch');
  const groundWidth = Math.max(layers.metal0.width, viaLow.short);
  const beside = Math.max(low.long + layers.metal0.space, viaHigh.short + layers.metal1.space);
  const across = Math.max(
    low.long + 2 * layers.metal0.space + groundWidth,
    2 * (viaHigh.short + layers.metal1.space),
  );
  const wirePitch = dimension('wirePitch');
  const room = Math.min((devices.planeWidth - diffusion.short) >> 1, (wirePitch - beside) >> 1);
  const shift = Math.max(0, Math.min(room, Math.ceil((across - wirePitch) / 2)));
  return {
    pitch,
    end: Math.max(Math.ceil(diffusion.long / 2), rules.diffusionPastGate - ((pitch - devices.length) >> 1)),
    shift,
    acrossGround: roundUp(Math.max(wirePitch, across - 2 * shift), 2),
    acrossGap: Math.max(wirePitch, beside + 2 * shift),
    toStrap: Math.max(
      Math.ceil((wirePitch + dimension('strapInsert')) / 2),
      shift + dimension('metal0.padLong') + layers.metal0.space,
      shift + dimension('metal1.padLong') + layers.metal1.space,
    ),
    groundWidth,
    viaLength,
  };
}
