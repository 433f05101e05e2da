// Runs Espresso 2.3 in C on each file, and prints the rows and CPU time of each as a line of JSON.
// It is a process of its own because the C code exits on any error.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import espresso from 'kuzzle-espresso-logic-minimizer';

for (const file of process.argv.slice(2)) {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  const before = process.cpuUsage();
  const rows = espresso.minimize(lines);
  const { user, system } = process.cpuUsage(before);
  process.stdout.write(`${JSON.stringify({ rows: rows.length, seconds: (user + system) / 1e6 })}\n`);
}
