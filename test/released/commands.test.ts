import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cmosTech, plagen, root, scratch } from '../support/macros.js';
import { pdkRoot, requirePaths, requireTools } from '../support/requires.js';
import { lostFields, released, storedJson, storedText, workingCopy } from './support.js';

const QUICK = '--effort low --jobs 1';
const SEARCH = `${QUICK} --engine espresso --exact --seed 3 --time-limit 600`;

function printed(folder: string, command: string, status = 0, input = '') {
  const result = plagen(folder, command.split(' '), {}, input);
  expect(result.status, result.all).toBe(status);
  return result.stdout;
}

/** The options in a help text, as `--switch`, `--flag VALUE`, or `--flag choice` for each choice. */
function flagsIn(help: string) {
  const [, ...entries] = help.split(/^Examples:/m)[0].split(/^ {2,6}(?:-\w, )?(?=--)/m);
  return entries.flatMap((entry) => {
    const [flag] = entry.split(/\s/);
    const choices = /\[choices:([^\]]*)\]/.exec(entry)?.[1].match(/[\w-]+/g);
    return (
      choices?.map((choice) => `${flag} ${choice}`) ?? (/\[boolean]/.test(entry) ? flag : `${flag} VALUE`)
    );
  });
}

it.for(Object.entries(storedJson<Record<string, string[]>>('flags.json')))(
  'plagen %s keeps its flags and their choices',
  ([command, flags]) => {
    const today = flagsIn(printed(released, `${command} --help`));
    expect(flags.filter((flag) => !today.includes(flag))).toEqual([]);
  },
);

it('the package keeps its tech files, templates, schemas and examples under their names', () => {
  const { files } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { files: string[] };
  const isShipped = (file: string) => existsSync(join(root, file)) && files.includes(file.split('/')[0]);
  expect(storedJson<string[]>('shipped.json').filter((file) => !isShipped(file))).toEqual([]);
});

describe('build', () => {
  const builds = storedJson<Record<string, { files: string[] }>>('builds.json');
  const reportIn = (folder: string, file: string): unknown =>
    JSON.parse(readFileSync(join(folder, file), 'utf8'));

  it('writes the same files and fields to out/NAME', () => {
    const folder = workingCopy();
    const circuit = '--tech sky130 --style static --enable --pins opposite --drive 2';
    const array = '--decoders none --phase keep --fold none --goal area --hazard-free';
    printed(folder, `build specs/adder.yaml --name static_style ${circuit} ${array} ${QUICK}`);
    const out = join(folder, 'out/static_style');
    expect(readdirSync(out)).toEqual(expect.arrayContaining(builds.static_style.files));
    const report = reportIn(out, 'static_style.json');
    expect(lostFields(storedJson('reports/static_style.json'), report)).toEqual([]);
    expect(report).toMatchObject({
      options: { style: 'static', enable: true, pins: 'opposite', drive: 2 },
      architecture: 'two-level',
      hazardFree: true,
    });
  });

  it("follows a spec's own options", () => {
    const folder = workingCopy();
    printed(folder, 'build specs/every_key.yaml');
    const out = join(folder, 'made/here');
    expect(readdirSync(out).sort()).toEqual(['every_key.json', 'every_key.lef']);
    expect(reportIn(out, 'every_key.json')).toMatchObject({
      tech: 'scmos',
      options: { enable: true, pins: 'opposite', drive: 2 },
      rows: { provenMinimum: true },
    });
  });

  it('takes a report', () => {
    const folder = workingCopy();
    printed(folder, 'build reports/folded.json --tech scmos --out again --views report,gds');
    const { lines, terms, folding } = storedJson<Record<string, unknown>>('reports/folded.json');
    expect(reportIn(folder, 'again/folded.json')).toMatchObject({ tech: 'scmos', lines, terms, folding });
  });
});

describe('minimize', () => {
  it('is a filter', () => {
    expect(printed(released, 'minimize', 0, storedText('specs/mux.eqn'))).toMatch(
      /^\.ilb s a b$[^]*^\.p 2$/m,
    );
  });

  it('takes the reading and search options', () => {
    const folder = workingCopy();
    const reading = '--format binary --width 16 --inputs 1 --endian big --encoding latin1';
    printed(folder, `minimize specs/bytes.bin ${reading} ${SEARCH} --phase keep --out rom.pla`);
    expect(readFileSync(join(folder, 'rom.pla'), 'utf8')).toMatch(/^\.i 1\n\.o 16$/m);
  });
});

describe('compare', () => {
  type Document = { specs: { entries?: { architecture: string }[]; notes?: string[] }[] };
  const architectures = ({ specs }: Document) => specs[0].entries!.map((entry) => entry.architecture);

  function expectKept(file: string, text: string) {
    const [stored, today] = [storedJson<Document>(file), JSON.parse(text) as Document];
    expect(today).toMatchObject({ format: 1 });
    // Whether there is anything to note depends on which array wins.
    expect(lostFields(stored, today).filter((field) => !field.includes('.notes[]'))).toEqual([]);
    expect(today.specs[0].notes).toBeInstanceOf(Array);
    expect(architectures(today)).toEqual(expect.arrayContaining(architectures(stored)));
  }

  it('keeps the fields and architectures of its JSON', () => {
    const specs = 'specs/ternary.yaml specs/absent.yaml';
    expectKept('printed/compare.json', printed(released, `compare ${specs} --no-cells --json ${QUICK}`, 2));
  });

  it('keeps those of the standard cells', (context) => {
    requireTools(context, 'yosys', 'berkeley-abc', 'sta');
    requirePaths(context, cmosTech('sky130').signoff.cells!.liberty.replace('$PDK_ROOT', pdkRoot));
    expectKept('printed/compare-cells.json', printed(released, `compare specs/mux.eqn --json ${QUICK}`));
  });

  it('keeps the columns of its CSV in their places, and writes its page', () => {
    const folder = workingCopy();
    const csv = printed(folder, `compare specs/mux.eqn --no-cells --csv --html page.html ${SEARCH}`);
    const [stored, today] = [storedText('printed/compare.csv'), csv].map((text) =>
      text.split('\n')[0].split(','),
    );
    expect(today.slice(0, stored.length)).toEqual(stored);
    expect(existsSync(join(folder, 'page.html'))).toBe(true);
  });
});

it.for([
  ['estimate.json', '--inputs 5 --counts 8 --rows 6 --samples 2 --seed 3'],
  ['estimate-radix.json', '--radix 3 --inputs 2 --counts 2,2'],
])('estimate keeps the fields of %s', ([file, size]) => {
  const today: unknown = JSON.parse(printed(released, `estimate ${size} --json`));
  expect(lostFields(storedJson(`printed/${file}`), today)).toEqual([]);
});

it('verify keeps the names of its checks, and ends with 1 when they cannot run', () => {
  const folder = workingCopy();
  copyFileSync(join(folder, 'reports/pairs.json'), join(folder, 'macros/pairs.json'));
  const args = 'verify macros --ngspice --corners all --tech tech/scmos.yaml --keep logs'.split(' ');
  const { status, stdout } = plagen(folder, args, { PATH: scratch() });
  expect(status).toBe(1);
  for (const check of ['Magic DRC', 'KLayout DRC', 'netgen LVS', 'switch level', 'ngspice \\w+'])
    expect(stdout).toMatch(new RegExp(`^${check} +NOT RUN`, 'm'));
});

it("tech checks a user's file", () => {
  expect(printed(released, 'tech user/wide.yaml')).toMatch(/^wide: [^]*VCC VSS/);
});
