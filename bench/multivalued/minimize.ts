// Measures the multiple-valued minimisers: npx tsx bench/multivalued/minimize.ts [families] [means] [sizes]
import type { Literals } from '../../src/api/choices.js';
import {
  TableMinimizer,
  VALUED_ENGINES,
  type TableOptions,
} from '../../src/multivalued/minimize/minimize-table.js';
import type { Table } from '../../src/multivalued/table.js';
import { FAMILIES, randomTable, tableOf } from './functions.js';

const minimizer = new TableMinimizer();
const LITERALS: readonly Literals[] = ['window', 'set'];

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The mean terms of each engine, then how the default one fared. */
async function measure(name: string, tables: readonly Table[], options: TableOptions = {}): Promise<void> {
  const means: number[] = [];
  let [proven, seconds, longest] = [0, 0, 0];
  for (const engine of VALUED_ENGINES) {
    let total = 0;
    for (const table of tables) {
      const began = cpuSeconds();
      const { terms, lowerBound } = await minimizer.minimize(table, { ...options, engine });
      total += terms.length;
      if (engine !== 'auto') continue;
      proven += Number(terms.length === lowerBound);
      seconds += cpuSeconds() - began;
      longest = Math.max(longest, cpuSeconds() - began);
    }
    means.push(Number((total / tables.length).toFixed(2)));
  }
  const times = [seconds / tables.length, longest].map((time) => time.toFixed(2));
  console.log(
    `| ${[name, tables[0].literals, ...means, `${proven}/${tables.length}`, ...times].join(' | ')} |`,
  );
}

function randomTables(count: number, inputs: number, literals?: Literals): Table[] {
  return Array.from({ length: count }, (_, k) => randomTable(4, inputs, k + 1, literals));
}

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  async families() {
    const sizes = { min: [5], max: [2, 3, 4], 'max with 1': [3], sum: [2, 3, 4, 5] };
    for (const literals of LITERALS) {
      for (const [family, value] of Object.entries(FAMILIES)) {
        for (const inputs of sizes[family as keyof typeof sizes])
          await measure(`${family}, ${inputs} inputs`, [tableOf(4, inputs, value, literals)]);
      }
    }
  },
  async means() {
    for (const combine of ['sum', 'max'] as const) {
      for (const literals of LITERALS)
        await measure(`random, 2 inputs, ${combine}`, randomTables(500, 2, literals), { combine });
    }
  },
  async sizes() {
    await measure('random, 3 inputs', randomTables(20, 3));
    const noZeros = randomTables(3, 3).map((table, k) => ({
      ...table,
      values: randomTable(3, 4, k + 1)
        .values.slice(0, table.grid.count)
        .map((value) => value + 1),
    }));
    await measure('random with no 0, 3 inputs', noZeros);
    for (const inputs of [4, 5, 6]) await measure(`random, ${inputs} inputs`, randomTables(1, inputs));
    await measure('max, 6 inputs', [tableOf(4, 6, FAMILIES.max)]);
  },
};

const head = ['Function', 'Literals', ...VALUED_ENGINES, 'Proven', 'Mean CPU s', 'Most CPU s'];
console.log(`| ${head.join(' | ')} |\n|${' --- |'.repeat(head.length)}`);
const wanted = process.argv.slice(2);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
