import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ADDER, plagen, root, scratch } from '../support/macros.js';

const contents = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(join(folder, entry.name), 'latin1'),
    ]),
  );
const reportIn = (folder: string, name: string) =>
  JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

describe('plagen build', () => {
  it('writes every view to out/NAME, with a summary, and the same bytes for any --jobs', () => {
    const folder = scratch({ 'spec.yaml': ADDER });
    const { status, stdout } = plagen(folder, ['build', 'spec.yaml', '--jobs', '1']);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /rows +\d+[^]*structure[^]*size[^]*transistors +\d+[^]*supplies[^]*files +out\/adder/,
    );
    const endings = [
      '.cif',
      '.gds',
      '.html',
      '.json',
      '.lef',
      '.lib',
      '.personality.txt',
      '.spice',
      '.svg',
      '.v',
      '_tb.v',
    ];
    expect(readdirSync(join(folder, 'out/adder'))).toEqual(
      expect.arrayContaining(endings.map((ending) => `adder${ending}`)),
    );
    plagen(folder, ['build', 'spec.yaml', '--jobs', '2', '--out', 'again']);
    expect(contents(join(folder, 'again'))).toEqual(contents(join(folder, 'out/adder')));
  });

  it.each([
    [75, 'none', 'keep'],
    [17, 'pairs', 'keep'],
    [14, 'pairs', 'auto'],
  ])('gives a 4-bit adder %i rows with --decoders %s --phase %s', (rows, decoders, phase) => {
    const folder = scratch();
    plagen(folder, [
      'build',
      join(root, 'examples/adder.yaml'),
      '--decoders',
      decoders,
      '--phase',
      phase,
      '--views',
      'report',
      '--out',
      '.',
    ]);
    expect(reportIn(folder, 'adder').terms).toHaveLength(rows);
  });

  it("takes standard input, and lets the command line win over a spec's options", () => {
    const folder = scratch();
    const spec = `${ADDER}options: { tech: scmos, style: dynamic }`;
    plagen(
      folder,
      ['build', '-', '--tech', 'scmos-180', '--name', '1100', '--views', 'report', '--out', '.'],
      {},
      spec,
    );
    expect(reportIn(folder, 'pla_1100')).toMatchObject({
      format: 1,
      tech: 'scmos-180',
      options: { style: 'dynamic' },
    });
  });

  it('lays a report out again: the same bytes, or the same array in another process', () => {
    const folder = scratch({ 'spec.yaml': ADDER });
    plagen(folder, ['build', 'spec.yaml', '--out', 'first', '--style', 'dynamic']);
    plagen(folder, ['build', 'first/adder.json', '--out', 'second']);
    expect(contents(join(folder, 'second'))).toEqual(contents(join(folder, 'first')));
    plagen(folder, ['build', 'first/adder.json', '--out', 'third', '--tech', 'scmos']);
    const { lines, terms, inverted } = reportIn(join(folder, 'first'), 'adder');
    expect(reportIn(join(folder, 'third'), 'adder')).toMatchObject({ tech: 'scmos', lines, terms, inverted });
  });

  it('writes nothing when the proof fails, and prints an input on which it does', () => {
    const folder = scratch({ 'spec.yaml': ADDER });
    plagen(folder, ['build', 'spec.yaml', '--out', 'macro']);
    const [before, report] = [contents(join(folder, 'macro')), reportIn(join(folder, 'macro'), 'adder')];
    report.inverted[0] = !report.inverted[0];
    writeFileSync(join(folder, 'wrong.json'), JSON.stringify(report));
    const { status, stderr } = plagen(folder, ['build', 'wrong.json', '--out', 'macro']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/a\[1\]=\d a\[0\]=\d b\[1\]=\d b\[0\]=\d gives sum\[2\]=/);
    expect(contents(join(folder, 'macro'))).toEqual(before);
  });

  it("leaves an earlier build's files whole when one view cannot be written", () => {
    const folder = scratch({ 'spec.yaml': ADDER });
    plagen(folder, ['build', 'spec.yaml', '--out', 'macro']);
    rmSync(join(folder, 'macro/adder.lib'));
    mkdirSync(join(folder, 'macro/adder.lib'));
    const before = contents(join(folder, 'macro'));
    expect(plagen(folder, ['build', 'spec.yaml', '--out', 'macro', '--tech', 'scmos']).status).toBe(2);
    expect(contents(join(folder, 'macro'))).toEqual(before);
  });

  it('keeps a hostile name inside --out, and out of the markup', () => {
    const folder = scratch({
      'spec.yaml': 'name: ../../x\ninputs: ["<script>a", "b; E"]\noutputs: [y]\ntable: "11 1"',
    });
    expect(plagen(folder, ['build', 'spec.yaml', '--out', 'macro']).status).toBe(0);
    expect(readdirSync(folder)).toEqual(['macro', 'spec.yaml']);
    const { 'x.json': report, ...views } = contents(join(folder, 'macro'));
    expect(JSON.parse(report as string).renamed).toHaveLength(2);
    for (const view of Object.values(views)) expect(view).not.toContain('<script>a');
  });

  it.each([
    [['build', 'bad.pla'], /^bad.pla:3: /],
    [['build', 'absent.pla'], /^absent.pla: there is no such file/],
    [['build', 'spec.yaml', '--views', 'gds,svgg'], /svgg.*svg/],
    [['build', 'spec.yaml', '--tech', 'scmoss'], /scmos/],
    [['build', 'spec.yaml', '--styel', 'static'], /styel.*--style/],
    [['build', 'spec.yaml', '--style', 'domino'], /static.*dynamic/],
    [['build', 'spec.yaml', '--jobs', 'many'], /--jobs takes a whole number/],
    [['build', 'spec.yaml', '--enable', '--style', 'dynamic'], /--enable is for the static style/],
    [['build', 'spec.yaml', '--out', 'bad.pla/x'], /a folder is needed/],
    [['build', 'future.json'], /format 99/],
    [['biuld', 'spec.yaml'], /build/],
    [['verify', '.'], /format 99/],
    [[], /give a command/],
  ])('refuses %j with status 2 and no stack trace', (args, message) => {
    const folder = scratch({
      'spec.yaml': ADDER,
      'bad.pla': '.i 2\n.o 1\n1z 1\n',
      'future.json': '{"format":99,"tech":"x"}',
    });
    const { status, stderr, stdout } = plagen(folder, args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder)).not.toContain('out');
  });
});

it.each(['build', 'minimize', 'compare', 'verify', 'estimate', 'tech'])(
  'plagen %s --help has examples',
  (command) => {
    expect(plagen(root, [command, '--help']).stdout).toMatch(new RegExp(`Examples:\\n +plagen ${command}`));
  },
);

it('plagen tech lists the processes, shows one, and prints a file that loads', () => {
  expect(plagen(root, ['tech']).stdout).toMatch(/^sky130 .*default/m);
  const folder = scratch({ 'copy.yaml': plagen(root, ['tech', 'scmos', '--yaml']).stdout });
  expect(plagen(folder, ['tech', 'copy.yaml']).stdout).toMatch(/AND site +1.6 x 1.6 um/);
});
