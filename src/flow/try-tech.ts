/** Tries a user's process on samples, for what no rule of the loader foresees. */
import { dirname } from 'node:path';
import type { Layout } from '../api/masks.js';
import { InputError } from '../base/errors.js';
import { isData, keyError, readDataFile, refuseAll, type Data } from '../tech/data-file.js';
import { dataPath, loadTech } from '../tech/load.js';
import { layerOf, type CmosTech } from '../tech/tech.js';
import { sampleLayout, SHAPE_SAMPLES, type Sample } from './samples.js';

/** The keys that shape the masks. */
const GEOMETRY = ['layers', 'contacts', 'rules', 'devices', 'planes', 'pins', 'power', 'outline'] as const;
const MOST_SUSPECTS = 24;

interface Fault {
  readonly key: readonly string[];
  readonly problem: string;
}

/** Refuses it at each key without which a sample would be right, or else at the rule that is broken. */
export function tryTech(tech: CmosTech, path: string): void {
  const file = readDataFile(path, 'tech file');
  const parent = typeof file.data.extends === 'string' ? file.data.extends : undefined;
  const known = parent && loadTech(dataPath('tech', parent, dirname(path)));
  const isAlike = known && known.kind === 'cmos' && known.gridNm === tech.gridNm;
  const suspects = isAlike ? GEOMETRY.flatMap((key) => differences(tech[key], known[key], [key])) : [];
  const seen = new Set<string>();
  const faults = SHAPE_SAMPLES.flatMap((sample) =>
    faultsIn(sample, tech)
      .filter(({ problem }) => !seen.has(problem) && seen.add(problem))
      .flatMap(({ key, problem }) => {
        const causes = suspects.slice(0, MOST_SUSPECTS).filter(([at, value]) => {
          const undone = withValue(tech, at, value);
          return !faultsIn(sample, undone).some((fault) => fault.problem === problem);
        });
        return causes.length > 0
          ? causes.map(([at]) => keyError(file, at, `with this value, ${problem}`))
          : keyError(file, key, problem);
      }),
  );
  refuseAll(faults);
}

function faultsIn(sample: Sample, tech: CmosTech): Fault[] {
  let layout: Layout;
  try {
    layout = sampleLayout(sample, tech);
  } catch (error) {
    if (!(error instanceof InputError) || error.location) throw error;
    return [{ key: ['template'], problem: error.problem }];
  }
  return (layout.crowded ?? []).map(({ layer }) => ({
    key: ['layers', layer, 'space'],
    problem: `the template cannot keep the space of ${layerOf(tech, layer).name}`,
  }));
}

/** The keys at which both have numbers that differ, each with the other's. */
function differences(own: unknown, other: unknown, path: string[]): [string[], unknown][] {
  if (isData(own) && isData(other))
    return Object.keys(own).flatMap((key) => differences(own[key], other[key], [...path, key]));
  const isNumeric = typeof [other].flat()[0] === 'number';
  return isNumeric && String(own) !== String(other) ? [[path, other]] : [];
}

function withValue<Tree>(tree: Tree, [key, ...rest]: readonly string[], value: unknown): Tree {
  return { ...tree, [key]: rest.length > 0 ? withValue((tree as Data)[key], rest, value) : value };
}
