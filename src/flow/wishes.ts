/** What a build's options ask of its structure, outline and delay. */
import type { BuildOptions } from '../api/options.js';
import { InputError } from '../base/errors.js';
import { leastLevelPin } from '../layout/assemble/supply-pins.js';
import { mayTurn } from '../layout/assemble/turn.js';
import { isLayered } from '../layout/wiring/layers.js';
import { mostUnstrapped } from '../netlist/arrange.js';
import type { SynthesisOptions } from '../synthesize/options.js';
import { overhang, type Room } from '../synthesize/structure/room.js';
import { dimensionsOf } from '../tech/dimensions.js';
import { tileRoom } from '../tech/flows.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { CmosBuilder, Size } from './cmos.js';

/** With no wish, a macro above this area in square column pitches is at most so many times as long as it is wide. */
const DEFAULT_SHAPE = { ratio: 3, fromArea: 6600 };

/** An array whose outline is too long costs this many times more, so that any that fits is better. */
const MISFIT = 100;

/** A macro for Tiny Tapeout fits the height of one tile, unless it is given a height of its own. */
export function withinTile(options: BuildOptions, tech: CmosTech): BuildOptions {
  return tech.levelSupplies
    ? { ...options, maxHeight: options.maxHeight ?? tileRoom(tech)?.height }
    : options;
}

export class Wishes {
  readonly structure: NonNullable<BuildOptions['structure']>;
  readonly room: Room;
  /** A column pitch, in micrometres. */
  readonly pitch: number;

  constructor(
    readonly options: BuildOptions,
    readonly tech: CmosTech,
  ) {
    const { decoders, fold, engine, exact, hazardFree, goal, maxWidth, maxHeight, maxDelay } = options;
    for (const [name, value] of Object.entries({ width: maxWidth, height: maxHeight, delay: maxDelay }))
      if (value !== undefined && !(value > 0)) throw new InputError(`--max-${name} must be above 0`);
    const shapesOneArray = Boolean(decoders ?? fold ?? engine) || exact || hazardFree || goal === 'rows';
    const layered = isLayered(tech);
    const isPinned = options.pins === 'opposite' && !layered;
    if ((options.structure === 'split' || options.structure === 'rom') && (hazardFree || isPinned)) {
      const other = hazardFree
        ? '--hazard-free'
        : `--pins opposite in ${tech.name}, where no wire can cross the planes`;
      throw new InputError(`--structure ${options.structure} cannot go with ${other}`);
    }
    if (options.style === 'synchronous' && !layered && (isPinned || fold === 'columns')) {
      const other = isPinned ? '--pins opposite' : '--fold columns';
      throw new InputError(
        `--style synchronous cannot go with ${other} in ${tech.name}, where no wire can cross the planes`,
      );
    }
    this.structure =
      hazardFree || isPinned ? 'single' : (options.structure ?? (shapesOneArray ? 'single' : 'auto'));
    this.pitch = micrometres(tech, dimensionsOf(tech)('columnPitch'));
    const hasWish = [maxWidth, maxHeight, maxDelay].some((wish) => wish !== undefined);
    this.room = {
      maxWidth: maxWidth && maxWidth / this.pitch,
      maxHeight: maxHeight && maxHeight / this.pitch,
      maxAspect: hasWish || this.structure === 'single' ? undefined : DEFAULT_SHAPE,
      leastWidth: micrometres(tech, leastLevelPin(tech)) / this.pitch,
      mayTurn: mayTurn(tech),
      isLayered: layered,
      mostUnstrapped: mostUnstrapped(tech),
      isClocked: options.style === 'dynamic',
      isLatched: options.style === 'synchronous',
      wantsSpeed: goal === 'delay' || maxDelay !== undefined,
      mustSplit: this.structure === 'split',
    };
  }

  /** What the searches are asked for. */
  request(builder: CmosBuilder, timeLimit: number | undefined): SynthesisOptions {
    const { options } = this;
    const cost = builder.cost(options.goal, (size) => {
      const excess = this.excess(
        this.isBetterTurned(size) ? { width: size.height, height: size.width } : size,
      );
      return excess > 1 ? MISFIT * excess ** 4 : 1;
    });
    // Folding puts pins on both edges, so a wish about the pins rules it out.
    return { ...options, fold: options.pins ? 'none' : options.fold, timeLimit, cost };
  }

  /** How many times too long an outline is for what was asked. It is 1 for one that fits. */
  excess({ width, height }: Size): number {
    return overhang(width, height, this.options);
  }

  /** Whether it would fit better on its side. */
  isBetterTurned({ width, height }: Size): boolean {
    return (
      Boolean(this.room.mayTurn) && overhang(height, width, this.options) < this.excess({ width, height })
    );
  }

  /** The same, or for the default shape. */
  awkwardness(size: Size): number {
    const { width, height } = size;
    const { ratio = Infinity, fromArea = 0 } = this.room.maxAspect ?? {};
    const aspect = Math.max(width / height, height / width) / ratio;
    // A macro that is wider than a tile needs four.
    const overTile = this.tech.levelSupplies ? width / (tileRoom(this.tech)?.width ?? Infinity) : 1;
    return Math.max(
      this.excess(size),
      overTile > 1 ? 1 + Number.EPSILON : 1,
      (width * height) / this.pitch ** 2 > fromArea ? aspect : 1,
    );
  }

  /** As the options that ask for it. */
  describe(): string {
    const { maxWidth, maxHeight, maxDelay } = this.options;
    return (
      Object.entries({ width: maxWidth, height: maxHeight, delay: maxDelay })
        .flatMap(([name, value]) => (value === undefined ? [] : `--max-${name} ${value}`))
        .join(' ') +
      (this.tech.levelSupplies ? ', for a Tiny Tapeout tile. A --max-height of your own allows two' : '')
    );
  }
}
