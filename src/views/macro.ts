import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { CifLayers } from '../api/choices.js';
import type { Layout, Process } from '../api/masks.js';
import type { EncodingFigures } from '../api/report.js';
import type { Spec } from '../api/spec.js';
import type { Circuit } from '../netlist/circuit.js';
import type { Ports } from '../netlist/ports.js';
import type { FloorPlan } from '../layout/assemble/plan.js';
import type { SupplyFigures } from '../supply/analyse.js';
import type { CmosTech } from '../tech/tech.js';
import type { Timing } from '../timing/model.js';

/** What the mask and picture writers need of any macro. */
export interface Drawn {
  readonly name: string;
  readonly tech: Process;
  readonly ports: Ports;
  readonly layout: Layout;
  readonly cifLayers?: CifLayers;
}

/** A built NOR-NOR macro: all that its views are written from. */
export interface Macro extends Drawn {
  /** As it was read, but under the codes that were chosen for any named values. */
  readonly spec: Spec;
  /** One array that computes the spec. It is what was laid out only if that is all of the network. */
  readonly array: PlaArray;
  readonly network: ArrayNetwork;
  readonly tech: CmosTech;
  readonly circuit: Circuit;
  readonly plan: FloorPlan;
  readonly timing: Timing;
  readonly supplies: SupplyFigures;
  /** The rows as given, where the spec is a table. */
  readonly rowsBefore?: number;
  /** Whether no array with these decoders and phases has fewer rows. */
  readonly proven: boolean;
  /** Whether it was built to have no static hazard, which has then been proven. */
  readonly hazardFree?: boolean;
  /** What is unreasonable about it, and how that is avoided. */
  readonly advice?: readonly string[];
  /** Where the spec has named values. */
  readonly encoding?: EncodingFigures;
}
