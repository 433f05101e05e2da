import { dGroups, hasDPlane } from '../array/d-array.js';
import type { Column, PlaArray } from '../array/model.js';
import { columnsOf } from '../netlist/arrange.js';
import type { Edge } from '../netlist/plane.js';
import type { Macro } from './macro.js';

const [DEVICE, EMPTY, CUT] = ['x', '.', '='];

export function lineLabel(line: string, inputs: readonly string[]): string {
  const literals = [...line].flatMap((entry, input) =>
    entry === '-' ? [] : `${entry === '0' ? '!' : ''}${inputs[input]}`,
  );
  return literals.join(' ') || '1';
}

/** The array as it is placed: rows from top to bottom, the AND plane on the left and the OR plane on the right. */
export function writePersonality({ name, array, ports, circuit }: Macro): string {
  const inputs = ports.inputs.map((port) => port.name);
  const columns = columnsOf(array, circuit.options.pins === 'opposite' ? 'top' : 'bottom');
  const labels = {
    lines: array.lines.map((line) => lineLabel(line, inputs)),
    outputs: ports.outputs.map((port, k) => `${port.name}${array.inverted[k] ? ' (inverted)' : ''}`),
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
      ...(cuts.flat().includes(CUT) ? [row('', cuts[0], cuts[1])] : []),
      row(String(term), left, right),
    ];
  });
  const all = [...columns.lines, ...columns.outputs];
  const texts = (edge: Edge): (string | undefined)[] => [
    ...columns.lines.map((column) => labels.lines[column[edge] ?? -1]),
    undefined,
    ...columns.outputs.map((column) => labels.outputs[column[edge] ?? -1]),
  ];
  const indent = ' '.repeat(numberWidth + 2 + Number(columns.lines.length === 0));
  const groups = array.groups.map((group) => `(${group.map((input) => inputs[input]).join(' ')})`);
  const inverted = ports.outputs.filter((_, k) => array.inverted[k]).map((port) => port.name);
  return [
    `${name}: ${array.terms.length} rows, ${array.lines.length} lines, ${array.inverted.length} outputs, ${array.architecture}${array.folding ? ', folded' : ''}`,
    `${array.groups.some((group) => group.length > 2) || hasDPlane(array) ? 'Groups' : 'Pairs'}: ${groups.join(' ') || 'none'}`,
    `Inverted outputs: ${inverted.join(' ') || 'none'}`,
    '',
    `A line is the AND of its literals. A row is true when no line marked ${DEVICE} is.`,
    `An output is the OR of the rows marked ${DEVICE}, then inverted if it says so.`,
    ...(array.folding ? [`${CUT} cuts a column in two, reached from above and from below.`] : []),
    '',
    ...(all.some((column) => column.top !== null) ? callouts(texts('top'), indent, ',') : []),
    ...body,
    ...callouts(texts('bottom'), indent, "'").reverse(),
    ...dPlane(array, inputs, labels.lines),
    '',
  ].join('\n');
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
