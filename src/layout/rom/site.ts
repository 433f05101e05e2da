import { andPlaneDimensions } from '../../tech/dimensions.js';
import { roundUp } from '../../tech/formula.js';
import { contactPads } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';

/** The lengths of one bit of a ROM. Its diffusion is unbroken, so its gates can stand closer than an array's. */
export interface RomSite {
  /** Of the word lines. */
  readonly pitch: number;
  /** What two word lines need more, to have a tap between them. */
  readonly tapInsert: number;
  /** From the last contact to the end of the diffusion. */
  readonly end: number;
  /** How far a row's bit line stands off its middle, away from its ground wire, and how far its contacts do. */
  readonly shift: number;
  readonly contactShift: number;
  /** The lowest metal round a contact, along the row and across it. */
  readonly pad: readonly [number, number];
  /** From row to row, with a ground wire between them and with none, and from a row to a strap. */
  readonly acrossGround: number;
  readonly acrossGap: number;
  readonly toStrap: number;
  /** Of that metal, from a contact to its ground wire. */
  readonly stubWidth: number;
  /** Whether the lowest metal conducts so well that a ground wire needs no other. */
  readonly isGroundBare: boolean;
  /** Of the ground wire on that metal. */
  readonly groundWidth: number;
  /** Of a via's pad on a bit line. */
  readonly viaLength: number;
}

/** Times the sheet resistance of the metal above. */
const BARE_OHMS = 2;

/** The least pad that lies along the row and holds a contact and a via, if one fits in the pitch. */
function levelPad(tech: CmosTech, pitch: number): readonly [number, number] | undefined {
  const { cutSize } = contactPads(tech, 'diffusion');
  const [via] = contactPads(tech, 'via0').pads;
  const [all, ends] = tech.contacts.diffusion.metal0;
  const { space, area = 0 } = tech.layers.metal0;
  const length = (pitch - space) & ~1;
  if (length < Math.max(cutSize + 2 * Math.max(all, ends), via.long)) return undefined;
  return [length, roundUp(Math.max(cutSize + 2 * all, via.short, area / length), 2)];
}

/** Word lines that are all driven from one edge keep the pitch of its bank. */
export function romSite(tech: CmosTech, hasTwoEdges: boolean): RomSite {
  const dimension = andPlaneDimensions(tech);
  const { devices, rules, layers } = tech;
  const { cutSize, cutSpace, pads } = contactPads(tech, 'diffusion');
  const [diffusion, low] = pads;
  const [viaLow, viaHigh] = contactPads(tech, 'via0').pads;
  // On a wire, a pad needs no area of its own.
  const viaLength = dimension('via0.width') + 2 * Math.max(...tech.contacts.via0.metal1);
  const tightest = Math.max(
    devices.length + cutSize + 2 * rules.cutToGate,
    devices.length + layers.poly.space,
    cutSize + cutSpace,
    dimension('metal0.padShort') + layers.metal0.space,
    viaLength + layers.metal1.space,
    dimension('via0.width') + dimension('via0.space'),
    // A strap's contact stands between two word lines of the other edge.
    Math.ceil((dimension('poly.padShort') + devices.length) / 2) + dimension('padToPoly'),
  );
  const pitch = hasTwoEdges
    ? Math.min(roundUp(tightest, 2), dimension('columnPitch'))
    : dimension('columnPitch');
  const tapToPoly = dimension('tapIsDiffusion')
    ? rules.polyToDiffusion
    : Math.min(rules.cutToGate, rules.polyToDiffusion);
  const besideTap = dimension('tap.padShort') + devices.length + 2 * tapToPoly;
  const level = levelPad(tech, pitch);
  const isLevel = level !== undefined && level[1] < low.long;
  const pad = isLevel ? level : ([low.short, low.long] as const);
  const isGroundBare = isLevel && (layers.metal0.ohms ?? Infinity) <= BARE_OHMS * (layers.metal1.ohms ?? 0);
  const groundWidth = isGroundBare ? layers.metal0.width : Math.max(layers.metal0.width, viaLow.short);
  const viaStep = Math.max(viaHigh.short + layers.metal1.space, layers.via0.width + layers.via0.space);
  const beside = Math.max(pad[1] + layers.metal0.space, viaStep);
  const across = Math.max(pad[1] + 2 * layers.metal0.space + groundWidth, (isGroundBare ? 1 : 2) * viaStep);
  const wirePitch = dimension('wirePitch');
  const inDiffusion = Math.max(0, (devices.planeWidth - diffusion.short) >> 1);
  const inPad = isLevel ? ((pad[1] - cutSize) >> 1) - tech.contacts.diffusion.metal0[0] : 0;
  const room = Math.min(inDiffusion + inPad, (wirePitch - beside) >> 1);
  const shift = Math.max(0, Math.min(room, Math.ceil((across - wirePitch) / 2)));
  return {
    pitch,
    tapInsert: roundUp(Math.max(0, besideTap - pitch), 2),
    end: Math.max(Math.ceil(diffusion.long / 2), rules.diffusionPastGate - ((pitch - devices.length) >> 1)),
    shift,
    contactShift: Math.min(shift, inDiffusion),
    pad,
    stubWidth: isLevel
      ? Math.max(viaLow.long, cutSize + 2 * Math.max(...tech.contacts.diffusion.metal0))
      : pad[0],
    isGroundBare,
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
