/** Face constraints: the codes of each literal's values should span a subcube that holds no other code. */
import type { Random } from '../../base/random.js';
import { type Cover, cubeAt, cubesOf } from '../../cube/cover.js';
import { hasValue, valuesOf } from '../../cube/cube.js';
import { acceptanceThreshold } from '../acceptance.js';

export interface Face {
  readonly members: readonly number[];
  readonly outsiders: readonly number[];
  /** The rows that have this literal, each of which may split if the constraint is broken. */
  readonly weight: number;
}

/**
 * The constraints that a symbolic cover puts on the one set of values that these variables share. A face
 * must hold the values that its row has in `needed`, and may hold the others that it has in `cover`.
 */
export function facesOf(cover: Cover, needed: Cover, variables: readonly number[]): Face[] {
  const faces = new Map<string, Face>();
  for (const variable of variables) {
    const all = [...Array(cover.domain.sizes[variable]).keys()];
    for (const [row, cube] of cubesOf(cover).entries()) {
      const members = valuesOf(cover.domain, cubeAt(needed, row), variable);
      if (members.length === 1) continue;
      const outsiders = all.filter((value) => !hasValue(cover.domain, cube, variable, value));
      if (outsiders.length === 0) continue;
      const key = `${members.join()} ${outsiders.join()}`;
      faces.set(key, { members, outsiders, weight: 1 + (faces.get(key)?.weight ?? 0) });
    }
  }
  return [...faces.values()];
}

/** The other values whose codes lie in the subcube that the face's codes span. */
function countIntruders({ members, outsiders }: Face, codes: readonly number[]): number {
  const corner = codes[members[0]];
  let spanned = 0;
  for (const member of members) spanned |= codes[member] ^ corner;
  let intruders = 0;
  for (const outsider of outsiders) if (((codes[outsider] ^ corner) & ~spanned) === 0) intruders++;
  return intruders;
}

/** For codes of any length. */
export function isMet({ members, outsiders }: Face, codes: readonly string[]): boolean {
  const corner = codes[members[0]];
  const shared = [...Array(corner.length).keys()].filter((bit) =>
    members.every((member) => codes[member][bit] === corner[bit]),
  );
  return outsiders.every((outsider) => shared.some((bit) => codes[outsider][bit] !== corner[bit]));
}

/** Gives one value another code, near its own or another value's. Whoever held that code gets the old one. */
export function movedCodes(codes: readonly number[], width: number, random: Random): number[] {
  const value = random.below(codes.length);
  const beside = codes[random.below(3) === 0 ? value : random.below(codes.length)];
  const target = random.below(4) === 0 ? beside : beside ^ (1 << random.below(width));
  return codes.map((code, other) => (other === value ? target : code === target ? codes[value] : code));
}

const TEMPERATURE = { first: 0.6, last: 0.03 };
const MOVES_PER_BIT = 150;
/** What a broken face costs beyond its first extra row, for each further intruder. It shows the way to 0. */
const INTRUDER_COST = 0.25;

/** Anneals from the best of `starts` to codes that break as few faces as it can, in about this much work. */
export function embedFaces(
  faces: readonly Face[],
  starts: readonly (readonly number[])[],
  width: number,
  work: number,
  random: Random,
): readonly number[] {
  const costOf = (codes: readonly number[]): number => {
    let cost = 0;
    for (const face of faces) {
      const intruders = countIntruders(face, codes);
      if (intruders > 0) cost += face.weight * (1 + INTRUDER_COST * (intruders - 1));
    }
    return cost;
  };
  let [current] = starts.map((codes) => ({ codes, cost: costOf(codes) })).sort((a, b) => a.cost - b.cost);
  const { length } = current.codes;
  const moves = Math.min(MOVES_PER_BIT * length * width, work / (length * (faces.length + 4)));
  let best = current;
  for (let move = 0; move < moves && best.cost > 0; move++) {
    const temperature = TEMPERATURE.first + ((TEMPERATURE.last - TEMPERATURE.first) * move) / moves;
    const codes = movedCodes(current.codes, width, random);
    const cost = costOf(codes);
    if (cost - current.cost <= temperature * acceptanceThreshold(random)) current = { codes, cost };
    if (current.cost < best.cost) best = current;
  }
  return best.codes;
}
