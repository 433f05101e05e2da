import { type Condition, type Logic, SPEC_FORMAT, type Spec } from '../../api/spec.js';
import { rowsFromCover } from '../../cube/text.js';
import { specFunction } from '../function.js';
import { tableOfCells } from '../radix.js';

/** Conditions as rows of `-` and `~` outputs, so that they can join a table or a list of terms. */
export function dontCareRows(
  ports: Pick<Spec, 'file' | 'radix' | 'inputs' | 'outputs'>,
  dontCares: readonly Condition[],
): string[] {
  if (dontCares.length === 0) return [];
  const { line } = dontCares[0];
  const equations = ports.outputs.map(({ name }) => ({ target: name, expression: '0', line }));
  const behaviour: Logic = { kind: 'logic', wires: [], equations, dontCares };
  const spec: Spec = {
    ...ports,
    format: SPEC_FORMAT,
    name: '',
    behaviour,
    inverted: [],
    groups: [],
    options: {},
  };
  if (spec.radix > 2) return tableOfCells(spec).map((row) => row.replace(/0(?=\S*$)/g, '~'));
  const { dc } = specFunction(spec);
  return (dc ? rowsFromCover(dc) : []).map(
    ({ inputs, outputs }) => `${inputs} ${outputs.replaceAll('0', '~').replaceAll('1', '-')}`,
  );
}
