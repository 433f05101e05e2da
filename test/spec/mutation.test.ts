import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { InputError } from '../../src/base/errors.js';
import { scramble } from '../../src/base/random.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specFromJson } from '../../src/spec/from-json.js';
import { specFunction } from '../../src/spec/function.js';
import { parseSpec, type Reader } from '../../src/spec/parse.js';
import { pinsOf } from '../../src/spec/pins.js';
import { binaryCoded } from '../../src/spec/radix.js';
import { readVerilog } from '../../src/spec/readers/verilog/read.js';
import { columnCount } from '../../src/spec/spec.js';
import { requireTools } from '../support/requires.js';
import { read, samples } from './support.js';

/** Set MUTATIONS for a longer hunt. */
const numRuns = Number(process.env.MUTATIONS ?? 400);

const fragments = fc.oneof(
  fc.constantFrom(...'01-~xX29 \t\n\n,;:|#"\'()[]{}!&*?=.@\\/<>^%é\0'),
  fc.constantFrom(
    '99999999999',
    '-1',
    '1e9',
    '__proto__',
    'constructor',
    '.i 3',
    '.names',
    '&a ',
    '*a',
    '- ',
    '/*',
    '""',
  ),
);
const edits = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.nat(6),
    insert: fragments,
    kind: fc.constantFrom('insert', 'replace', 'delete', 'copy', 'end'),
  }),
  { minLength: 1, maxLength: 3 },
);

function mutations(clean: string): fc.Arbitrary<string> {
  return edits.map((list) =>
    list.reduce((text, { at, cut, insert, kind }) => {
      const start = (scramble(at) >>> 0) % (text.length + 1);
      const [head, tail] = [text.slice(0, start), text.slice(start)];
      return {
        insert: head + insert + tail,
        replace: head + insert + tail.slice(1),
        delete: head + tail.slice(cut),
        copy: head + tail.slice(0, 4 * cut) + tail,
        end: head,
      }[kind];
    }, clean),
  );
}

/** A spec that was accepted must serve every later step. */
function use(spec: Spec): void {
  expect(pinsOf(spec).inputs).toHaveLength(columnCount(spec.inputs));
  expect(specEvaluator(spec)(new Uint8Array(columnCount(spec.inputs)))).toHaveLength(
    columnCount(spec.outputs),
  );
  if (columnCount(spec.inputs) <= 6) specFunction(binaryCoded(spec));
}

test.each([...Object.entries(samples), ['rom.bin', 'raw bytes']])(
  'any mutation of %s gives a usable spec or a located error',
  async (name, clean) => {
    const holds = fc.asyncProperty(
      mutations(clean),
      fc.constantFrom(name, name, '<stdin>'),
      async (text, file) => {
        const outcome = await parseSpec(Buffer.from(text), { file }).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          expect(error.location?.file).toBe(file);
          if (name !== 'rom.bin') expect(error.location?.line).toBeGreaterThan(0);
        });
        if (!outcome) return;
        expect(specFromJson(JSON.parse(JSON.stringify(outcome.spec)))).toEqual(outcome.spec);
        use(outcome.spec);
      },
    );
    await fc.assert(holds, { seed: 7, numRuns });
  },
);

test('any mutation of a Verilog module gives a usable spec or an error', async (context) => {
  requireTools(context, 'yosys');
  const clean =
    'module m(input [1:0] a, output reg y);\nalways @* case (a) 0: y = 1; default: y = a[0]; endcase\nendmodule\n';
  const throughYosys: Reader = (text, source) => readVerilog(text, source, import.meta.dirname, {});
  const holds = fc.asyncProperty(mutations(clean), async (text) => {
    const outcome = await parseSpec(text, { file: 'm.v' }, throughYosys).catch((error: unknown) => {
      expect(error).toMatchObject({ location: { file: 'm.v' } });
    });
    if (outcome) use(outcome.spec);
  });
  await fc.assert(holds, { seed: 7, numRuns: Math.ceil(numRuns / 10) });
});

test.each(['half.pla', 'half.yaml', 'half.blif', 'terms.yaml', 'toggle.kiss2'] as const)(
  'any mutation of the stored form of %s gives a usable spec or an error',
  async (name) => {
    const stored = JSON.stringify(await read(name, samples[name]));
    const values = [...stored.matchAll(/(?<=[:,[])(\d+|"[^"]*"(?!:)|true|false|null)/g)];
    const others = fc.constantFrom('0', '1', '3', '99', '-1', '0.5', '""', '"a"', '"1- 1"', 'null', '[]');
    const holds = fc.property(fc.constantFrom(...values), others, ({ 0: value, index }, other) => {
      const json: unknown = JSON.parse(stored.slice(0, index) + other + stored.slice(index + value.length));
      let spec: Spec;
      try {
        spec = specFromJson(json, { file: 'r.json' });
      } catch (error) {
        return void expect((error as Error).message).toMatch(
          /^r.json: (the stored spec is damaged|this spec has format \d+)/,
        );
      }
      use(spec);
    });
    fc.assert(holds, { seed: 7, numRuns });
  },
);
