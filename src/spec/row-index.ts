/** Searches among a table's rows that take far less than a look at every row, or at every pair. */

const ANY = 45; // '-'
const ZERO = 48;
/** Below this many rows, or pairs of rows, it is quicker to compare than to divide further. */
const FEW = 12;
/** Characters that the search for disagreeing rows may look at, and how many more for each in the table. */
const BUDGET = 150_000_000;
const BUDGET_PER_ENTRY = 8;

interface Split {
  /** By digit; sparse. */
  readonly fixed: (number[] | undefined)[];
  readonly free: number[];
}

function splitRows(rows: readonly string[], members: readonly number[], column: number): Split {
  const split: Split = { fixed: [], free: [] };
  for (const member of members) {
    const code = rows[member].charCodeAt(column);
    (code === ANY ? split.free : (split.fixed[code - ZERO] ??= [])).push(member);
  }
  return split;
}

interface Branch {
  members: readonly number[];
  children?: { readonly fixed: readonly (Branch | undefined)[]; readonly free: Branch };
}

/** Finds the rows that hold a point, through a tree that grows as it is used. */
export function rowFinder(
  rows: readonly string[],
  inputCount: number,
): (point: ArrayLike<number>) => string[] {
  const root: Branch = { members: [...rows.keys()] };
  return (point) => {
    const found: string[] = [];
    const visit = (branch: Branch, column: number): void => {
      if (branch.members.length > FEW && column < inputCount) {
        const { fixed, free } = splitRows(rows, branch.members, column);
        branch.children = { fixed: fixed.map((members) => members && { members }), free: { members: free } };
        branch.members = [];
      }
      for (const member of branch.members) {
        const row = rows[member];
        let at = column;
        while (at < inputCount && (row.charCodeAt(at) === ANY || row.charCodeAt(at) === ZERO + point[at]))
          at++;
        if (at === inputCount) found.push(row);
      }
      if (!branch.children) return;
      const child = branch.children.fixed[point[column]];
      if (child) visit(child, column + 1);
      visit(branch.children.free, column + 1);
    };
    visit(root, 0);
    return found;
  };
}

/** Two rows that share a point and disagree on an output there. `first` is the earlier. */
export interface Disagreement {
  readonly first: number;
  readonly second: number;
  readonly output: number;
}

/**
 * Looks for overlapping rows that give one output two different entries out of `entries`, such as `01`.
 * Returns 'undecided' when the rows overlap so much that the work is far out of proportion to their size.
 */
export function findDisagreement(
  rows: readonly string[],
  inputCount: number,
  entries: string,
): Disagreement | 'undecided' | undefined {
  const counted = new Uint8Array(128);
  for (const entry of entries) counted[entry.charCodeAt(0)] = 1;
  const width = rows[0]?.length ?? 0;
  if ([...entries].filter((entry) => hasEntry(rows, inputCount, entry)).length < 2) return undefined;
  let budget = BUDGET + BUDGET_PER_ENTRY * rows.length * width;

  /** For sets in which every row of one overlaps every row of the other. */
  const compare = (these: readonly number[], those: readonly number[]): Disagreement | undefined => {
    budget -= (these.length + those.length) * (width - inputCount);
    for (let at = inputCount + 1; at < width; at++) {
      const says = (member: number): boolean => counted[rows[member].charCodeAt(at)] === 1;
      const one = these.find(says);
      const other = one === undefined ? undefined : those.find(says);
      if (one === undefined || other === undefined) continue;
      const differsFrom = (known: number) => (member: number) =>
        says(member) && rows[member][at] !== rows[known][at];
      const rival = those.find(differsFrom(one));
      const pair = rival === undefined ? [these.find(differsFrom(other)), other] : [one, rival];
      if (pair[0] === undefined || pair[1] === undefined) continue;
      return {
        first: Math.min(pair[0], pair[1]),
        second: Math.max(pair[0], pair[1]),
        output: at - inputCount - 1,
      };
    }
    return undefined;
  };
  const overlap = (a: string, b: string, from: number): boolean => {
    let at = from;
    for (; at < inputCount; at++) {
      const code = a.charCodeAt(at);
      if (code !== ANY && code !== b.charCodeAt(at) && b.charCodeAt(at) !== ANY) break;
    }
    budget -= at - from + 1;
    return at === inputCount;
  };

  // The pairs of `these` and `those` overlap in the columns before `column`. One set twice stands for its own pairs.
  const everyRow = [...rows.keys()];
  const tasks = [{ these: everyRow, those: everyRow, column: 0 }];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    if (budget < 0) return 'undecided';
    const { these, those, column } = task;
    const same = these === those;
    if (column === inputCount) {
      const found = compare(these, those);
      if (found) return found;
    } else if (
      these.length * those.length <= (same ? 2 : 1) * FEW ||
      Math.min(these.length, those.length) === 1
    ) {
      for (const one of these) {
        for (const other of those) {
          if ((same && one >= other) || !overlap(rows[one], rows[other], column)) continue;
          const found = compare([one], [other]);
          if (found) return found;
        }
      }
    } else {
      budget -= 2 * (these.length + those.length) + 4 * FEW;
      const left = splitRows(rows, these, column);
      const right = same ? left : splitRows(rows, those, column);
      const add = (a?: number[], b?: number[]): void => {
        if (a?.length && b?.length) tasks.push({ these: a, those: b, column: column + 1 });
      };
      add(left.free, same ? left.free : those);
      if (right.free.length > 0)
        add(
          left.fixed.flatMap((members) => members ?? []),
          right.free,
        );
      for (let digit = left.fixed.length - 1; digit >= 0; digit--) add(left.fixed[digit], right.fixed[digit]);
    }
  }
  return undefined;
}

/** Whether any row gives any output this entry. */
export function hasEntry(rows: readonly string[], inputCount: number, entry: string): boolean {
  return rows.some((row) => row.includes(entry, inputCount + 1));
}
