// Uses every export and option of plagen 0.1.0. It runs in this folder, with no outside tool on the path.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  build,
  buildFromReport,
  CheckError,
  compare,
  InputError,
  loadSpec,
  minimize,
  parseSpec,
  techNames,
  verify,
  writeViews,
  type BuildOptions,
  type BuiltMacro,
  type CcdReport,
  type Check,
  type CompareOptions,
  type Comparison,
  type LoadOptions,
  type Location,
  type Minimized,
  type MinimizeOptions,
  type ParsedSpec,
  type ParseOptions,
  type PlaArray,
  type Progress,
  type Report,
  type ReportBase,
  type Spec,
  type Verification,
  type VerifyOptions,
  type ViewName,
} from 'plagen';

// What the program reads of each result. A field may gain values, so a choice among names is a string here.
type List<Item> = readonly Item[];
type Numbers<Key extends string> = Record<Key, number>;
type Strings<Key extends string> = Record<Key, string>;
/** True while the source has every key of the shape, the optional ones too, with a type that fits. */
type Kept<Source, Shape> = [Source, keyof Shape] extends [Shape, keyof Source] ? true : false;
type All<Tests extends true[]> = Tests;

type Word = { name: string; width: number };
type Rows = { before?: number; after: number; provenMinimum: boolean };
type Columns = List<Record<'top' | 'bottom', number | null>>;
type SpecRead = Strings<'name' | 'file'> &
  Numbers<'format' | 'radix'> & {
    inputs: List<Word>;
    outputs: List<Word>;
    behaviour: { kind: string };
    inverted: List<boolean | null>;
    groups: List<List<number>>;
    options: object;
    symbolic?: {
      sets: List<{ values: List<string>; codes: List<string> }>;
      machine?: Numbers<'state' | 'next' | 'reset'>;
    };
  };
type ArrayRead = {
  inputCount: number;
  architecture: string;
  groups: List<List<number>>;
  lines: List<string>;
  terms: List<Record<'lines' | 'outputs', List<number>>>;
  inverted: List<boolean>;
  folding?: Record<'lines' | 'outputs', Columns>;
};
type BaseRead = {
  format: 1;
  name: string;
  tech: string;
  techFile?: string;
  inputs: List<string>;
  outputs: List<string>;
  renamed: List<Strings<'from' | 'to'>>;
  size: Numbers<'widthUm' | 'heightUm' | 'areaUm2'>;
  areas: Numbers<string>;
  planes: List<{ name: string; lambda2PerSite?: number } & Numbers<'sites' | 'areaUm2' | 'um2PerSite'>>;
};
type TimingRead = { source: string } & Numbers<'delayNs' | 'slewNs' | 'loadFf'> &
  Partial<Numbers<'setupNs' | 'holdNs' | 'prechargeNs'>>;
type EncodingRead = Partial<Numbers<'symbolicBound' | 'faces' | 'facesMet' | 'countingRows'>> & {
  boundProven?: boolean;
  rows: number;
  sets: List<{ words: List<string>; codes: Strings<string>; reset?: string }>;
};
type ReportRead = BaseRead &
  ArrayRead & {
    options: { style: string; enable: boolean; pins: string; drive: number };
    rows: Rows;
    hazardFree?: boolean;
    encoding?: EncodingRead;
    transistors: number;
    timing: TimingRead;
    power: Numbers<'staticUw' | 'staticMostUw' | 'leakageUw' | 'energyPj'>;
    spec: SpecRead;
  };
type CcdRead = BaseRead &
  Numbers<'radix' | 'blockingGates' | 'beats'> & {
    note: string;
    rows: Rows;
    steps: List<string>;
    controls: List<string>;
    margin: Numbers<'transferLoss' | 'transfers' | 'levels' | 'largestLoss'>;
    bits?: Record<'inputs' | 'outputs', List<List<string>>>;
    terms: List<Numbers<'output' | 'constant'> & { windows: List<readonly [number, number]> }>;
    spec: SpecRead;
  };
type EntryRead = Strings<'architecture' | 'kind' | 'tech'> &
  Partial<
    Numbers<
      | 'rows'
      | 'lines'
      | 'transistors'
      | 'sites'
      | 'widthUm'
      | 'heightUm'
      | 'delayNs'
      | 'staticUw'
      | 'energyPj'
      | 'saving'
      | 'overCells'
    >
  > & {
    genericRules: boolean;
    areaUm2: number;
    stopped?: boolean;
    cells?: Numbers<'count' | 'areaUm2' | 'density'>;
  };
type ComparisonRead = Strings<'name' | 'file' | 'tech' | 'style' | 'smallest'> &
  Numbers<'radix' | 'inputs' | 'outputs' | 'slewNs' | 'loadFf'> & {
    entries: List<EntryRead>;
    skipped: List<Strings<'architecture' | 'reason'>>;
    notes: List<string>;
    stopped: boolean;
  };

export type Results = All<
  [
    Kept<Spec, SpecRead>,
    Kept<PlaArray, ArrayRead>,
    Kept<ReportBase, BaseRead>,
    Kept<Report, ReportRead>,
    Kept<Report['rows'], Rows>,
    Kept<Report['timing'], TimingRead>,
    Kept<NonNullable<Report['encoding']>, EncodingRead>,
    Kept<CcdReport, CcdRead>,
    Kept<Comparison, ComparisonRead>,
    Kept<Comparison['entries'][number], EntryRead>,
    Kept<
      Minimized,
      Strings<'text' | 'summary'> & Numbers<'rows' | 'lowerBound'> & Record<'proven' | 'stopped', boolean>
    >,
    Kept<Progress, { stage: string } & Partial<Numbers<'rows' | 'lowerBound' | 'fraction'>>>,
    Kept<
      Verification,
      { name: string; passed: boolean; checks: List<Strings<'name' | 'status'> & { details: List<string> }> }
    >,
  ]
>;

// Every value that an option took.
type Offers<Type, Values extends Type> = Values;
export type Choices = [
  Offers<BuildOptions['style'], 'static' | 'dynamic'>,
  Offers<BuildOptions['pins'], 'same' | 'opposite'>,
  Offers<BuildOptions['decoders'], 'auto' | 'none' | 'pairs' | 'array'>,
  Offers<BuildOptions['phase'], 'auto' | 'keep'>,
  Offers<BuildOptions['fold'], 'auto' | 'none' | 'columns'>,
  Offers<BuildOptions['goal'], 'area' | 'rows' | 'delay'>,
  Offers<BuildOptions['effort'], 'normal' | 'low' | 'high'>,
  Offers<MinimizeOptions['phase'], 'auto' | 'keep'>,
  Offers<MinimizeOptions['combine'], 'sum' | 'max'>,
  Offers<MinimizeOptions['literals'], 'window' | 'set'>,
  Offers<ParseOptions['endian'], 'little' | 'big'>,
  Offers<Check['status'], 'passed' | 'failed' | 'not run'>,
  Offers<PlaArray['architecture'], 'two-level' | 'pairs' | 'wide-decoders' | 'three-level'>,
  Offers<Spec['behaviour']['kind'], 'rows' | 'logic' | 'network' | 'terms'>,
];

// Reading
const parseOptions: ParseOptions = {
  file: 'sum.txt',
  format: 'csv',
  encoding: 'latin1',
  inputs: 1,
  radix: 3,
};
const parsed: ParsedSpec = await parseSpec(Buffer.from('a,y\n0,1\n1,2\n2,0\n'), parseOptions);
const warnings: List<string> = parsed.warnings;
assert.deepEqual([parsed.spec.name, parsed.spec.radix, warnings], ['sum', 3, []]);

const loadOptions: LoadOptions = { format: 'binary', width: 16, inputs: 1, endian: 'big', top: 'rom' };
assert.equal((await loadSpec('specs/bytes.bin', loadOptions)).spec.outputs[0].width, 16);
assert.equal((await parseSpec('y = a & b;')).spec.inputs.length, 2);
for (const [format, file] of Object.entries({
  pla: 'split.pla',
  kiss: 'toggle.kiss2',
  yaml: 'adder.yaml',
  eqn: 'mux.eqn',
  blif: 'gates.blif',
  hex: 'words.hex',
  bits: 'bits.memb',
  ihex: 'records.ihex',
})) {
  assert.equal((await parseSpec(readFileSync(join('specs', file), 'utf8'), { format })).spec.radix, 2);
}

const majority: Spec = {
  format: 1,
  name: 'majority',
  file: 'majority',
  radix: 2,
  inputs: [{ name: 'x', width: 3 }],
  outputs: [{ name: 'm', width: 1 }],
  behaviour: { kind: 'rows', rows: ['011 1', '101 1', '110 1', '111 1'], unlisted: '0' },
  inverted: [null],
  groups: [],
  options: {},
};

// Minimising
const stages: Progress[] = [];
const search = {
  effort: 'low',
  engine: 'auto',
  exact: true,
  seed: 2,
  jobs: 1,
  timeLimit: 600,
  signal: new AbortController().signal,
  onProgress: (progress: Progress) => void stages.push(progress),
} as const satisfies BuildOptions & MinimizeOptions & CompareOptions;

const minimized: Minimized = await minimize(majority, { ...search, phase: 'keep', hazardFree: false });
assert.deepEqual(
  [minimized.rows, minimized.lowerBound, minimized.proven, minimized.stopped],
  [3, 3, true, false],
);
assert.match(minimized.text, /^\.p 3$/m);
assert.equal((await minimize(majority, { ...search, phase: 'auto', hazardFree: true })).rows, 3);
assert.equal((await minimize(majority, { engine: 'none' })).rows, 4);
for (const engine of 'espresso mini tmini cup mcboole selective colouring submap directed rcm'.split(' '))
  assert.match((await minimize(majority, { engine })).text, /^\.ob m$/m);
for (const engine of ['auto', 'dueck-miller', 'pomper-armstrong', 'besslich'])
  assert.equal((await minimize(parsed.spec, { engine, jobs: 1 })).rows, 2);
assert.match(
  (await minimize(parsed.spec, { ...search, combine: 'max', literals: 'set' })).text,
  /combine: max/,
);

// Building
const processes: string[] = techNames();
for (const name of ['ccd', 'scmos', 'scmos-180', 'sky130']) assert.ok(processes.includes(name), name);

const buildOptions: BuildOptions = {
  ...search,
  tech: 'scmos',
  name: 'vote',
  style: 'static',
  enable: true,
  pins: 'opposite',
  drive: 2,
  decoders: 'none',
  phase: 'keep',
  fold: 'none',
  goal: 'rows',
  hazardFree: true,
  characterize: false,
  pdkRoot: '.',
};
const macro: BuiltMacro = await build(majority, buildOptions);
const { report } = macro as BuiltMacro<Report>;
const array: PlaArray = report;
const summary: List<string> = macro.summary;
assert.deepEqual([macro.name, macro.stopped, report.tech, array.terms.length], ['vote', false, 'scmos', 3]);
assert.ok(summary.length > 0 && stages.length > 0);

const again = await buildFromReport(JSON.parse(JSON.stringify(report)), { tech: 'sky130' });
assert.deepEqual([again.report.tech, (again.report as Report).terms], ['sky130', array.terms]);
assert.equal(((await build(parsed.spec)).report as CcdReport).radix, 3);
assert.equal((await build(majority, { jobs: 1, signal: AbortSignal.abort() })).stopped, true);

// Views
const VIEWS = {
  report: '.json',
  personality: '.personality.txt',
  svg: '.svg',
  cif: '.cif',
  gds: '.gds',
  spice: '.spice',
  verilog: '.v',
  testbench: '_tb.v',
  vectors: '.vectors.txt',
  fsm: '_fsm.v',
  'fsm-testbench': '_fsm_tb.v',
  lef: '.lef',
  liberty: '.lib',
  openlane: '.openlane.yaml',
  html: '.html',
} satisfies Partial<Record<ViewName, string>>;
const machine = await buildFromReport(JSON.parse(readFileSync('reports/machine.json', 'utf8')));
for (const [view, ending] of Object.entries(VIEWS) as [ViewName, string][]) {
  assert.ok(machine.views.includes(view), view);
  const content: string | Uint8Array = machine.view(view);
  assert.equal(typeof content, view === 'gds' ? 'object' : 'string');
  const [path]: string[] = writeViews(machine, 'out/machine', [view]);
  assert.equal(path, join('out/machine', `machine${ending}`));
  assert.ok(readFileSync(path).equals(Buffer.from(content)), view);
}

const stamped: BuiltMacro = {
  name: 'stamped',
  report,
  views: ['verilog', 'liberty'],
  summary,
  stopped: false,
  view: (name) => `/* Mine */\n${String(macro.view(name))}`,
};
for (const path of writeViews(stamped, 'out/stamped')) assert.match(readFileSync(path, 'utf8'), /^\/\* Mine/);

// Verifying
writeViews(macro, 'out/vote');
const seen: Check[] = [];
const verifyOptions: VerifyOptions = {
  ngspice: true,
  corners: ['all'],
  tech: 'scmos',
  pdkRoot: '.',
  keep: 'out/logs',
  signal: search.signal,
  onCheck: (check) => void seen.push(check),
};
const verification: Verification = await verify('out/vote', verifyOptions);
assert.deepEqual([verification.name, verification.passed, verification.checks], ['vote', false, seen]);
assert.equal(
  (await verify('out/vote/vote.json')).checks.find(({ name }) => name === 'Magic DRC')?.status,
  'not run',
);

// Comparing
const drawn: string[] = [];
const compareOptions: CompareOptions = {
  ...search,
  tech: 'scmos',
  style: 'dynamic',
  enable: false,
  drive: 1,
  goal: 'delay',
  hazardFree: false,
  cells: false,
  liberty: 'out/vote/vote.lib',
  density: 0.6,
  pdkRoot: '.',
  keep: 'out/logs',
  onLayout(architecture, { layout, tech }) {
    if (layout.width * layout.height > 0 && tech.name === 'scmos') drawn.push(architecture);
  },
};
const comparison: Comparison = await compare(majority, compareOptions);
assert.deepEqual([comparison.name, comparison.style, comparison.inputs], ['majority', 'dynamic', 3]);
assert.ok(drawn.includes('two-level') && drawn.includes(comparison.smallest));

// Errors
await assert.rejects(parseSpec('\ny = a &;', { file: 'bad.eqn' }), (error) => {
  assert.ok(error instanceof InputError);
  const location: Location | undefined = error.location;
  assert.deepEqual([error.name, location?.file, location?.line], ['InputError', 'bad.eqn', 2]);
  return error.message.endsWith(error.problem);
});
await assert.rejects(buildFromReport({ ...report, inverted: [true] }), CheckError);
assert.equal(new InputError('wrong', { file: 'a.pla', line: 3 }).message, 'a.pla:3: wrong');
assert.equal(new CheckError('failed').name, 'CheckError');

console.log('done');
