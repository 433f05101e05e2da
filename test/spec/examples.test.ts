import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/base/package-root.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specJsonSchema, yamlSpecSchema } from '../../src/spec/json-schema.js';
import { loadSpec } from '../../src/spec/load.js';
import { bitsOf, parse, samples } from './support.js';

async function example(file: string, inputCount: number): Promise<(input: number) => string> {
  const { spec, warnings } = await loadSpec(packagePath('examples', file));
  expect(warnings).toEqual([]);
  const evaluate = specEvaluator(spec);
  return (input) => evaluate(bitsOf(input, inputCount)).join('').replaceAll('-1', '-');
}

test('the adders add', async () => {
  expect((await example('adder.yaml', 8))(0x9c)).toBe('10101');
  const decimal = await example('bcd_adder.yaml', 9);
  expect([decimal(0b1001_0111_1), decimal(0b1010_0000_0)]).toEqual(['10111', '-----']);
});

test('the display lights as many segments as each digit has', async () => {
  const segments = await example('seven_segment.csv', 4);
  const lit = Array.from({ length: 10 }, (_, digit) => segments(digit).replaceAll('0', '').length);
  expect([lit, segments(12)]).toEqual([[6, 2, 5, 5, 4, 5, 6, 3, 7, 6], '-------']);
});

test('the S-box is a permutation with the values that AES has', async () => {
  const substitute = await example('aes_sbox.hex', 8);
  const values = Array.from({ length: 256 }, (_, byte) => parseInt(substitute(byte), 2));
  expect([new Set(values).size, values[0], values[0x53], values[0xff]]).toEqual([256, 0x63, 0xed, 0x16]);
});

test('the RISC-V decoder knows a load and a subtraction from an illegal instruction', async () => {
  const decode = await example('riscv_control.yaml', 11);
  expect(decode(0b0000011_010_0)).toBe('1110000' + '000' + '00' + '1' + '0000' + '01');
  expect(decode(0b0110011_000_1)).toBe('1100000' + '---' + '00' + '0' + '1000' + '00');
  expect(decode(0b0000011_011_0)).toMatch(/^0+$/);
});

test('the comparator compares and the encoder picks the highest request', async () => {
  const compare = await example('comparator.eqn', 4);
  expect([compare(0b01_10), compare(0b10_10), compare(0b11_10)]).toEqual(['100', '010', '001']);
  expect((await example('priority_encoder.pla', 8))(0b00101100)).toBe('1101');
});

test('every whole spec in docs/specs.md is read without a warning but for missing rows', async () => {
  const blocks = readFileSync(packagePath('docs', 'specs.md'), 'utf8').matchAll(/^```\w*\n([^]*?)^```/gm);
  const specs = [...blocks].map((block) => block[1]).filter((text) => !/^\w+\.\w+:\d/.test(text));
  expect(specs.length).toBeGreaterThan(4);
  for (const text of specs)
    expect((await parse('<stdin>', text)).warnings.join()).toMatch(/^$|does not list every/);
});

test('the JSON Schema accepts the YAML examples', () => {
  const files = readdirSync(packagePath('examples')).filter((file) => file.endsWith('.yaml'));
  const texts = files.map((file) => readFileSync(packagePath('examples', file), 'utf8'));
  for (const text of [...texts, samples['half.yaml'], samples['table.yaml'], samples['terms.yaml']]) {
    expect(yamlSpecSchema.safeParse(load(text)).error).toBeUndefined();
  }
});

test('the shipped JSON Schema is current (vitest -u rewrites it)', async () => {
  const filepath = packagePath('schemas', 'spec.schema.json');
  const text = await format(JSON.stringify(specJsonSchema()), {
    ...(await resolveConfig(filepath)),
    filepath,
  });
  await expect(text).toMatchFileSnapshot(filepath);
});
