/** Berkeley files with named values: `.mv`, `.label`, `.kiss`, `.symbolic` and `.symbolic-output`. */
import { plural, quote, unknown } from '../../base/messages.js';
import { columnCount } from '../spec.js';
import { MOST_VALUES } from '../symbolic/model.js';
import { KEYWORDS, readPairs, readPhases, SYMBOLIC_KEYWORDS } from './berkeley-choices.js';
import { readVariableTable } from './berkeley-variables.js';
import { refuseLongLines, refuseTooManyRows } from './early-limits.js';
import { type Keyword, keywordLines, Keywords, wordsOf } from './keywords.js';
import type { Draft, Line, Source } from './source.js';
import { labelTheRest, type NamedField, nameInputs, nameOutputs } from './symbolic-columns.js';
import { type Field, symbolicDraft, type TableDraft, ValueSet, wordsOfFields } from './symbolic-table.js';

interface Parts {
  readonly keywords: Keywords;
  readonly labels: Keyword[];
  /** Each `.symbolic` and `.symbolic-output`, with the lines that continue it. */
  readonly merges: { readonly side: 'inputs' | 'outputs'; text: string; readonly line: number }[];
  readonly body: Line[];
}

export function readSymbolicBerkeley(text: string, source: Source): Draft {
  refuseLongLines(text, source);
  refuseTooManyRows(text, source);
  const { keywords, labels, merges, body } = splitFile(text, source);
  const written = readVariableTable(keywords, labels, body, source);
  keywords.checkPromise('.p', 'row', body.length);
  const table = mergeColumns(written, merges, source);
  const { symbolic, ...draft } = symbolicDraft(table, source);

  const plain = (fields: readonly Field[]): Field[] => fields.filter(({ set }) => !set);
  const [inputs, outputs] = [plain(written.inputs), plain(written.outputs)];
  const phases = readPhases(keywords, outputs.length, source);
  const columnOf = (input: number): number => {
    const word = table.inputs.indexOf(inputs[input]);
    if (word < 0)
      source.fail(
        `${quote(inputs[input].name)} is part of a .symbolic word, and cannot be paired`,
        keywords.get('.pair')?.line,
      );
    return columnCount(draft.inputs.slice(0, word));
  };
  return {
    ...draft,
    ...(symbolic?.sets.length && { symbolic }),
    name: keywords.macroName(),
    inverted: wordsOfFields(table.outputs).flatMap(({ width }, word) =>
      new Array<boolean | null>(width).fill(phases?.[outputs.indexOf(table.outputs[word])] ?? null),
    ),
    groups: readPairs(
      keywords,
      inputs.map(({ name }) => name),
      source,
    ).map((pair) => pair.map(columnOf)),
  };
}

function splitFile(text: string, source: Source): Parts {
  const parts: Parts = { keywords: new Keywords(source), labels: [], merges: [], body: [] };
  const { keywords, labels, merges, body } = parts;
  const known = [...KEYWORDS, ...SYMBOLIC_KEYWORDS];
  /** The list of names that a line ending in a backslash leaves open. */
  let continued: string[] | undefined;
  for (const line of keywordLines(text)) {
    const [word, ...values] = wordsOf(line.text);
    if (word !== undefined && keywords.endsAbove(line)) break;
    const name = word?.toLowerCase() ?? '';
    const merge = merges.at(-1);
    if (merge && merge.text.split(';').length < 3 && !name.startsWith('.')) merge.text += ` ${line.text}`;
    else if (word === undefined) continue;
    else if (continued) continued.push(word, ...values);
    else if (name === '.label') labels.push({ values, line: line.line });
    else if (name === '.symbolic' || name === '.symbolic-output')
      merges.push({
        side: name === '.symbolic' ? 'inputs' : 'outputs',
        text: line.text.slice(name.length),
        line: line.line,
      });
    else if (known.includes(name)) keywords.add(name, values, line.line);
    else if (name.startsWith('.')) source.fail(unknown('keyword', word, known), line.line);
    else if (keywords.size === 0) source.skipTitle(line, '.mv, or .i and .o');
    else body.push(line);
    continued = line.text.endsWith('\\') ? (continued ?? values) : undefined;
  }
  return parts;
}

/** An input word and an output word with the same labels share their codes, and are a machine's state. */
function mergeColumns(written: TableDraft, merges: Parts['merges'], source: Source): TableDraft {
  let table = written;
  const made: { named: NamedField; labels: string; side: string }[] = [];
  for (const { side, text, line } of merges) {
    const [columns, labels, rest] = text.split(';').map(wordsOf);
    if (!rest || rest.length > 0 || columns.length === 0)
      source.fail(
        'list columns and then labels, each ended by a semicolon, as in ".symbolic a b ; add sub and or ;"',
        line,
      );
    const members = columns.map((column) => findColumn(column, written[side], source, line));
    const repeated = members.find(
      (member, at) => members.indexOf(member) < at || !table[side].includes(member),
    );
    if (repeated)
      source.fail(`${quote(repeated.name)} is listed twice, but can be part of only one word`, line);
    if (2 ** members.length > MOST_VALUES)
      source.fail(`${members.length} columns make more than the limit of ${MOST_VALUES} values`, line);
    if (labels.length > 2 ** members.length)
      source.fail(`${plural(members.length, 'column')} cannot tell ${labels.length} labels apart`, line);

    const key = `${members.length} ${labels.join(' ')}`;
    const twin = labels.length > 0 ? made.find((other) => other.labels === key) : undefined;
    const set = twin?.named.set ?? new ValueSet(source);
    if (!twin) for (const label of labels) set.declare(label, line);
    labelTheRest(set, members.length, line);
    const named = { name: commonName(members, written), width: members.length, set };
    table =
      side === 'inputs' ? nameInputs(table, members, named) : nameOutputs(table, members, named, source);
    if (twin && twin.side !== side && !table.machine) {
      const [state, next] = side === 'inputs' ? [named, twin.named] : [twin.named, named];
      table = { ...table, machine: { state, next, reset: 0 } };
    }
    made.push({ named, labels: key, side });
  }
  return table;
}

function findColumn(text: string, fields: readonly Field[], source: Source, line: number): Field {
  const plain = fields.filter(({ set }) => !set);
  const found =
    plain.find(({ name }) => name === text) ?? (/^\d+$/.test(text) ? plain.at(Number(text)) : undefined);
  return (
    found ??
    source.fail(
      unknown(
        'column',
        text,
        plain.map(({ name }) => name),
      ),
      line,
    )
  );
}

/** `op` for `op<1> op<0>`, unless another column has that stem too. Else the names joined. */
function commonName(members: readonly Field[], { inputs, outputs }: TableDraft): string {
  const stemOf = ({ name }: Field): string => name.replace(/_?[[<]?\d{1,6}[\]>]?$/, '');
  const stem = stemOf(members[0]);
  const isOwn = [...inputs, ...outputs].every(
    (field) => members.includes(field) === (stemOf(field) === stem),
  );
  return isOwn && stem !== ''
    ? stem
    : members.map(({ name }) => name.replace(/[[<](\d+)[\]>]$/, '_$1')).join('_');
}
