/** A `#` starts a comment in most equation files, and is OR in those of CUPL and ABEL. */
import { quote } from '../../base/messages.js';
import type { Line, Source } from './source.js';

const OPERAND = String.raw`[!~/(\s]*[\p{L}\p{N}_][\p{L}\p{N}_]*(?:\[\d+\]|<\d+>)?[)'\s]*`;
const OPERATOR = String.raw`(?:!?\$|&&?|\|\|?|[#*+^])`;
/** Operands with an operator between each two, which prose never is. */
const EXPRESSION = new RegExp(`^${OPERAND}(?:${OPERATOR}${OPERAND})*${OPERATOR}?\\s*$`, 'u');
const STARTS_STATEMENT = /^[^#=;]*=/;
const LONGEST_JUDGED = 2000;

/** The lines without their comments, and whether the hashes that are left are OR. */
export function withoutHashComments(
  lines: readonly Line[],
  source: Source,
): { lines: Line[]; isHashOr: boolean } {
  let isOpen = false;
  const candidates = lines.flatMap(({ text, line }, k) => {
    const [code, tail] = text.split(/#(.*)/);
    isOpen = leavesOpen(code, isOpen);
    if (tail === undefined || !isOpen || /[&|*+^=(]\s*$/.test(code)) return [];
    const [expression, after] = tail.split(/;(.*)/);
    if (!EXPRESSION.test(expression.slice(0, LONGEST_JUDGED).replace(/(?<=.{1900})[&|*+^#][^&|*+^#]*$/, '')))
      return [];
    let next = k + 1;
    while (lines[next]?.text.startsWith('#') && next < k + 50) next++;
    const goesOn =
      next < lines.length && !STARTS_STATEMENT.test(lines[next].text) && !lines[next].text.startsWith('#');
    const isAlone = code.trim() === '';
    return { expression, line, isAlone, goesOn, ends: after !== undefined && !goesOn };
  });
  const isHashOr = candidates.some(({ ends }) => ends);
  for (const { expression, line, isAlone, goesOn } of isHashOr ? [] : candidates) {
    const [text, hasOperator] = [quote(`#${expression}`), /[&|*+^#!~$]/.test(expression)];
    if (isAlone ? goesOn : hasOperator)
      source.fail(
        `${text} could be a comment or more of the equation. Write "|" for or, or "//" for a comment.`,
        line,
      );
    if (!isAlone || hasOperator) source.warn(`${text} is taken for a comment. For or, write "|".`, line);
  }

  isOpen = false;
  const kept = lines.flatMap(({ text, line }) => {
    let end = text.indexOf('#');
    while (end >= 0 && isHashOr && leavesOpen(text.slice(0, end), isOpen))
      end = text.indexOf('#', Math.max(end + 1, text.indexOf(';', end) >>> 0));
    const code = end < 0 ? text : text.slice(0, end).trim();
    isOpen = leavesOpen(code, isOpen);
    return code === '' ? [] : { text: code, line };
  });
  return { lines: kept, isHashOr };
}

/** Whether an equation has begun, and no semicolon has ended it. */
function leavesOpen(code: string, wasOpen: boolean): boolean {
  const [equals, end] = [code.lastIndexOf('='), code.lastIndexOf(';')];
  return equals === end ? wasOpen : equals > end;
}
