/** Lays out those of the search's proposals that may be the best. */
import type { ArrayNetwork } from '../api/array.js';
import { Meter } from '../base/meter.js';
import { networkOfArray } from '../network/model.js';
import { budgetOf } from '../synthesize/select/budget.js';
import { estimateNetwork } from '../synthesize/structure/estimate.js';
import { areaOf, excessOf, type Proposal, type Room } from '../synthesize/structure/room.js';
import type { CmosBuilder, Size } from './cmos.js';
import type { Field } from './field.js';
import type { Wishes } from './wishes.js';

export interface Candidate extends Size {
  readonly builder: CmosBuilder;
  readonly network: ArrayNetwork;
}

/** Finalists within this multiple of the least area are as good as it. Timing makes synchronous arrays grow after they are weighed. */
export const nearTie = ({ isLatched }: Room): number => (isLatched ? 1.1 : 1.05);
/** Once one fits, so many proposals are laid out, and of those only the ones whose estimate is within this share of winning. */
const [MOST_LAYOUTS, ESTIMATE_TRUST] = [{ low: 2, normal: 4, high: 8 }, 0.94];
/** No single array is laid out against a network of less than this share of its estimated area. */
const SINGLE_BEATEN = 0.8;
/** If none routes as a candidate, one of less than this share of that is given all the work that it needs. */
const FAR_SMALLER = 0.7;
/** No speed is worth this multiple of the least area, unless a limit asks for it. */
const FOR_SPEED = 1.6;
/** One whose estimate is so many times too long will not fit. */
const FAR_OFF = 1.12;
/** After so many that do not route, the others will not. */
const MOST_UNROUTED = 3;

const turn = (network: ArrayNetwork): ArrayNetwork => ({
  ...network,
  turned: network.turned ? undefined : true,
});

export class Candidates {
  readonly list: Candidate[] = [];
  /** Whether the single array was left out, since it cannot win or is not wanted. */
  readonly isSingleBeaten: boolean;

  constructor(
    private readonly field: Field,
    private readonly wishes: Wishes,
  ) {
    const { builder, proposals, roms, isRomAlone = false } = field;
    const { room, options, pitch } = wishes;
    const incumbent = (): ArrayNetwork => field.network ?? builder.single(field.single(false).array);
    const beaten = SINGLE_BEATEN * areaOf(estimateNetwork(networkOfArray(field.single(true).array), room));
    const mayBeBeaten =
      !field.network && [...roms, ...proposals].some((proposal) => areaOf(proposal) < beaten);
    const wantsSingle = !room.mustSplit && !isRomAlone;
    if (wantsSingle && !mayBeBeaten) this.add(incumbent());
    const leastOf = (list: readonly Proposal[]): number => Math.min(...list.map(areaOf));
    for (const list of leastOf(proposals) < leastOf(roms) ? [proposals, roms] : [roms, proposals])
      this.addBestOf(list);
    const worthPersisting = proposals.find((proposal) => areaOf(proposal) < FAR_SMALLER * beaten);
    if (worthPersisting && mayBeBeaten && this.list.length === 0) {
      builder.persist(worthPersisting.network);
      this.add(worthPersisting.network);
    }
    this.isSingleBeaten = isRomAlone || (mayBeBeaten && this.leastArea() < beaten * pitch ** 2);
    if (!this.isSingleBeaten && (this.list.length === 0 || (mayBeBeaten && wantsSingle)))
      this.add(incumbent());
    if (options.maxDelay !== undefined && wishes.structure === 'single')
      for (const array of builder.finalists)
        if (builder.single(array) !== incumbent()) this.add(builder.single(array));
  }

  private addBestOf(list: readonly Proposal[]): void {
    const { roms, proposals } = this.field;
    const { room, options, pitch } = this.wishes;
    const farOff = Math.max(
      FAR_OFF,
      Math.min(...[...roms, ...proposals].map((proposal) => excessOf(proposal, room))),
    );
    let [tried, failed, scale] = [0, 0, 1];
    const [meter, { layoutWork }] = [new Meter(), budgetOf(options.effort)];
    for (const proposal of list) {
      const isSpent = failed >= MOST_UNROUTED || meter.spent > layoutWork;
      if (this.list.length > 0 && (isSpent || excessOf(proposal, room) > farOff)) continue;
      const expected = { width: proposal.width * pitch, height: proposal.height * pitch };
      const overLeast = (ESTIMATE_TRUST * scale * areaOf(expected)) / this.leastArea();
      const isHopeless = room.wantsSpeed
        ? overLeast > FOR_SPEED && options.maxDelay === undefined
        : overLeast > (roms.length > 0 ? nearTie(room) : 1) ||
          (overLeast > 0 && tried >= MOST_LAYOUTS[options.effort ?? 'normal']);
      if (isHopeless) continue;
      const size = this.add(
        this.wishes.isBetterTurned(expected) ? turn(proposal.network) : proposal.network,
        meter,
      );
      if (size) [tried, scale] = [tried + 1, Math.min(scale, areaOf(size) / areaOf(expected))];
      else failed++;
    }
  }

  /** Also on its side, if it then fits better. */
  private add(network: ArrayNetwork, meter?: Meter): Size | undefined {
    const size = this.lay(network, meter);
    return size && this.wishes.isBetterTurned(size) ? this.lay(turn(network), meter) : size;
  }

  private lay(network: ArrayNetwork, meter?: Meter): Size | undefined {
    const { builder } = this.field;
    const size = builder.measure(network, meter);
    if (size) this.list.push({ ...size, builder, network });
    return size;
  }

  /** Of those that have the shape that is wished for. */
  private leastArea(): number {
    return Math.min(...this.list.filter((candidate) => this.wishes.awkwardness(candidate) === 1).map(areaOf));
  }
}
