import { type Cover, coverOf, cubesOf } from './cover.js';
import { addValue, blankCube, type Cube, hasValue } from './cube.js';
import type { Domain } from './domain.js';

/** A cube of a binary domain: `0`, `1` or `-` for each input, and `1` for each output that it feeds. */
export interface Row {
  readonly inputs: string;
  readonly outputs: string;
}

/** Any output character but `1` leaves that output out. Rows from users are checked by their reader. */
export function cubeFromRow(domain: Domain, { inputs, outputs }: Row): Cube {
  const cube = blankCube(domain);
  for (let input = 0; input < domain.inputCount; input++) {
    if (inputs[input] !== '1') addValue(domain, cube, input, 0);
    if (inputs[input] !== '0') addValue(domain, cube, input, 1);
  }
  for (let output = 0; output < domain.outputCount; output++) {
    if (outputs[output] === '1') addValue(domain, cube, domain.inputCount, output);
  }
  return cube;
}

export function rowFromCube(domain: Domain, cube: Cube): Row {
  let inputs = '';
  for (let input = 0; input < domain.inputCount; input++) {
    inputs += !hasValue(domain, cube, input, 1) ? '0' : hasValue(domain, cube, input, 0) ? '-' : '1';
  }
  return { inputs, outputs: formatField(domain, cube, domain.inputCount) };
}

/** Rows that feed no output are left out. */
export function coverFromRows(domain: Domain, rows: readonly Row[]): Cover {
  const feeding = rows.filter((row) => row.outputs.includes('1'));
  return coverOf(
    domain,
    feeding.map((row) => cubeFromRow(domain, row)),
  );
}

export function rowsFromCover(cover: Cover): Row[] {
  return cubesOf(cover).map((cube) => rowFromCube(cover.domain, cube));
}

/** Reads positional notation, such as `10-011-1`: a field for each variable, with value 0 leftmost. */
export function parseCube(domain: Domain, text: string): Cube {
  const fields = text.split('-');
  const fits = (size: number, variable: number): boolean => fields[variable].length === size;
  if (fields.length !== domain.sizes.length || !domain.sizes.every(fits) || /[^01-]/.test(text)) {
    throw new RangeError(`"${text}" is not a cube with fields of ${domain.sizes.join(', ')} bits`);
  }
  const cube = blankCube(domain);
  fields.forEach((field, variable) => {
    for (let value = 0; value < field.length; value++) {
      if (field[value] === '1') addValue(domain, cube, variable, value);
    }
  });
  return cube;
}

/** Writes the positional notation that `parseCube` reads. */
export function formatCube(domain: Domain, cube: Cube): string {
  return domain.sizes.map((_, variable) => formatField(domain, cube, variable)).join('-');
}

function formatField(domain: Domain, cube: Cube, variable: number): string {
  let field = '';
  for (let value = 0; value < domain.sizes[variable]; value++) {
    field += hasValue(domain, cube, variable, value) ? '1' : '0';
  }
  return field;
}
