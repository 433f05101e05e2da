import type { Check } from '../../api/results.js';
import type { Spec } from '../../api/spec.js';
import { CheckError } from '../../base/errors.js';
import { allPorts, type Ports } from '../../netlist/ports.js';
import { boxedTerm, differenceFrom, stepsOf, type ValuedArray } from '../../multivalued/array.js';
import { sampleCells } from '../../multivalued/sample.js';
import { termText } from '../../multivalued/write-terms.js';
import { specEvaluator } from '../../spec/evaluate.js';
import { plural } from '../../base/messages.js';
import { DONT_CARE } from '../../spec/spec.js';
import { cycleOf } from '../../tech/ccd/cycle.js';
import type { CcdTech } from '../../tech/tech.js';
import { attempt } from '../checks/check.js';
import { runKlayout } from '../tools/klayout.js';
import { describeViolations } from '../tools/magic.js';
import type { Workspace } from '../tools/tool.js';
import { ChargeSimulator } from './charge.js';
import { ccdDeck } from './deck.js';
import { extractNetwork, type ChargeNetwork } from './extract.js';
import { readGds } from '../tools/read-gds.js';
import { recoverArray } from './recover.js';

/** A CCD macro as it stands on disk, with the spec in digits that it is to compute. */
export interface CcdSubject {
  readonly name: string;
  readonly tech: CcdTech;
  readonly spec: Spec;
  /** As the report states it. */
  readonly array: ValuedArray;
  readonly ports: Ports;
  readonly gds: Uint8Array;
}

/** Cycles times beats times channels, beyond which only a sample of the cells is simulated. */
const SIMULATION_WORK = 1.5e7;
const FEWEST_CYCLES = 16;
const MOST_TERMS_LISTED = 5;

/** Yields each check as it ends. One that fails does not stop the others. */
export async function* checkCcdSubject(subject: CcdSubject, workspace: Workspace): AsyncGenerator<Check> {
  const { name, tech, gds } = subject;
  yield attempt(
    'KLayout DRC',
    async () => describeViolations(await runKlayout(gds, name, ccdDeck(tech), workspace)),
    () => 'no errors against the generic rules',
  );
  yield* checkCcdFunction(subject);
}

/** The checks that work from the GDS geometry, and need no outside tool. */
export async function* checkCcdFunction(subject: CcdSubject): AsyncGenerator<Check> {
  const { name, tech, gds, ports, array } = subject;
  const pins = allPorts(ports).map((port) => port.name);
  let network: ChargeNetwork | undefined;
  const extracted = (): ChargeNetwork => (network ??= extractNetwork(readGds(gds, name), tech, pins));
  yield attempt(
    'recovered array',
    () => recoveryFaults(subject, extracted()),
    () =>
      `${plural(array.terms.length, 'term')} read from the masks, equal to the report, and to the spec on all ${array.radix ** array.inputCount} cells`,
  );
  let extent = '';
  const simulated = (): string[] => {
    extent = simulate(subject, extracted());
    return [];
  };
  yield attempt('charge transfer', simulated, () => extent);
}

function recoveryFaults({ spec, array, ports }: CcdSubject, network: ChargeNetwork): string[] {
  const recovered = recoverArray(network, ports, array.radix);
  const [drawn, reported] = [recovered, array].map(({ terms }) =>
    terms.map((term) => `${termText(boxedTerm(term))} of ${ports.outputs[term.output].name}`),
  );
  const surplus = (terms: readonly string[], others: readonly string[]): string[] => {
    const counts = new Map<string, number>();
    for (const term of others) counts.set(term, (counts.get(term) ?? 0) + 1);
    return terms
      .filter((term) => (counts.set(term, (counts.get(term) ?? 0) - 1).get(term) as number) < 0)
      .slice(0, MOST_TERMS_LISTED);
  };
  const difference = differenceFrom(spec, recovered);
  return [
    ...(difference ? [difference] : []),
    ...surplus(drawn, reported).map((term) => `term ${term} is in the masks but not in the report`),
    ...surplus(reported, drawn).map((term) => `term ${term} is in the report but not in the masks`),
  ];
}

/** Throws at the first misread output, and otherwise says what it covered. */
function simulate({ tech, spec, array, ports }: CcdSubject, network: ChargeNetwork): string {
  const rows = stepsOf(array).length;
  const cycle = cycleOf(rows);
  const affordable = Math.floor(
    SIMULATION_WORK / (cycle.length * (array.terms.length + rows + array.outputCount)),
  );
  const cells = sampleCells(array, Math.max(FEWEST_CYCLES, affordable));
  const simulator = new ChargeSimulator(network, tech, ports, array.radix);
  const expected = specEvaluator(spec);
  let margin = 0.5;
  for (const digits of cells) {
    const wanted = expected(digits);
    simulator.evaluate(digits, cycle).forEach((units, output) => {
      if (wanted[output] === DONT_CARE) return;
      margin = Math.min(margin, 0.5 - Math.abs(units - wanted[output]));
      if (margin > 0) return;
      throw new CheckError(
        `${ports.outputs[output].name} senses ${units.toFixed(2)} units at input ${digits.join('')}, and the spec says ${wanted[output]}`,
      );
    });
  }
  const extent =
    cells.length === array.radix ** array.inputCount
      ? `all ${cells.length}`
      : `${cells.length} directed and random`;
  return `right on ${extent} inputs, ${cycle.length} beats each, with ${margin.toFixed(3)} of a level to spare`;
}
