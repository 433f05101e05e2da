import { createHash } from 'node:crypto';
import { pageScript } from './script.js';
import { STYLE } from './style.js';

/** HTML that is safe to insert as it stands. Anything else that meets `markup` is taken as text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | undefined | readonly Content[];

/** A template tag. Attributes must be quoted. */
export function markup(strings: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(strings.map((text, k) => text + sourceOf(contents[k])).join(''));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return String(content ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Data for the page's script. With no `<` in it, nothing in it can end the element. */
export function embed(data: unknown): Markup {
  return new Markup(
    `<script type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`,
  );
}

export interface Table {
  readonly title: string;
  /** Left out for a list of facts, whose first column names them. */
  readonly head?: readonly string[];
  readonly rows: readonly (readonly Content[])[];
  readonly note?: string;
  /** Whether every column but the first holds figures, though they come as strings. */
  readonly allFigures?: boolean;
}

/** A column that holds numbers is set to the right. */
export function tableOf({ title, head, rows, note, allFigures }: Table): Markup {
  const isNumeric = (head ?? []).map((_, column) =>
    allFigures ? column > 0 : rows.some((row) => typeof row[column] === 'number'),
  );
  const align = (column: number): Content => (isNumeric[column] ? markup` class="number"` : '');
  const heading =
    head && markup`<thead><tr>${head.map((name, k) => markup`<th${align(k)}>${name}</th>`)}</tr></thead>`;
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, k) => markup`<td${align(k)}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<section class="card"><h2>${title}</h2>
<div class="scroll"><table>${heading}<tbody>\n${body}</tbody></table></div>
${note && markup`<p class="note">${note}</p>`}</section>\n`;
}

/** A bar whose length is a share of its table cell. */
export function shareBar(share: number): Markup {
  return markup`<span class="bar"><i style="width:${(100 * share).toFixed(1)}%"></i></span>`;
}

/** What goes before and after a page's body. Its policy lets it fetch nothing and run only its own script. */
export function pageFrame(title: string, scriptName: string): { opening: string; closing: string } {
  const script = pageScript(scriptName);
  const hash = createHash('sha256').update(script).digest('base64');
  const opening = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="plagen">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
`;
  return { opening: opening.source, closing: `<script type="module">${script}</script>\n</body>\n</html>\n` };
}
