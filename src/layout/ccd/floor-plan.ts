/**
 * Where everything in a CCD PLA lies. From the left: input feeders, step generators, columns, clock trunks.
 * Packets run down the columns, from the sources to the sense stages. Every pin is on the bottom edge.
 */
import type { WindowTerm } from '../../api/ccd-report.js';
import { stepsOf, termsOf, type Step, type ValuedArray } from '../../multivalued/array.js';
import type { Scope } from '../../tech/formula.js';
import { PHASES } from '../../tech/ccd/signals.js';

/** One link of a channel's chain. `low` and `high` are its ends along the channel. */
export interface Electrode {
  readonly kind: 'junction' | 'barrier' | 'well';
  readonly low: number;
  readonly centre: number;
  readonly high: number;
}

type Chain<Name extends string> = Readonly<Record<Name, Electrode>>;

export interface Row {
  readonly step: Step;
  /** Where a packet waits before this row's gates. */
  readonly storage: Electrode;
  readonly gates: Electrode;
  /** The y of the step line, and of the generator's channel. */
  readonly stepLine: number;
  readonly biasLine: number;
}

export interface Column {
  readonly x: number;
  readonly term: WindowTerm;
  /** Its position among the array's terms. */
  readonly index: number;
}

/** The columns of one output. Its summing well and sense stage lie under the first. */
export interface Group {
  readonly first: number;
  readonly last: number;
  readonly columns: readonly Column[];
}

export interface CcdPlan {
  readonly width: number;
  readonly height: number;
  /** The x of each vertical line outside the generators. */
  readonly tapX: number;
  readonly inputXs: readonly number[];
  readonly feederXs: Readonly<Record<'vzero' | 'vfull' | 'inject', number>>;
  readonly trunkXs: ReadonlyMap<string, number>;
  /** The y at which vertical lines meet their pins. */
  readonly pinContactY: number;
  readonly generator: Chain<
    'diode' | 'entry' | 'meter' | 'transfer' | 'threshold' | 'spill' | 'node' | 'reset' | 'drain'
  >;
  /** Where horizontal lines have their contacts, left of the columns, and where they end on the right. */
  readonly strapX: number;
  readonly right: number;
  readonly groups: readonly Group[];
  readonly source: Chain<'transfer' | 'well' | 'entry' | 'diode'>;
  /** From the top down. */
  readonly rows: readonly Row[];
  readonly sense: Chain<
    'output' | 'follower' | 'drain' | 'clear' | 'node' | 'spill' | 'sum' | 'entry' | 'collector'
  >;
}

/** Lays electrodes end to end, each call after the last. */
class ChainBuilder {
  constructor(
    private readonly dimension: Scope,
    private end: number,
  ) {}

  junction(): Electrode {
    return this.next('junction', 'junctionLength');
  }

  barrier(): Electrode {
    return this.next('barrier', 'barrierLength');
  }

  well(length = 'devices.wellLength'): Electrode {
    return this.next('well', length);
  }

  private next(kind: Electrode['kind'], length: string): Electrode {
    const low = this.end;
    this.end += this.dimension(length);
    return { kind, low, centre: (low + this.end) / 2, high: this.end };
  }
}

export function planCcd(array: ValuedArray, dimension: Scope): CcdPlan {
  const [pitch, halfWire, margin] = ['trackPitch', 'halfWire', 'outline.margin'].map(dimension);
  const implant = dimension('rules.implantPastChannel');
  const pinContactY = dimension('pins.length') + pitch;
  const tapX = margin + implant + halfWire;
  const feederX = (position: number): number => tapX + implant + pitch * (position + 1);
  const [vzero, vfull, inject] = [0, 1, 2].map((position) => feederX(array.inputCount + position));

  const across = new ChainBuilder(dimension, inject + pitch);
  const generator = {
    diode: across.junction(),
    entry: across.barrier(),
    meter: across.well(),
    transfer: across.barrier(),
    threshold: across.well(),
    spill: across.barrier(),
    node: across.junction(),
    reset: across.barrier(),
    drain: across.junction(),
  };
  const strapX = generator.drain.high + 2 * implant + dimension('nImplant.space') + pitch;
  const groups = groupsOf(
    array,
    strapX + Math.max(pitch, dimension('tab')) + dimension('gateEnd'),
    dimension,
  );
  const right = groups[groups.length - 1].last + dimension('tab') + halfWire;
  const trunks = ['clear', ...PHASES].map((net, k) => [net, right + pitch * (k + 1)] as const);

  const up = new ChainBuilder(dimension, pinContactY + pitch);
  const sense = {
    output: up.junction(),
    follower: up.barrier(),
    drain: up.junction(),
    clear: up.barrier(),
    node: up.junction(),
    spill: up.barrier(),
    sum: up.well(),
    entry: up.barrier(),
    collector: up.well('storageLength'),
  };
  const offset = dimension('trackOffset');
  const rows = stepsOf(array)
    .reverse()
    .map((step): Row => {
      const [gates, storage] = [up.barrier(), up.well('storageLength')];
      return { step, gates, storage, stepLine: gates.centre + offset, biasLine: gates.centre - offset };
    })
    .reverse();
  const source = { transfer: up.barrier(), well: up.well(), entry: up.barrier(), diode: up.junction() };

  return {
    width: right + pitch * trunks.length + halfWire + margin,
    height: source.diode.high + implant + margin,
    tapX,
    inputXs: Array.from({ length: array.inputCount }, (_, input) => feederX(input)),
    feederXs: { vzero, vfull, inject },
    trunkXs: new Map(trunks),
    pinContactY,
    generator,
    strapX,
    right,
    groups,
    source,
    rows,
    sense,
  };
}

/** An output with no terms keeps the place of one column, for its sense stage. */
function groupsOf(array: ValuedArray, firstX: number, dimension: Scope): Group[] {
  const pitch = dimension('columnPitch');
  const indices = new Map(array.terms.map((term, index) => [term, index]));
  let next = firstX;
  return Array.from({ length: array.outputCount }, (_, output) => {
    const first = next;
    const columns = termsOf(array, output).map((term, k) => ({
      x: first + k * pitch,
      term,
      index: indices.get(term) ?? k,
    }));
    next += Math.max(1, columns.length) * pitch;
    return { first, last: next - pitch, columns };
  });
}
