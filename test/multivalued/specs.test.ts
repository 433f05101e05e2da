import { describe, expect, test } from 'vitest';
import { minimizeValued } from '../../src/multivalued/minimize-spec.js';
import { termText, writeTerms } from '../../src/multivalued/write-terms.js';
import { read, refusalOf, truthOf } from '../spec/support.js';

const HEAD = 'radix: 4\ninputs: { a: 1, b: 1 }\noutputs: { f: 1 }\n';

test.each([
  ['sum', 'window'],
  ['max', 'set'],
] as const)(
  'a cover in %s form with %ss is written as a spec of the same function',
  async (combine, literals) => {
    const spec = await read(
      't.yaml',
      'radix: 3\ninputs: { a: 2, b: 1 }\noutputs: { y: 2, z: 1 }\nlogic: { y: a * b, z: 0 }',
    );
    const written = writeTerms(spec, await minimizeValued(spec, { combine, literals }), combine);
    expect(truthOf(await read('cover.yaml', written))).toEqual(truthOf(spec));
  },
);

describe('--engine none', () => {
  test('keeps the terms in their order, and cuts a set into windows', async () => {
    const spec = await read('t.yaml', `${HEAD}terms: 2[3][-] + 1[013][2]`);
    const { outputs } = await minimizeValued(spec, { engine: 'none' });
    expect(outputs[0].map(termText)).toEqual(['2[3][0123]', '1[01][2]', '1[3][2]']);
  });

  test.each([
    ['logic: { f: a }', /^t.yaml: --engine none needs a table or a list of terms/],
    ['table: |\n  0- 1\n  -0 1', /^t.yaml: .* their sum is 2, not 1, for f at input 00/],
  ])('refuses %j', async (behaviour, message) => {
    const spec = await read('t.yaml', HEAD + behaviour);
    expect(await refusalOf(() => minimizeValued(spec, { engine: 'none' }))).toMatch(message);
  });
});

test('a search that is aborted at once still keeps the given terms, if they are the fewest', async () => {
  const terms = '1[0][12] + 1[123][3] + 1[2][23] + 2[3][-] + 2[123][0] + 2[01][01] + 2[12][2]';
  const cover = await minimizeValued(await read('t.yaml', `${HEAD}terms: ${terms}`), {
    signal: AbortSignal.abort(),
  });
  expect(cover).toMatchObject({ termCount: 7, termsBefore: 7, stopped: true });
});
