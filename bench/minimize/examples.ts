/** The Berkeley examples, with their reference figures. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Spec } from '../../src/api/spec.js';
import { Random } from '../../src/base/random.js';
import { loadSpec } from '../../src/spec/load.js';
import { columnCount } from '../../src/spec/spec.js';

export interface Example {
  readonly name: string;
  readonly spec: Spec;
  readonly bestPublished: number;
  readonly espressoRows: number;
  readonly espressoDevices: number;
}

/** With a `scramble` seed, inputs are permuted and negated at random, and rows shuffled. */
export async function loadExamples(
  folder: string,
  only?: readonly string[],
  scramble?: number,
): Promise<Example[]> {
  const [header, ...lines] = readFileSync(join(folder, 'reference.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const examples: Example[] = [];
  for (const fields of lines.filter(([name]) => only?.includes(name) ?? true)) {
    const figure = (column: string) => Number(fields[header.indexOf(column)]);
    const { spec } = await loadSpec(join(folder, 'berkeley', `${fields[0]}.pla`));
    examples.push({
      name: fields[0],
      spec: scramble === undefined ? spec : scrambled(spec, new Random(scramble)),
      bestPublished: figure('best_published'),
      espressoRows: figure('espresso_rows'),
      espressoDevices: figure('espresso_devices'),
    });
  }
  return examples;
}

function rowsOf({ name, behaviour }: Spec): readonly string[] {
  if (behaviour.kind !== 'rows' || behaviour.unlisted !== '0')
    throw new Error(`${name} is not a table of type fd`);
  return behaviour.rows;
}

function scrambled(spec: Spec, random: Random): Spec {
  const inputs = columnCount(spec.inputs);
  const order = random.shuffle(Array.from({ length: inputs }, (_, input) => input));
  const negated = order.map(() => random.below(2));
  const entry = (row: string, input: number) =>
    row[input] === '-' ? '-' : Number(row[input]) ^ negated[input];
  const rows = rowsOf(spec).map(
    (row) => order.map((input) => entry(row, input)).join('') + row.slice(inputs),
  );
  return { ...spec, behaviour: { kind: 'rows', rows: random.shuffle(rows), unlisted: '0' } };
}

/** One row a line and no names, which is all that the peer's reader takes. */
export function plainPla(spec: Spec): string {
  return [
    `.i ${columnCount(spec.inputs)}`,
    `.o ${columnCount(spec.outputs)}`,
    ...rowsOf(spec),
    '.e',
    '',
  ].join('\n');
}
