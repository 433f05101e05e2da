/** What a build's options ask of its structure, outline and delay. */
import { InputError } from '../base/errors.js';
import { isLayered } from '../layout/wiring/layers.js';
import type { Room } from '../synthesize/structure/room.js';
import { dimensionsOf } from '../tech/dimensions.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { Size } from './cmos.js';
import type { BuildOptions } from './options.js';

/** With no wish, a macro above this area in square column pitches is at most so many times as long as it is wide. */
const DEFAULT_SHAPE = { ratio: 3, fromArea: 6600 };

export class Wishes {
  readonly structure: NonNullable<BuildOptions['structure']>;
  readonly room: Room;
  /** A column pitch, in micrometres. */
  readonly pitch: number;

  constructor(
    readonly options: BuildOptions,
    tech: CmosTech,
  ) {
    const { decoders, fold, engine, exact, hazardFree, goal, maxWidth, maxHeight, maxDelay } = options;
    for (const [name, value] of Object.entries({ width: maxWidth, height: maxHeight, delay: maxDelay }))
      if (value !== undefined && !(value > 0)) throw new InputError(`--max-${name} must be above 0`);
    const shapesOneArray = Boolean(decoders ?? fold ?? engine) || exact || hazardFree || goal === 'rows';
    const layered = isLayered(tech);
    const isPinned = options.pins === 'opposite' && !layered;
    if (options.structure === 'split' && (hazardFree || isPinned)) {
      const other = hazardFree
        ? '--hazard-free'
        : `--pins opposite in ${tech.name}, where no wire can cross the planes`;
      throw new InputError(`--structure split cannot go with ${other}`);
    }
    this.structure =
      hazardFree || isPinned ? 'single' : (options.structure ?? (shapesOneArray ? 'single' : 'auto'));
    this.pitch = micrometres(tech, dimensionsOf(tech)('columnPitch'));
    const hasWish = [maxWidth, maxHeight, maxDelay].some((wish) => wish !== undefined);
    this.room = {
      maxWidth: maxWidth && maxWidth / this.pitch,
      maxHeight: maxHeight && maxHeight / this.pitch,
      maxAspect: hasWish || this.structure === 'single' ? undefined : DEFAULT_SHAPE,
      isLayered: layered,
      isClocked: options.style === 'dynamic',
      wantsSpeed: goal === 'delay' || maxDelay !== undefined,
      mustSplit: this.structure === 'split',
    };
  }

  /** How many times too long an outline is for what was asked. It is 1 for one that fits. */
  excess({ width, height }: Size): number {
    const { maxWidth = Infinity, maxHeight = Infinity } = this.options;
    return Math.max(1, width / maxWidth, height / maxHeight);
  }

  /** The same, or for the default shape. */
  awkwardness(size: Size): number {
    const { width, height } = size;
    const { ratio = Infinity, fromArea = 0 } = this.room.maxAspect ?? {};
    const aspect = Math.max(width / height, height / width) / ratio;
    return Math.max(this.excess(size), (width * height) / this.pitch ** 2 > fromArea ? aspect : 1);
  }

  /** As the options that ask for it. */
  describe(): string {
    const { maxWidth, maxHeight, maxDelay } = this.options;
    return Object.entries({ width: maxWidth, height: maxHeight, delay: maxDelay })
      .flatMap(([name, value]) => (value === undefined ? [] : `--max-${name} ${value}`))
      .join(' ');
  }
}
