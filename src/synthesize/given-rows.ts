// `--engine none`: the spec's rows as they stand.

import type { PlaArray } from '../api/array.js';
import type { Rows, Spec } from '../api/spec.js';
import { emptyCover } from '../cube/cover.js';
import { binaryDomain } from '../cube/domain.js';
import { coverFromRows, type Row, rowsFromCover } from '../cube/text.js';
import { givenCover } from '../minimize/problem.js';
import { specFunction } from '../spec/function.js';
import { columnCount } from '../spec/spec.js';
import { formatProduct } from './grouping/codes.js';
import { assembleArray } from './lines/assemble.js';
import { keepOutputs } from './outputs.js';

/**
 * An output is built from the rows that give it a 1 or, if inverted, from those that give it a 0. A table that
 * lists only zeros is inverted unless it says otherwise. Where the phase calls for the set that the table
 * leaves unlisted, rows for that set follow the given ones.
 */
export function givenRowsArray(spec: Spec): PlaArray {
  const inputCount = columnCount(spec.inputs);
  const { rows, unlisted } = tableOf(spec);
  const inverted = spec.inverted.map((fixed) => fixed ?? unlisted === '1');
  const digits = inverted.map((phase) => (phase ? '0' : '1'));
  const rowsWith = (wanted: (digit: string, output: number) => boolean): Row[] =>
    rows.map((row) => ({
      inputs: row.slice(0, inputCount),
      outputs: digits.map((_, output) => (wanted(row[inputCount + 1 + output], output) ? '1' : '0')).join(''),
    }));

  const listed = rowsWith((digit, output) => digit === digits[output] && digit !== unlisted);
  const isUnlisted = (output: number): boolean => digits[output] === unlisted;
  const domain = binaryDomain(inputCount, inverted.length);
  const unlistedRows = (): Row[] => {
    const off = coverFromRows(
      domain,
      rowsWith((digit, output) => isUnlisted(output) && digit === (inverted[output] ? '1' : '0')),
    );
    return rowsFromCover(keepOutputs(givenCover({ domain, off, dc: emptyCover(domain) }), isUnlisted));
  };

  const terms = [...listed, ...(inverted.some((_, output) => isUnlisted(output)) ? unlistedRows() : [])]
    .map(({ inputs, outputs }) => ({
      lines: linesOf(inputs, spec.groups),
      outputs: [...digits.keys()].filter((output) => outputs[output] === '1'),
    }))
    .filter((term) => term.outputs.length > 0);
  return assembleArray(inputCount, terms, inverted, spec.groups);
}

function tableOf(spec: Spec): Rows {
  if (spec.behaviour.kind === 'rows') return spec.behaviour;
  const rows = rowsFromCover(givenCover(specFunction(spec))).map(
    ({ inputs, outputs }) => `${inputs} ${outputs}`,
  );
  return { kind: 'rows', rows, unlisted: '0' };
}

/** The lines that are high wherever a cube is not: a pair's decoded lines, and single literals for the rest. */
function linesOf(cube: string, groups: Spec['groups']): string[] {
  const pairs = groups.filter((group) => group.length === 2);
  const paired = new Set(pairs.flat());
  const plain = [...cube.matchAll(/[01]/g)].filter(({ index }) => !paired.has(index));
  const admits = (input: number, bit: number): boolean => cube[input] !== String(1 - bit);
  return [
    ...plain.map(({ index }) =>
      formatProduct({ care: 1, value: 1 - Number(cube[index]) }, [index], cube.length),
    ),
    ...pairs.flatMap((pair) =>
      [0, 1, 2, 3]
        .filter((code) => !admits(pair[0], code >> 1) || !admits(pair[1], code & 1))
        .map((value) => formatProduct({ care: 3, value }, pair, cube.length)),
    ),
  ];
}
