import type { Check } from '../../api/results.js';
import { specEvaluator } from '../../spec/evaluate.js';
import { checkAnalog } from './analog.js';
import { attempt } from './check.js';
import { cmosDeck } from './deck.js';
import { checkFunction } from './function.js';
import { runKlayout } from '../tools/klayout.js';
import { describeViolations, runMagic, type Extraction } from '../tools/magic.js';
import { runLvs } from '../tools/netgen.js';
import { parseSubcircuit } from '../tools/netlist.js';
import { chosenCorners } from '../tools/ngspice.js';
import { vectorsFor, type CmosSubject } from './subject.js';
import { checkSupplies } from './supplies.js';
import { MissingError, type Workspace } from '../tools/tool.js';

/** Yields each check as it ends. One that fails does not stop the others. */
export async function* checkCmos(
  subject: CmosSubject,
  workspace: Workspace,
  options: {
    readonly ngspice?: boolean;
    readonly corners?: readonly string[];
    readonly withoutKlayout?: boolean;
  },
): AsyncGenerator<Check> {
  const { name, tech, ports, gds } = subject;
  const corners = options.ngspice || options.corners ? chosenCorners(tech, options.corners) : [];
  let extraction: Extraction | undefined;
  const extracted = (): Extraction => {
    if (!extraction) throw new MissingError("it needs Magic's extraction");
    return extraction;
  };
  const magic = async (): Promise<string[]> => {
    extraction = await runMagic(gds, name, tech, workspace, corners.length > 0);
    return describeViolations(extraction.violations);
  };
  const clean = (): string => 'no errors';
  yield attempt('Magic DRC', magic, clean);
  if (!options.withoutKlayout)
    yield attempt(
      'KLayout DRC',
      async () => describeViolations(await runKlayout(gds, name, cmosDeck(tech), workspace)),
      clean,
    );
  yield attempt(
    'netgen LVS',
    () => runLvs(extracted().devices, subject.spice, name, tech, workspace),
    () => `${parseSubcircuit(extracted().devices, tech).devices.length} transistors match`,
  );

  const { vectors, exhaustive } = vectorsFor(subject);
  const expected = specEvaluator(subject.spec);
  const extent = (count: number): string =>
    exhaustive && count === vectors.length ? `all ${count} inputs` : `${count} directed and random inputs`;
  yield attempt(
    'switch level',
    () =>
      checkFunction(
        parseSubcircuit(extracted().devices, tech),
        tech,
        ports,
        vectors,
        expected,
        subject.options.style === 'synchronous',
      ),
    () => `the extracted circuit meets the spec on ${extent(vectors.length)}`,
  );
  yield checkSupplies(subject);
  yield* checkAnalog(subject, extracted, corners, vectors, extent, workspace);
}
