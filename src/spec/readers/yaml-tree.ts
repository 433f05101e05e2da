/** YAML as a tree that knows its lines and keeps every scalar as text, so `0010` is never the number 10. */
import { type Event, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
import { checkLimit, LIMITS } from '../limits.js';
import { quote, unknown } from '../../base/messages.js';
import { refuseTooManyRows } from './early-limits.js';
import type { Source } from './source.js';

export interface Scalar {
  readonly kind: 'scalar';
  readonly text: string;
  readonly line: number;
}

export interface Collection {
  readonly kind: 'list' | 'map';
  /** A map's keys and values alternate. */
  readonly items: YamlNode[];
  readonly line: number;
  /** Written in brackets or braces. */
  readonly inline: boolean;
}

export type YamlNode = Scalar | Collection;

/** A spec needs four levels. Expressions, which may nest far deeper, are scalars. */
const DEEPEST = 32;
const NEEDS_QUOTES = 'Put an expression in quotes if it starts with ! & | * or {, or holds ": ".';

export function parseYamlTree(text: string, source: Source): YamlNode {
  refuseTooManyRows(text, source);
  checkLimit(countIndicators(text), LIMITS.yamlNodes, 'YAML entries', source.at(1));
  const spaced = text.includes('\t') ? withoutTabs(text) : text;
  try {
    return buildTree(spaced, parseEvents(spaced, { maxDepth: DEEPEST }), source);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const lines = spaced.split('\n', (error.mark?.line ?? 0) + 1);
    const offending = lines[lines.length - 1].trim();
    const advice = /: +[!&|*{]|\?.*: /.test(offending.slice(0, 1000)) ? ` ${NEEDS_QUOTES}` : '';
    const place = offending === '' ? '' : ` at ${quote(offending)}`;
    return source.fail(`this is not valid YAML${place}: ${error.reason}.${advice}`, lines.length);
  }
}

/** YAML forbids tabs in most places, but editors put them there. Those within a table's rows can stay. */
function withoutTabs(text: string): string {
  const step = /^ {1,8}(?=\S)/m.exec(text)?.[0] ?? '  ';
  return text
    .replace(/^ *\t[ \t]*/gm, (indent) => indent.replaceAll('\t', step))
    .replace(/(?<![\dxX-])\t|\t(?![\dxX-])/g, ' ');
}

/** A bound on the nodes that parsing would make. A table in a `|` block is one node, whatever it holds. */
function countIndicators(text: string): number {
  const pattern = /^\w+: *\|.*|[,:[{]|[-?]\s/gm;
  const blockEnd = /^\S/gm;
  let count = 0;
  for (let match = pattern.exec(text); match && count <= LIMITS.yamlNodes; match = pattern.exec(text)) {
    count++;
    if (match[0].length <= 2) continue;
    blockEnd.lastIndex = pattern.lastIndex;
    pattern.lastIndex = blockEnd.exec(text)?.index ?? text.length;
  }
  return count;
}

interface Anchor {
  readonly node: YamlNode;
  /** Nodes and characters that it stands for. Unknown while the node is still open. */
  size?: { readonly nodes: number; readonly characters: number };
  used: boolean;
}

function buildTree(text: string, events: readonly Event[], source: Source): YamlNode {
  const documents: YamlNode[] = [];
  const open: { items: YamlNode[]; close?: () => void }[] = [];
  const anchors = new Map<string, Anchor>();
  const total = { nodes: 0, characters: 0 };
  let line = 1;
  let nextBreak = text.indexOf('\n');
  const moveTo = (offset: number): void => {
    for (; nextBreak >= 0 && nextBreak < offset; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
  };

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) {
      open.push({ items: documents });
      continue;
    }
    if (event.type === EVENT_ID.POP) {
      open.pop()?.close?.();
      continue;
    }
    const { items } = open[open.length - 1];
    const anchorName = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      moveTo(event.anchorStart);
      const name = anchorName ?? '';
      const anchor = anchors.get(name) ?? source.fail(unknown('anchor', name, anchors.keys()), line);
      const size = anchor.size ?? source.fail(`the alias ${quote(name)} stands inside its own anchor`, line);
      checkLimit(
        (total.nodes += size.nodes),
        LIMITS.yamlNodes,
        'YAML entries once aliases expand',
        source.at(line),
      );
      total.characters += size.characters;
      checkLimit(total.characters, LIMITS.fileBytes, 'characters once aliases expand', source.at(line));
      anchor.used = true;
      items.push(anchor.node);
      continue;
    }
    if (event.tagStart >= 0) {
      moveTo(event.tagStart);
      const tag = text.slice(event.tagStart, event.tagEnd);
      if (!/^!!(str|int)$/.test(tag))
        source.fail(`YAML takes ${quote(tag)} for a tag. ${NEEDS_QUOTES}`, line);
    }
    let node: YamlNode;
    if (event.type === EVENT_ID.SCALAR) {
      moveTo(event.valueStart);
      // Folding would run the rows of a table together.
      const folded = event.style === SCALAR_STYLE.FOLDED_BLOCK;
      const value = getScalarValue(text, folded ? { ...event, style: SCALAR_STYLE.LITERAL_BLOCK } : event);
      node = { kind: 'scalar', text: value, line };
    } else {
      moveTo(event.start);
      const inline = '[{'.includes(text[event.start]);
      node = { kind: event.type === EVENT_ID.MAPPING ? 'map' : 'list', items: [], line, inline };
    }
    items.push(node);
    const before = { ...total };
    total.nodes++;
    const anchor: Anchor = { node, used: false };
    if (anchorName !== undefined) anchors.set(anchorName, anchor);
    const close = (): void => {
      anchor.size = { nodes: total.nodes - before.nodes, characters: total.characters - before.characters };
    };
    if (node.kind === 'scalar') {
      total.characters += node.text.length;
      close();
    } else open.push({ items: node.items, close });
  }

  // In `y: &a + b` the reduction would vanish into an anchor, and leave a valid expression behind.
  for (const [name, { node, used }] of anchors) {
    if (used || node.kind !== 'scalar' || /^\w/.test(node.text)) continue;
    source.fail(`YAML takes ${quote(`&${name}`)} for an anchor. ${NEEDS_QUOTES}`, node.line);
  }
  const filled = documents.filter((node) => !isBlank(node));
  if (filled.length > 1)
    source.fail('a second YAML document starts here. Keep one spec to a file.', filled[1].line);
  return filled[0] ?? source.fail('the file holds no spec', 1);
}

export function isBlank(node: YamlNode): boolean {
  return node.kind === 'scalar' && node.text.trim() === '';
}

export interface Entry {
  readonly key: string;
  readonly value: YamlNode;
  readonly line: number;
}

/** Reads the shapes of a tree, refusing the wrong one with the line and what was wanted. */
export class YamlShapes {
  constructor(readonly source: Source) {}

  /** `{a, b}` is a map to YAML but a concatenation to us, so it is turned back into text. */
  text(node: YamlNode, what: string): string {
    if (node.kind === 'scalar') return node.text;
    if (this.isConcatenation(node)) {
      const parts = node.items.filter((_, at) => at % 2 === 0);
      return `{${parts.map((part) => this.text(part, what)).join(', ')}}`;
    }
    const advice = node.inline ? ` ${NEEDS_QUOTES}` : '';
    return this.source.fail(`${what} must be one value, not a ${node.kind}.${advice}`, node.line);
  }

  isConcatenation(node: YamlNode): boolean {
    return (
      node.kind === 'map' && node.inline && node.items.every((item, at) => at % 2 === 0 || isBlank(item))
    );
  }

  entries(node: YamlNode, what: string, example: string): Entry[] {
    if (isBlank(node)) return [];
    if (node.kind !== 'map')
      return this.source.fail(`${what} takes keys and values, as in "${example}"`, node.line);
    const entries = new Map<string, Entry>();
    for (let at = 0; at < node.items.length; at += 2) {
      const { line } = node.items[at];
      const key = this.text(node.items[at], 'a key');
      const earlier = entries.get(key);
      if (earlier) this.source.fail(`${quote(key)} was already given, on line ${earlier.line}`, line);
      entries.set(key, { key, value: node.items[at + 1], line });
    }
    return [...entries.values()];
  }

  /** A map with fixed keys, which match whatever their case, hyphens and underscores. */
  fields<Key extends string>(entries: readonly Entry[], noun: string, keys: readonly Key[]): Map<Key, Entry> {
    const fold = (key: string): string => key.toLowerCase().replace(/[-_' ]/g, '');
    const fields = new Map<Key, Entry>();
    for (const entry of entries) {
      const key = keys.find((known) => fold(known) === fold(entry.key));
      if (key === undefined) return this.source.fail(unknown(noun, entry.key, keys), entry.line);
      const earlier = fields.get(key);
      if (earlier) this.source.fail(`${quote(key)} was already given, on line ${earlier.line}`, entry.line);
      fields.set(key, entry);
    }
    return fields;
  }

  /** A list's items, or a lone value as a list of one. */
  items(node: YamlNode): readonly YamlNode[] {
    return node.kind === 'list' ? node.items : isBlank(node) ? [] : [node];
  }

  integer(node: YamlNode, what: string, least: number, most: number): number {
    const text = this.text(node, what).trim();
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    return this.source.fail(
      `${what} must be a whole number from ${least} to ${most}, not ${quote(text)}`,
      node.line,
    );
  }
}

export function booleanOf(text: string): boolean | undefined {
  return /^(true|yes|on)$/i.test(text) ? true : /^(false|no|off)$/i.test(text) ? false : undefined;
}
