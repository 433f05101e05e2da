import type { PlaArray } from '../../array/model.js';
import type { CircuitOptions } from '../../netlist/circuit.js';
import type { Ports } from '../../netlist/ports.js';
import type { Spec } from '../../spec/spec.js';
import type { Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';

/** A macro as it stands on disk, with the binary spec that it is to compute. */
export interface CmosSubject {
  readonly name: string;
  readonly tech: CmosTech;
  readonly spec: Spec;
  readonly array: PlaArray;
  readonly ports: Ports;
  readonly options: CircuitOptions;
  readonly gds: Uint8Array;
  readonly spice: string;
  /** Null if the corner is one to be timed and its file is not there. */
  libertyAt(corner: Corner): { readonly file: string; readonly text: string } | null | undefined;
}
