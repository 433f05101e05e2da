import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { build, buildFromReport, compare, InputError, minimize, parseSpec } from '../../src/index.js';
import { loadTech } from '../../src/tech/load.js';
import { plagen, root, scratch } from '../support/macros.js';

const AND = 'name: gate\ninputs: { a: 1, b: 1 }\noutputs: { y: 1 }\nlogic:\n  y: a & b\n';
const QUICK = { tech: 'scmos', effort: 'low', jobs: 1 } as const;
const specOf = async (text = AND) => (await parseSpec(text, { file: 'gate.yaml' })).spec;

it.each([
  [build, { style: 'dynamc' }, 'unknown style "dynamc". Did you mean "dynamic"?'],
  [build, { maxWidth: '20' }, 'maxWidth takes a number of micrometres, not "20"'],
  [build, { 'hazard-free': true }, 'Did you mean "hazardFree"?'],
  [compare, { jobs: 0 }, 'jobs takes a whole number, 1 or more'],
  [minimize, { efort: 'low' }, 'Did you mean "effort"?'],
  [minimize, { exact: 'yes' }, 'exact takes true or false'],
])('refuses a wrong option: %#', async (call, options, message) => {
  const error = await call(await specOf(), options as never).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toContain(message);
});

it("lets a program's own keys, nulls and endless limits pass", async () => {
  const options = { log: 'mine', effort: null, timeLimit: Infinity };
  expect((await minimize(await specOf(), options as never)).rows).toBe(1);
});

it('a report tells its kind, and one of the other kind is said to be synthesised afresh', async () => {
  const { report, summary } = await build(await specOf(), QUICK);
  expect(report.kind === 'cmos' && report.lines.length).toBe(2);
  expect(summary.join()).not.toContain('afresh');
  const other = await buildFromReport(JSON.parse(JSON.stringify(report)), { tech: 'ccd' });
  expect(other.report.kind === 'ccd' && other.report.radix).toBe(4);
  expect(other.summary.at(-1)).toContain('synthesised afresh');
});

it('the public declarations reach no internal file and no other package', () => {
  const reached = new Set([join(root, 'dist/index.d.ts')]);
  for (const file of reached) {
    for (const [, from] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"](.*?)['"]/g))
      reached.add(join(dirname(file), from.replace(/js$/, 'd.ts')));
  }
  const others = [...reached].map((file) => relative(root, file)).filter((file) => !file.includes('/api/'));
  expect(others).toEqual(['dist/index.d.ts', 'dist/base/errors.d.ts']);
});

it('a spec may give its format and ask for characterize', async () => {
  expect(await specOf(`format: 1\n${AND}`)).toMatchObject({ name: 'gate' });
  expect((await specOf(`${AND}options: { characterize: true }\n`)).options.characterize).toBe(true);
  await expect(specOf(`format: pla\n${AND}`)).rejects.toThrow(/gate.yaml:1: format is the version/);
});

it('a later format of any file is called that, whatever else it holds', async () => {
  const later = (what: string) => new RegExp(`this ${what} has format 2, .* a later release`);
  await expect(specOf(`novel: 1\nformat: 2\n${AND}`)).rejects.toThrow(later('spec'));
  await expect(buildFromReport({ format: 2 })).rejects.toThrow(later('report'));
  const stored = { format: 1, name: 'gate', tech: 'scmos', spec: { format: 2 } };
  await expect(buildFromReport(stored)).rejects.toThrow(later('spec'));
  const folder = scratch({
    'new.yaml': 'format: 2\nkind: novel\n',
    'old.yaml': 'format: 1\nextends: scmos\ntemplate: new.yaml\n',
  });
  expect(() => loadTech(join(folder, 'new.yaml'))).toThrow(later('tech file'));
  expect(() => loadTech(join(folder, 'old.yaml'))).toThrow(later('template'));
});

it("a report in a user's process opens after its project has moved, and asks if the process is gone", () => {
  const folder = scratch();
  mkdirSync(join(folder, 'old/pdk'), { recursive: true });
  writeFileSync(join(folder, 'old/gate.yaml'), AND);
  writeFileSync(join(folder, 'old/pdk/mine.yaml'), 'format: 1\nextends: scmos\nname: mine\n');
  const args = 'build gate.yaml --tech pdk/mine.yaml --views report'.split(' ');
  expect(plagen(join(folder, 'old'), args).status).toBe(0);
  renameSync(join(folder, 'old'), join(folder, 'new'));
  const again = () => plagen(folder, ['build', 'new/out/gate/gate.json', '--views', 'gds']);
  expect(again()).toMatchObject({ status: 0, stdout: expect.stringContaining('new/pdk/mine.yaml') });
  rmSync(join(folder, 'new/pdk'), { recursive: true });
  expect(again()).toMatchObject({ status: 2, stderr: expect.stringContaining('new place with --tech') });
});
