import { describe, expect, test } from 'vitest';
import { namesOf, parse, read, refusal, samples, truth, truthOf } from './support.js';

describe('in equations', () => {
  test.each([
    ['y = a & b # c;', '01010111'],
    ['y = a & b\n  # c\n  # !a & !b; # not a term', '11010111'],
    ['# a & b\ny = a & b; # c', '0001'],
    ['y = a & b # both are high\n | c;', '01010111'],
    ['y = a $ b;', '0110'],
    ['y = a !$ b;', '1001'],
    ['y = (a$b) # c;', '01111101'],
    ['y = a ^~ b;', '1001'],
  ])('%j is %s', async (text, values) => {
    const { spec, warnings } = await parse('t.eqn', text);
    expect([truthOf(spec), warnings]).toEqual([[values], []]);
  });

  test.each([
    ['y = a & b # c & d', /:1: "# c & d" could be a comment or more of the equation/],
    ['y = a\n# b\n;', /:2: "# b" could be a comment/],
    ['y = a # b $ c;', /whether "\$" binds tighter than or/],
    ['y = a nand b', /"nand" looks like an operator/],
    ['a & b\ny = a', /"a & b" needs a name/],
    ['module m\nequations\ny = a # b;', /this is ABEL/],
  ])('%j is refused', async (text, message) => {
    expect(await refusal('t.eqn', text)).toMatch(message);
  });

  test.each([
    ["y = PQ + P'R", /"PQ" is read as one name, although "P" is an input too.*"P & Q"/],
    ['y = a & b # c', /"# c" is taken for a comment/],
    ['q := a & b', /makes a register/],
  ])('%j gets a warning', async (text, message) => {
    expect((await parse('t.eqn', text)).warnings).toEqual([expect.stringMatching(message)]);
  });
});

describe('CUPL', () => {
  const head =
    'Name gate; Device g22v10;\nDesigner Any One, Inc. ;\nPIN 1 = !en; /* low */\nPIN [2..3] = [a1..0];\nFIELD n = [a1..0];\n';
  const of = (body: string) => read('t.pld', head + body);

  test('gives the levels of the pins', async () => {
    const spec = await of("pin 14 = !y; pin 15 = z;\nt = a1 $ a0 # en;\ny = t; !z = y & en; z.oe = 'b'1;");
    expect([spec.name, namesOf(spec), ...truthOf(spec)]).toEqual([
      'gate',
      '/en a1 a0 | /y z',
      '00111001',
      '00111111',
    ]);
  });

  test.each([
    ['y = n:2;', '0010'],
    ["y = n:'b'x1;", '0101'],
    ['y = n:[1..2];', '0110'],
    ['y = n:[0, 3];', '1001'],
    ['y = [a1..0]:#;', '0111'],
    ['APPEND y = a1; APPEND y = a0;', '0111'],
    ['$DEFINE BOTH a1 & a0\ny = BOTH;', '0001'],
    ['TABLE n => y { 0 => 1; [2..3] => 1; 1 => 0; }', '1011'],
    ['CONDITION { IF a1 OUT w; DEFAULT OUT y; }', '1100'],
  ])('reads %j', async (body, values) => {
    expect(truthOf(await of(`pin 14 = y;\n${body}`))).toEqual([values + values]);
  });

  test('takes an index for the place in an address, and joins lists bit by bit', async () => {
    const text =
      'pin [1,2] = [a15..14]; pin 3 = ram; pin [4,5] = [q1..0];\nram = [a15..14]:[4000..BFFF]; [q1..0] = ![a15..14] & ram;';
    expect(await truth('t.txt', text)).toEqual(['0110', '0100', '0010']);
  });

  test.each([
    ['pin 14 = y; y.d = a1;', /:6: "y.d" holds state/],
    ['pin 14 = y; y = a1; y.oe = en;', /"y.oe" lets its pin float/],
    ['pin 14 = y; y = a2;', /unknown signal "a2"/],
    ['pin 14 = y; y = a1 a0;', /expected an operator or ";", but found "a0"/],
    ['$REPEAT i = [0..1]', /not \$REPEAT/],
    ['SEQUENCE n { }', /SEQUENCE holds state/],
  ])('refuses %j', async (body, message) => {
    expect(await refusal('t.pld', head + body)).toMatch(message);
  });
});

describe('GALasm', () => {
  const head = 'GAL16V8 ; the device\nsel\n\nA /B NC NC NC NC NC NC NC GND\nNC NC NC NC NC NC X /Y Z VCC\n';

  test('gives the levels of the pins', async () => {
    const spec = await read(
      't.pld',
      `${head}/X = A * B\nY = A\n  + /B ; either\nZ.T = Y * /A\nZ.E = VCC\nDESCRIPTION\nA = anything`,
    );
    expect([spec.name, namesOf(spec), ...truthOf(spec)]).toEqual([
      'sel',
      'A /B | X /Y Z',
      '1101',
      '1000',
      '0100',
    ]);
  });

  test.each([
    [`${head}X.R = A`, /:6: "X.R" holds state/],
    [`${head}X.T = A\nX.E = B`, /:7: "X.E" lets its pin float/],
    [`${head.replace('NC ', '')}X = A`, /pin 9 of a GAL16V8 cannot be "GND"/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.pld', text)).toMatch(message);
  });
});

test("only the first matching row of Logisim's PLA counts", async () => {
  expect(await truth('t.pla', '# Logisim PLA program table\nx1 10 # odd\n1x 01\n')).toEqual(['0101', '0010']);
});

test("a bus of Logisim's truth table may be in hex", async () => {
  expect(await truth('t.txt', 'a | q[4..0]\n~~~~~~~~~~~\n0 | 10\n1 | 0A\n')).toEqual([
    '10',
    '01',
    '00',
    '01',
    '00',
  ]);
});

test('a state table is read from within the latches and logic that SIS writes', async () => {
  const table = '.i 2\n.o 1\n1- off on 0\n0- off off 0\n-- on off 1\n';
  const text = `.model m\n.inputs set \\\n other\n.outputs lit\n.latch d s 0\n.start_kiss\n${table}.end_kiss\n.latch_order s\n.names s lit\n1 1\n.end\n`;
  const { spec, warnings } = await parse('t.blif', text);
  expect([namesOf(spec), truthOf(spec)]).toEqual([
    'set other state | next lit',
    await truth('t.kiss2', table),
  ]);
  expect(warnings).toEqual([expect.stringMatching(/:5: the state table is read, and not the latches/)]);
});

test.each(['half.pla', 'half.yaml', 'half.blif', 'toggle.kiss2', 'rom.ihex'] as const)(
  '%s is read the same under another ending',
  async (file) => {
    for (const other of ['t.hex', 't.csv', 't.eqn', 't.bin'])
      expect(await truth(other, samples[file]), other).toEqual(await truth(file, samples[file]));
  },
);

test('a line above the content that looks like a row is no title', async () => {
  expect(await refusal('t.pla', '01 1 1\n.i 2\n.o 2\n11 11\n')).toMatch(
    /:1: expected .i and .o, but found "01 1 1"/,
  );
});
