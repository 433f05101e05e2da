/** Espresso's forms of output. Scripts parse these, so they hold nothing that it would not print. */
import { InputError } from '../../base/errors.js';
import { type Cover, cubesOf, emptyCover } from '../../cube/cover.js';
import { type Cube, hasValue, valuesOf } from '../../cube/cube.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { dontCareSet, offSet, withPhases } from './sets.js';
import type { Solution } from './solve.js';
import type { Table } from './table.js';

export const OUTPUT_TYPES = ['f', 'd', 'r', 'fd', 'fr', 'dr', 'fdr', 'eqntott'] as const;
export type OutputType = (typeof OUTPUT_TYPES)[number];

export function writeSolution(solution: Solution, type: OutputType): string[] {
  const { table, cover, inverted } = solution;
  if (type === 'eqntott') return equations(table, cover);
  const rows = (letter: string, set: () => Cover, entries: string): string[] =>
    type.includes(letter) ? cubesOf(set()).map((cube) => rowOf(table, cube, entries)) : [];
  const body = [
    ...rows('f', () => cover, type === 'f' ? '01' : '~1'),
    ...rows('d', () => dontCareSet(table.fn), '~2'),
    ...rows('r', () => offSet(withPhases(table.fn, inverted ?? [])), '~0'),
  ];
  return [
    ...(type === 'f' ? [] : [`.type ${type}`]),
    ...header(table),
    ...(inverted ? [`#.phase ${inverted.map((isInverted) => Number(!isInverted)).join('')}`] : []),
    `.p ${body.length}`,
    ...body,
    type === 'f' ? '.e' : '.end',
  ];
}

function header({ variables, outputNames, isNamed, fn }: Table): string[] {
  const binary = variables.filter(({ labels }) => !labels);
  const sizes = fn.domain.sizes.slice(binary.length);
  const hasOutputNames = isNamed.outputs || outputNames[0] !== `v${variables.length}.0`;
  return [
    ...(sizes.length > 1
      ? [`.mv ${variables.length + 1} ${binary.length} ${sizes.join(' ')}`]
      : [`.i ${binary.length}`, `.o ${outputNames.length}`]),
    ...(isNamed.inputs && binary.length > 0 ? [`.ilb ${binary.map(({ name }) => name).join(' ')}`] : []),
    ...(hasOutputNames ? [`.ob ${outputNames.join(' ')}`] : []),
    ...variables.flatMap(({ labels }, k) => (labels?.length ? [`.label var=${k} ${labels.join(' ')}`] : [])),
  ];
}

/** `entries` are the characters for an output that the cube does not feed, and for one that it does. */
function rowOf({ variables, fn: { domain } }: Table, cube: Cube, entries: string): string {
  const field = (variable: number, characters: string): string => {
    let text = ' ';
    for (let value = 0; value < domain.sizes[variable]; value++)
      text += characters[Number(hasValue(domain, cube, variable, value))];
    return text;
  };
  const inputs = variables.map(({ labels }, k) => {
    if (labels) return field(k, '01');
    return !hasValue(domain, cube, k, 1) ? '0' : hasValue(domain, cube, k, 0) ? '-' : '1';
  });
  return inputs.join('') + field(domain.inputCount, entries);
}

function equations({ spec, variables, outputNames }: Table, cover: Cover): string[] {
  if (variables.some(({ labels }) => labels))
    throw new InputError('-o eqntott needs binary inputs, with none paired', { file: spec.file });
  const { domain } = cover;
  const product = (cube: Cube): string => {
    const literals = variables.flatMap(({ name }, k) =>
      !hasValue(domain, cube, k, 1) ? `!${name}` : hasValue(domain, cube, k, 0) ? [] : name,
    );
    return `(${literals.join('&')})`;
  };
  const cubes = cubesOf(cover);
  return outputNames.flatMap((name, output) => {
    const feeding = cubes.filter((cube) => hasValue(domain, cube, domain.inputCount, output));
    return [`${name} = ${feeding.map(product).join(' | ')};`, ''];
  });
}

/** In brackets stand the cubes that are not known to be prime. */
export function costOf({ variables }: Table, cover: Cover, arePrime: boolean): string {
  const { domain, count } = cover;
  const total = (wanted: (variable: number) => boolean, weigh: (values: number) => number): number => {
    const chosen = [...domain.sizes.keys()].filter(wanted);
    const counts = cubesOf(cover).flatMap((cube) => chosen.map((k) => valuesOf(domain, cube, k).length));
    return counts.reduce((sum, values) => sum + weigh(values), 0);
  };
  const isBinary = (k: number): boolean => k < domain.inputCount && !variables[k].labels;
  const inputs = total(isBinary, (values) => 2 - values);
  const valued = total((k) => k < domain.inputCount && !isBinary(k), Number);
  const outputs = total((k) => k === domain.inputCount, Number);
  const rest = variables.some(({ labels }) => labels)
    ? `mv=${valued} out=${outputs}`
    : `out=${outputs} tot=${inputs + outputs}`;
  return `c=${count}(${arePrime ? 0 : count}) in=${inputs} ${rest}`;
}

export function statistics(file: string, table: Table, { domain, on, off, dc }: LogicFunction): string[] {
  const binary = table.variables.filter(({ labels }) => !labels).length;
  const size =
    binary === domain.inputCount
      ? `${binary} inputs and ${domain.outputCount} outputs`
      : `${domain.sizes.length} variables (${binary} binary, mv sizes ${domain.sizes.slice(binary).join(' ')})`;
  const cost = (cover?: Cover): string => costOf(table, cover ?? emptyCover(domain), false);
  return [
    `# PLA is ${file} with ${size}`,
    `# ON-set cost is  ${cost(on)}`,
    `# OFF-set cost is ${cost(off)}`,
    `# DC-set cost is  ${cost(dc)}`,
  ];
}
