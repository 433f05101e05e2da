import type { Effort } from '../../api/choices.js';

/** How much work each step after the Espresso loop may take, in the units of `Meter`. */
export interface Plan {
  /** For the whole run, unless the caller gives a budget. */
  readonly budget: number;
  /** For listing all primes and making their table, and the most primes worth listing. */
  readonly tableWork: number;
  readonly maxPrimes: number;
  /** How long to go on without a smaller cover: so much for each entry of the table, up to a ceiling. */
  readonly patiencePerEntry: number;
  readonly maxPatience: number;
  /** Work on the proof for each unit of local search. */
  readonly proofShare: number;
  /** Where the primes are too many: the rounds without a gain after which the pool search ends. */
  readonly idleRounds: number;
  /** Whether the rest of the budget then goes on witnesses, however far their bound lags. */
  readonly endsWithWitnesses: boolean;
}

const normal: Plan = {
  budget: 6e9,
  tableWork: 6e8,
  maxPrimes: 50_000,
  patiencePerEntry: 40_000,
  maxPatience: 5e8,
  proofShare: 0.25,
  idleRounds: 5,
  endsWithWitnesses: false,
};

const high: Plan = {
  budget: 6e10,
  tableWork: 1e10,
  maxPrimes: 400_000,
  patiencePerEntry: 500_000,
  maxPatience: 1e10,
  proofShare: 0.25,
  idleRounds: 40,
  endsWithWitnesses: false,
};

const exact: Plan = {
  ...high,
  budget: Infinity,
  patiencePerEntry: Infinity,
  maxPatience: Infinity,
  proofShare: 4,
  idleRounds: 5,
  endsWithWitnesses: true,
};

/** Undefined at low effort, which ends with the Espresso loop. */
export function planFor(effort: Effort, isExact: boolean): Plan | undefined {
  return isExact ? exact : { low: undefined, normal, high }[effort];
}
