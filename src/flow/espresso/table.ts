/** A Berkeley file as Espresso sees it: binary inputs, then multiple-valued ones, then the outputs. */
import type { PlaArray } from '../../api/array.js';
import type { Spec } from '../../api/spec.js';
import { InputError } from '../../base/errors.js';
import { type Cover, coverOf, cubesOf } from '../../cube/cover.js';
import { cubeOf, valuesOf } from '../../cube/cube.js';
import { createDomain, type Domain } from '../../cube/domain.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { specFunction } from '../../spec/function.js';
import { columnCount } from '../../spec/spec.js';
import { isSymbolic } from '../../spec/symbolic/encode.js';
import { symbolicFunction } from '../../spec/symbolic/function.js';

export interface Variable {
  readonly name: string;
  /** The spec's input columns that it stands for, and what they hold for each of its values. */
  readonly columns: readonly number[];
  readonly codes: readonly string[];
  /** Absent for a binary input. It is empty where the values have no names. */
  readonly labels?: readonly string[];
}

export interface Table {
  readonly spec: Spec;
  readonly variables: readonly Variable[];
  readonly outputNames: readonly string[];
  /** Whether `.ilb` and `.ob` are to be written. */
  readonly isNamed: { readonly inputs: boolean; readonly outputs: boolean };
  readonly comments: readonly string[];
  readonly fn: LogicFunction;
}

/** The values of a pair of inputs, in Espresso's order. */
const PAIR_CODES = ['11', '10', '01', '00'];

export function tableOf(spec: Spec, text: string): Table {
  if (spec.behaviour.kind !== 'rows' || spec.symbolic?.outputSets.some((set) => set !== null))
    throw new InputError(
      'plagen espresso lacks .kiss and .symbolic-output. plagen minimize reads them, and chooses the codes',
      { file: spec.file },
    );
  const isNamed = { inputs: /^\s*\.ilb\s/im.test(text), outputs: /^\s*\.ob\s/im.test(text) };
  const variables = spec.inputs.map(({ name, width }, word): Variable => {
    const first = columnCount(spec.inputs.slice(0, word));
    const columns = Array.from({ length: width }, (_, bit) => first + bit);
    const set = spec.symbolic?.sets[spec.symbolic.inputSets[word] ?? -1];
    if (!set) return { name: isNamed.inputs ? name : `v${word}`, columns, codes: ['0', '1'] };
    const labels = set.values.every((value, k) => value === String(k)) ? [] : set.values;
    return { name, columns, codes: set.codes, labels };
  });
  const outputNames = spec.outputs.map(({ name }, output) =>
    isNamed.outputs || name !== `y${output}` ? name : `v${variables.length}.${output}`,
  );
  const comments = text.split(/^\s*\.e(?:nd)?\s*$/im, 1)[0].match(/(?<=^[ \t]*)#.*/gm) ?? [];
  const fn = isSymbolic(spec) ? symbolicFunction(spec).fn : specFunction(spec);
  return paired({ spec, variables, outputNames, isNamed, comments, fn }, spec.groups);
}

/** Makes one variable of each pair of input columns that is not one yet, and puts the variables in Espresso's order. */
export function paired(table: Table, pairs: readonly (readonly number[])[]): Table {
  const { variables: old, fn } = table;
  const placeOf = (column: number): number =>
    old.findIndex(({ columns, labels }) => !labels && columns[0] === column);
  const merged = pairs.map((pair) => pair.map(placeOf)).filter((places) => !places.includes(-1));
  const alone = [...old.keys()].filter((place) => !merged.flat().includes(place)).map((place) => [place]);
  const sources = [
    ...alone.filter(([place]) => !old[place].labels),
    ...merged,
    ...alone.filter(([place]) => old[place].labels),
  ];
  if (sources.every((places, k) => places.length === 1 && places[0] === k)) return table;

  const variables = sources.map((places): Variable => {
    if (places.length === 1) return old[places[0]];
    const [a, b] = places.map((place) => old[place]);
    const term = (name: string, bit: string): string => (bit === '1' ? `${name}.bar` : name);
    const labels = PAIR_CODES.map((code) => `${term(a.name, code[0])}+${term(b.name, code[1])}`);
    return { name: `${a.name}+${b.name}`, columns: [...a.columns, ...b.columns], codes: PAIR_CODES, labels };
  });
  const domain = createDomain(
    variables.map(({ codes }) => codes.length),
    fn.domain.outputCount,
  );
  const moved = (cover: Cover): Cover =>
    coverOf(
      domain,
      cubesOf(cover).map((cube) => {
        const fields = sources.map((places) => {
          const [a, b] = places.map((place) => valuesOf(fn.domain, cube, place));
          return places.length === 1 ? a : a.flatMap((x) => b.map((y) => PAIR_CODES.indexOf(`${x}${y}`)));
        });
        return cubeOf(domain, [...fields, valuesOf(fn.domain, cube, fn.domain.inputCount)]);
      }),
    );
  const isNamed = merged.length > 0 ? { inputs: true, outputs: true } : table.isNamed;
  return { ...table, variables, isNamed, fn: withCovers(fn, domain, moved) };
}

function withCovers(fn: LogicFunction, domain: Domain, moved: (cover: Cover) => Cover): LogicFunction {
  if (!fn.on) return { domain, dc: moved(fn.dc), off: moved(fn.off) };
  return fn.dc
    ? { domain, on: moved(fn.on), dc: moved(fn.dc) }
    : { domain, on: moved(fn.on), off: moved(fn.off) };
}

/** For each variable and value, the line that is high on that value alone. */
function linesOf({ spec, variables }: Table): string[][] {
  const inputCount = columnCount(spec.inputs);
  return variables.map(({ columns, codes }) =>
    codes.map((code) =>
      Array.from({ length: inputCount }, (_, column) => code[columns.indexOf(column)] ?? '-').join(''),
    ),
  );
}

/** The array in which each row is the NOR of the values that its cube lacks. That is what the proof takes. */
export function arrayOfCover(table: Table, cover: Cover, inverted: readonly boolean[]): PlaArray {
  const { domain } = cover;
  const lines = linesOf(table);
  const places = lines.flatMap((own, variable) => own.map((_, value) => ({ variable, value })));
  const terms = cubesOf(cover).map((cube) => {
    const held = lines.map((_, variable) => valuesOf(domain, cube, variable));
    return {
      lines: [...places.keys()].filter((line) => !held[places[line].variable].includes(places[line].value)),
      outputs: valuesOf(domain, cube, domain.inputCount),
    };
  });
  const groups = table.variables.map(({ columns }) => columns).filter(({ length }) => length > 1);
  const inputCount = columnCount(table.spec.inputs);
  return { inputCount, architecture: 'wide-decoders', groups, lines: lines.flat(), terms, inverted };
}

/** The other way, for an array whose lines each lie within one variable. */
export function coverOfArray({ variables, fn: { domain } }: Table, { lines, terms }: PlaArray): Cover {
  const isHigh = (line: string, { columns }: Variable, code: string): boolean =>
    columns.some((column) => line[column] !== '-') &&
    columns.every((column, bit) => line[column] === '-' || line[column] === code[bit]);
  const cubes = terms.map((term) =>
    cubeOf(domain, [
      ...variables.map((variable) =>
        [...variable.codes.keys()].filter(
          (value) => !term.lines.some((line) => isHigh(lines[line], variable, variable.codes[value])),
        ),
      ),
      term.outputs,
    ]),
  );
  return coverOf(domain, cubes);
}
