import type { ArrayNetwork, PlaArray } from '../../api/array.js';
import type { CircuitOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import { testVectors } from '../../array/vectors.js';
import { productionTest } from '../../faults/production-test.js';
import type { Ports } from '../../netlist/ports.js';
import { structureOf } from '../../network/model.js';
import { everyAddress } from '../../rom/contents.js';
import type { Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';

/** A macro as it stands on disk, with the binary spec that it is to compute. */
export interface CmosSubject {
  readonly name: string;
  readonly tech: CmosTech;
  readonly spec: Spec;
  /** One array that computes the spec. */
  readonly array: PlaArray;
  /** What was laid out. */
  readonly network: ArrayNetwork;
  readonly ports: Ports;
  readonly options: CircuitOptions;
  readonly gds: Uint8Array;
  readonly spice: string;
  /** Null if the corner is one to be timed and its file is not there. */
  libertyAt(corner: Corner): { readonly file: string; readonly text: string } | null | undefined;
}

const WHOLLY_READ_INPUTS = 13;

/**
 * Every input of a narrow macro. For a wide one, vectors aimed at the terms of its function, and where it is split
 * also its production test, since the arrays that were laid out have other terms.
 */
export function vectorsFor({ array, network }: Pick<CmosSubject, 'array' | 'network'>): {
  vectors: Uint8Array[];
  exhaustive: boolean;
} {
  if (network.rom && network.inputCount <= WHOLLY_READ_INPUTS)
    return { vectors: everyAddress(network.inputCount), exhaustive: true };
  const { vectors, exhaustive } = testVectors(array);
  if (exhaustive || structureOf(network) !== 'split') return { vectors, exhaustive };
  return { vectors: [...productionTest(network).vectors, ...vectors], exhaustive };
}
