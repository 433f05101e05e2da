import type { ArrayNetwork } from '../api/array.js';
import { Random } from '../base/random.js';
import { networkOfArray } from '../network/model.js';
import { arrayOfContents } from './contents.js';

/**
 * A ROM of the same shape, whose contents depend on nothing else. Random bits put about half of a bit line's contacts on
 * it, which is the most that any can, and they switch every line against its neighbours.
 */
export function withHardestContents(network: ArrayNetwork): ArrayNetwork {
  const { inputCount, rom, turned } = network;
  const random = new Random(1);
  const outputs = network.outputs.map(() => new Int8Array(2 ** inputCount).map(() => random.below(2)));
  const array = arrayOfContents({ inputCount, outputs }, rom?.selects.flat() ?? [], rom?.inverted ?? []);
  return { ...networkOfArray(array), rom, turned };
}
