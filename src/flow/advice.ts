/** Says when a macro is one that nobody would want on a chip, and which option avoids that. */
import { structureOf } from '../network/model.js';
import { binaryCoded } from '../spec/radix.js';
import { micrometres } from '../tech/tech.js';
import type { Macro } from '../views/macro.js';
import { figure } from '../views/text.js';
import { romRefusal } from './field.js';
import type { Wishes } from './wishes.js';

/** Too long is so many column pitches, and so many times its width. */
const [LONG_PITCHES, LONG_ASPECT] = [900, 4];
const MUCH_MILLIWATTS = 20;

export function adviceOn({ spec, layout, tech, timing, network, circuit }: Macro, wishes: Wishes): string[] {
  const { options, structure, pitch } = wishes;
  const [short, long] = [layout.width, layout.height]
    .sort((a, b) => a - b)
    .map((side) => micrometres(tech, side));
  const milliwatts = timing.corners[0].power.staticUw / 1000;
  const hasLimit = options.maxWidth !== undefined || options.maxHeight !== undefined;
  const mayBeRom = structureOf(network) !== 'rom' && romRefusal(binaryCoded(spec)) === undefined;
  const shorter =
    structure === 'single'
      ? `--structure auto${mayBeRom ? ' or rom' : ''} gives a squarer one`
      : hasLimit
        ? 'A looser --max-width or --max-height gives a squarer one'
        : '--max-width and --max-height seek a squarer one';
  const thriftier = [
    ...(mayBeRom ? ['--structure rom'] : []),
    ...(circuit.options.sizing !== 'thrifty' && tech.devices.shorterPullUps.length > 0
      ? ['--sizing thrifty']
      : []),
  ];
  return [
    ...(long > LONG_PITCHES * pitch && long > LONG_ASPECT * short
      ? [
          `this macro is ${figure(long / 1000)} mm long, and ${Math.round(long / short)} times its width. ${shorter}`,
        ]
      : []),
    ...(milliwatts > MUCH_MILLIWATTS
      ? [
          `this macro draws ${figure(milliwatts)} mW at rest. --style synchronous draws none${thriftier.length > 0 ? `, and ${thriftier.join(' or ')} less` : ''}`,
        ]
      : []),
  ];
}
