/** Twice a variable, plus one if negated. */
type Literal = number;

/** Its first two literals are the watched ones. Where it is a reason, the first is the one it implied. */
type Clause = Literal[];

export type Outcome = Uint8Array | 'unsatisfiable' | 'undecided';

const UNSET = -1;
const ACTIVITY_GROWTH = 1.05;
const FIRST_RESTART = 200;
/** After so many conflicts, hints do more harm than good. */
const HINTED_CONFLICTS = 50;

/**
 * A small conflict-driven SAT solver: watched literals, first-UIP learning, activity, saved phases and
 * restarts. It decides the proofs whose diagrams grow too large, which are those of wide, sparse covers.
 */
export class Solver {
  /** Clause visits so far, the measure for `solve`'s budget. */
  work = 0;
  private readonly values: Int8Array;
  private readonly phases: Uint8Array;
  private readonly levels: Int32Array;
  private readonly reasons: (Clause | undefined)[];
  private readonly activities: Float64Array;
  private readonly watchers: Clause[][];
  /** Scratch space, by variable and by literal. */
  private readonly seen: Uint8Array;
  private readonly marks: Uint8Array;
  private readonly trail: Literal[] = [];
  /** Where each decision level starts in the trail. */
  private readonly levelStarts: number[] = [];
  private propagated = 0;
  private bump = 1;
  private contradictory = false;

  constructor(variableCount: number) {
    this.values = new Int8Array(variableCount).fill(UNSET);
    this.phases = new Uint8Array(variableCount);
    this.levels = new Int32Array(variableCount);
    this.reasons = new Array<Clause | undefined>(variableCount).fill(undefined);
    this.activities = new Float64Array(variableCount);
    this.watchers = Array.from({ length: 2 * variableCount }, () => []);
    this.seen = new Uint8Array(variableCount);
    this.marks = new Uint8Array(2 * variableCount);
  }

  addClause(literals: readonly Literal[]): void {
    this.backtrack(0);
    if (literals.some((literal) => this.valueOf(literal) === 1)) return;
    const open: Literal[] = [];
    const { marks } = this;
    for (const literal of literals) {
      if (this.valueOf(literal) === UNSET && !marks[literal]) open.push(literal);
      marks[literal] = 1;
    }
    for (const literal of literals) marks[literal] = 0;
    if (open.length === 0) this.contradictory = true;
    else if (open.length === 1) this.assign(open[0], undefined);
    else this.watch(open);
  }

  /** Whether the clauses force a literal without any search. */
  forces(literal: Literal): boolean {
    this.backtrack(0);
    if (this.propagate()) this.contradictory = true;
    return this.valueOf(literal) === 1;
  }

  /**
   * A value for every variable that meets the clauses and the assumptions, and the `hints` that come easily,
   * the first ones first. What is learnt is kept.
   */
  solve(assumptions: readonly Literal[], budget = Infinity, hints: readonly Literal[] = []): Outcome {
    this.backtrack(0);
    let restartAfter = FIRST_RESTART;
    let [met, hinted] = [0, 0];
    for (let conflicts = 0; !this.contradictory;) {
      const conflict = this.propagate();
      if (conflict) {
        [met, hinted] = [0, conflicts < HINTED_CONFLICTS ? 0 : hints.length];
        if (this.levelStarts.length === 0) this.contradictory = true;
        else this.learn(conflict);
        if (this.work > budget) return 'undecided';
        if (++conflicts < restartAfter) continue;
        restartAfter = conflicts + Math.ceil(FIRST_RESTART + conflicts / 4);
        this.backtrack(0);
        continue;
      }
      while (met < assumptions.length && this.valueOf(assumptions[met]) === 1) met++;
      const assumed = assumptions.at(met);
      if (assumed !== undefined && this.valueOf(assumed) === 0) break;
      while (hinted < hints.length && this.valueOf(hints[hinted]) !== UNSET) hinted++;
      const decision = assumed ?? hints.at(hinted) ?? this.mostActive();
      if (decision === undefined) return Uint8Array.from(this.values);
      this.levelStarts.push(this.trail.length);
      this.assign(decision, undefined);
    }
    return 'unsatisfiable';
  }

  private valueOf(literal: Literal): number {
    const value = this.values[literal >> 1];
    return value === UNSET ? UNSET : value ^ (literal & 1);
  }

  private assign(literal: Literal, reason: Clause | undefined): void {
    const variable = literal >> 1;
    this.values[variable] = this.phases[variable] = 1 ^ (literal & 1);
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  private watch(clause: Clause): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  /** Returns a clause that has become false, if any. */
  private propagate(): Clause | undefined {
    let conflict: Clause | undefined;
    while (!conflict && this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const watching = this.watchers[falsified];
      this.work += watching.length;
      let kept = 0;
      for (const clause of watching) {
        if (clause[0] === falsified) {
          clause[0] = clause[1];
          clause[1] = falsified;
        }
        if (!conflict && this.valueOf(clause[0]) !== 1) {
          let other = 2;
          while (other < clause.length && this.valueOf(clause[other]) === 0) other++;
          this.work += other >> 2;
          if (other < clause.length) {
            clause[1] = clause[other];
            clause[other] = falsified;
            this.watchers[clause[1]].push(clause);
            continue;
          }
          if (this.valueOf(clause[0]) === 0) conflict = clause;
          else this.assign(clause[0], clause);
        }
        watching[kept++] = clause;
      }
      watching.length = kept;
    }
    return conflict;
  }

  /** Resolves back to the first unique implication point, and jumps to where the new clause bites. */
  private learn(conflict: Clause): void {
    const { seen, levels, trail } = this;
    const learnt: Literal[] = [0];
    let position = trail.length;
    let pending = 0;
    let clause: Clause | undefined = conflict;
    for (let skip = 0; clause; skip = 1) {
      for (let at = skip; at < clause.length; at++) {
        const variable = clause[at] >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.activities[variable] += this.bump;
        if (levels[variable] === this.levelStarts.length) pending++;
        else learnt.push(clause[at]);
      }
      do position--;
      while (!seen[trail[position] >> 1]);
      seen[trail[position] >> 1] = 0;
      clause = --pending > 0 ? this.reasons[trail[position] >> 1] : undefined;
    }
    learnt[0] = trail[position] ^ 1;
    for (const literal of learnt) seen[literal >> 1] = 0;
    learnt.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    this.backtrack(learnt.length > 1 ? levels[learnt[1] >> 1] : 0);
    const stored = learnt.length > 1 ? learnt : undefined;
    if (stored) this.watch(stored);
    this.assign(learnt[0], stored);
    this.bump *= ACTIVITY_GROWTH;
    if (this.bump < 1e100) return;
    this.activities.forEach((activity, variable) => (this.activities[variable] = activity / this.bump));
    this.bump = 1;
  }

  /** A scan, not a heap: each decision here sets off a pass over much of a cover anyway. */
  private mostActive(): Literal | undefined {
    const { values, activities } = this;
    let best = -1;
    for (let variable = 0; variable < values.length; variable++) {
      if (values[variable] === UNSET && (best < 0 || activities[variable] > activities[best]))
        best = variable;
    }
    this.work += values.length >> 3;
    return best < 0 ? undefined : 2 * best + (1 ^ this.phases[best]);
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    const start = this.levelStarts[level];
    for (let at = start; at < this.trail.length; at++) this.values[this.trail[at] >> 1] = UNSET;
    this.trail.length = this.propagated = start;
    this.levelStarts.length = level;
  }
}
