import type { Column, PlaArray } from '../api/array.js';
import { dGroups, hasDPlane } from '../array/d-array.js';
import { plural } from '../base/messages.js';
import { columnsOf } from '../netlist/arrange.js';
import { termNet } from '../netlist/nets.js';
import type { Edge } from '../netlist/plane.js';
import { literalName } from '../network/names.js';
import { lineLabel, plain, type PersonalityLine } from './labels.js';
import type { Macro } from './macro.js';
import { type NamedArray, type NamedNetwork, namedNetwork } from './named-network.js';
import { romPersonality } from './rom/personality.js';

const [DEVICE, EMPTY, CUT] = ['x', '.', '='];

type Shown = Pick<Macro, 'name' | 'network' | 'ports' | 'circuit'>;

export function writePersonality(macro: Shown): string {
  return personalityLines(macro)
    .map(({ text }) => `${text}\n`)
    .join('');
}

/** Each array as it is placed, and what joins them. */
export function personalityLines({ name, network, ports, circuit }: Shown): PersonalityLine[] {
  if (circuit.rom) return romPersonality(name, circuit.rom, ports);
  const named = namedNetwork(network, ports);
  const { arrays, gates } = named;
  const outputEdge = circuit.options.pins === 'opposite' ? 'top' : 'bottom';
  const legend = [
    `A line is the AND of its literals. A row is true when no line marked ${DEVICE} is.`,
    `An output is the OR of the rows marked ${DEVICE}, then inverted if it says so.`,
    ...(arrays.some(({ array }) => array.folding)
      ? [`${CUT} cuts a column in two, reached from above and from below.`]
      : []),
  ];
  if (!named.isSplit)
    return [...plain([...heading(name, arrays[0]), '', ...legend, '']), ...matrix(arrays[0], outputEdge)];
  const placing = network.placing ?? [...arrays.keys()];
  return [
    ...plain([
      `${name}: ${plural(arrays.length, 'array')} and ${plural(gates.length, 'gate')}`,
      `Arrays from left to right: ${placing.join(' ')}`,
      '',
      ...legend,
    ]),
    ...arrays.flatMap((array) => [
      ...plain(['', ...heading(`Array ${array.index}`, array), '']),
      ...matrix(array, outputEdge),
    ]),
    ...joints(named),
  ];
}

function joints({ names, gates, outputs }: NamedNetwork): PersonalityLine[] {
  const equation = (net: string, literals: readonly number[]): PersonalityLine => ({
    text: `  ${net} = ${literals.map((literal) => literalName(names, literal)).join(' ')}`,
    net,
  });
  return [
    ...plain(gates.length > 0 ? ['', 'Gates, each the AND of its literals:'] : []),
    ...gates.map(({ signal, operands }) => equation(names[signal], operands)),
    ...plain(['', 'Output pins:']),
    ...outputs.map(({ pin, literal }) => equation(pin, [literal])),
  ];
}

function heading(title: string, { array, inputs, outputs }: NamedArray): string[] {
  const groups = array.groups.map((group) => `(${group.map((input) => inputs[input]).join(' ')})`);
  return [
    `${title}: ${array.terms.length} rows, ${array.lines.length} lines, ${array.inverted.length} outputs, ${array.architecture}${array.folding ? ', folded' : ''}`,
    `${array.groups.some((group) => group.length > 2) || hasDPlane(array) ? 'Groups' : 'Pairs'}: ${groups.join(' ') || 'none'}`,
    `Inverted outputs: ${outputs.filter((_, k) => array.inverted[k]).join(' ') || 'none'}`,
  ];
}

/** Rows from top to bottom, the AND plane on the left and the OR plane on the right. */
function matrix({ array, inputs, outputs, prefix }: NamedArray, outputEdge: Edge): PersonalityLine[] {
  const columns = columnsOf(array, outputEdge);
  const labels = {
    lines: array.lines.map((line) => lineLabel(line, inputs)),
    outputs: outputs.map((output, k) => `${output}${array.inverted[k] ? ' (inverted)' : ''}`),
  };
  const numberWidth = String(array.terms.length).length;
  const row = (head: string, left: readonly string[], right: readonly string[], divider = '|'): string =>
    `${head.padStart(numberWidth)}  ${left.join(' ')} ${divider} ${right.join(' ')}`.trimEnd();
  const [ands, ors] = [columns.lines, columns.outputs].map((plane, k) =>
    marks(array, plane, k === 0 ? 'lines' : 'outputs'),
  );

  const body = array.terms.flatMap((_, term) => {
    const cuts = [ands, ors].map((plane) => plane.map(({ cutBefore }) => (cutBefore === term ? CUT : ' ')));
    const [left, right] = [ands, ors].map((plane) =>
      plane.map(({ devices }) => (devices.has(term) ? DEVICE : EMPTY)),
    );
    return [
      ...plain(cuts.flat().includes(CUT) ? [row('', cuts[0], cuts[1])] : []),
      { text: row(String(term), left, right), net: prefix + termNet(term) },
    ];
  });
  const all = [...columns.lines, ...columns.outputs];
  const texts = (edge: Edge): (string | undefined)[] => [
    ...columns.lines.map((column) => labels.lines[column[edge] ?? -1]),
    undefined,
    ...columns.outputs.map((column) => labels.outputs[column[edge] ?? -1]),
  ];
  const indent = ' '.repeat(numberWidth + 2 + Number(columns.lines.length === 0));
  return [
    ...plain(all.some((column) => column.top !== null) ? callouts(texts('top'), indent, ',') : []),
    ...body,
    ...plain(callouts(texts('bottom'), indent, "'").reverse()),
    ...plain(dPlane(array, inputs, labels.lines)),
  ];
}

/** A matrix for each group of the D plane, whose rows are the literals that pull its lines low. */
function dPlane(array: PlaArray, inputs: readonly string[], labels: readonly string[]): string[] {
  const blocks = dGroups(array).flatMap(({ inputs: group, lines }) => {
    const rows = group.flatMap((input) =>
      ['0', '1'].flatMap((entry) => {
        const sites = lines.map((line) => (array.lines[line][input] === entry ? DEVICE : EMPTY));
        return sites.includes(DEVICE)
          ? `  ${sites.join(' ')}  ${entry === '1' ? '!' : ''}${inputs[input]}`
          : [];
      }),
    );
    const names = lines.map((line) => labels[line]);
    return ['', ...callouts(names, '  ', ','), ...rows];
  });
  return blocks.length === 0
    ? []
    : ['', `The D plane: a line is true when no literal marked ${DEVICE} is.`, ...blocks];
}

function marks(
  array: PlaArray,
  columns: readonly Column[],
  key: 'lines' | 'outputs',
): { devices: Set<number>; cutBefore?: number }[] {
  const termsOn = new Map<number | null, number[]>();
  array.terms.forEach((term, row) => {
    for (const track of term[key]) {
      const rows = termsOn.get(track) ?? [];
      termsOn.set(track, rows);
      rows.push(row);
    }
  });
  return columns.map(({ top, bottom }) => {
    const [upper, lower] = [top, bottom].map((track) => termsOn.get(track) ?? []);
    const cutBefore = top !== null && bottom !== null ? (lower.at(0) ?? (upper.at(-1) ?? -1) + 1) : undefined;
    return { devices: new Set([...upper, ...lower]), cutBefore };
  });
}

/** One label a line, each led to its column, in the order in which they stand above a matrix. */
function callouts(labels: readonly (string | undefined)[], indent: string, corner: string): string[] {
  let stems = indent;
  return labels.flatMap((label) => {
    const line = label === undefined ? [] : [`${stems}${corner}- ${label}`];
    stems += label === undefined ? '  ' : ': ';
    return line;
  });
}
