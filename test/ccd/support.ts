import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Cell } from '../../src/api/masks.js';
import type { BuildOptions } from '../../src/api/options.js';
import { buildCcd, type BuiltCcd } from '../../src/flow/ccd.js';
import { checkCcdFunction } from '../../src/signoff/ccd/check.js';
import { loadTech } from '../../src/tech/load.js';
import { asCcd, type CcdTech } from '../../src/tech/tech.js';
import { writeGds } from '../../src/views/gds.js';
import { read } from '../spec/support.js';

export const ccd = asCcd(loadTech('ccd'));

export function adder(radix: number): string {
  return `radix: ${radix}\ninputs: { a: 1, b: 1 }\noutputs: { y: 2 }\nlogic: { y: a + b }`;
}

/** With the quickest engine, as these tests are about what follows it. */
export async function built(yaml: string, tech = ccd, options: BuildOptions = {}): Promise<BuiltCcd> {
  return buildCcd(await read('t.yaml', yaml), tech, { engine: 'dueck-miller', jobs: 1, ...options });
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'plagen-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The generic process with some keys changed. */
export function editedTech(changes: string): CcdTech {
  const file = join(temporaryFolder(), 'mine.yaml');
  writeFileSync(file, `extends: ccd\nname: mine\n${changes}\n`);
  return asCcd(loadTech(file));
}

export function gdsOf({ macro }: BuiltCcd, edit: (top: Cell) => Cell = (top) => top): Uint8Array {
  return writeGds({ ...macro.layout, top: edit(macro.layout.top) }, macro.tech);
}

/** What the recovery and the simulation each say, such as `passed: ...`. */
export async function verdicts(build: BuiltCcd, gds = gdsOf(build)): Promise<string[]> {
  const found: string[] = [];
  for await (const { status, details } of checkCcdFunction({
    ...build.macro,
    spec: build.macro.digitSpec,
    gds,
  }))
    found.push(`${status}: ${details.join('; ')}`);
  return found;
}
