import { describe, expect, it } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { arraySimulator } from '../../src/array/evaluate.js';
import { testVectors } from '../../src/array/vectors.js';
import { lineNet, termNet } from '../../src/netlist/nets.js';
import { networkOfArray } from '../../src/network/model.js';
import { writeHtml } from '../../src/views/html/html.js';
import { embed, markup } from '../../src/views/html/markup.js';
import { masksOf } from '../../src/views/html/masks.js';
import { evaluate, wordDigits, wordValue } from '../../src/views/html/page/logic.js';
import { flatten } from '../../src/views/html/page/paint.js';
import { networkSignals } from '../../src/views/html/signals.js';
import { namedNetwork } from '../../src/views/named-network.js';
import { layerPictures } from '../../src/views/svg.js';
import { randomArray, wordsOf } from '../support/arrays.js';
import { ADDER, macroOf } from './html-support.js';

function arraySignals(array: PlaArray, ...sides: [inputs: string[], outputs: string[]]) {
  const [inputs, outputs] = sides.map((pins) => pins.map((name) => ({ name })));
  return networkSignals(namedNetwork(networkOfArray(array), { inputs, outputs }), array.inputCount);
}

describe("the page's logic", () => {
  it.each([1, 2, 3])('agrees with the array on every wire, with inputs decoded in groups of %i', (group) => {
    const array = {
      ...randomArray({ inputs: 6, outputs: 3, rows: 12, group }),
      inverted: [true, false, true],
    };
    const [inputs, outputs] = Object.values(wordsOf(array)).map((words) => words.map(({ name }) => name));
    const signals = arraySignals(array, inputs, outputs);
    const simulate = arraySimulator(array);
    for (const vector of testVectors(array).vectors) {
      const values = evaluate(
        { radix: 2, inputs, signals },
        new Map(inputs.map((pin, k) => [pin, vector[k]])),
      );
      expect({
        lines: Uint8Array.from(array.lines, (_, k) => values.get(lineNet(k))!),
        terms: Uint8Array.from(array.terms, (_, k) => values.get(termNet(k))!),
        outputs: Uint8Array.from(outputs, (pin) => values.get(pin)!),
      }).toEqual(simulate(vector));
    }
  });

  it('spells a term out as the product that it computes', () => {
    const array = {
      inputCount: 3,
      architecture: 'pairs',
      groups: [[0, 1]],
      lines: ['10-', '--1'],
      terms: [{ lines: [0, 1], outputs: [0] }],
      inverted: [false],
    } as const;
    const term = arraySignals(array, ['a', 'b', 'c'], ['y']).find(({ net }) => net === termNet(0));
    expect(term?.detail).toBe('(!a | b) !c → y');
  });

  it('joins four-valued terms by truncated sum and by maximum', () => {
    const rules = [
      { when: [[0, '12']], gives: 2 },
      { when: [[0, '23']], gives: 2 },
      { sum: [1, 2] },
      { max: [1, 2] },
    ] as const;
    const signals = rules.map((rule, k) => ({ net: `s${k}`, kind: 'terms', title: '', rule }));
    const column = (net: string) =>
      [0, 1, 2, 3].map((x) => evaluate({ radix: 4, inputs: ['x'], signals }, new Map([['x', x]])).get(net));
    expect(column('s2')).toEqual([0, 2, 3, 2]);
    expect(column('s3')).toEqual([0, 2, 2, 2]);
  });

  it('turns numbers of any width into digits and back, and refuses those that do not fit', () => {
    expect(wordDigits(' 0x1b ', 3, 4)).toEqual([1, 2, 3]);
    expect(wordValue(wordDigits('18446744073709551613', 64, 2)!, 2)).toBe(2n ** 64n - 3n);
    for (const text of ['8', '', '-1', '1.5', 'two']) expect(wordDigits(text, 3, 2)).toBeUndefined();
  });
});

describe('the html view', () => {
  it('holds the very shapes of the SVG view', async () => {
    const macro = await macroOf(ADDER, { fold: 'columns' });
    const drawn = flatten(masksOf(macro)).map(({ name, rects }) => {
      const shapes = Array.from({ length: rects.length / 4 }, (_, k) => rects.slice(4 * k, 4 * k + 4));
      return [
        name,
        new Set(shapes.map(([x, y, width, height]) => `M${x} ${y}h${width}v${height}h${-width}z`)),
      ];
    });
    const pictures = layerPictures(macro.layout, macro.tech);
    expect(drawn).toEqual(pictures.map(({ name, path }) => [name, new Set(path.match(/M[^z]+z/g))]));
  });

  it('is the same for the same spec, and refers to no other file', async () => {
    const page = writeHtml(await macroOf(ADDER));
    expect(page).toBe(writeHtml(await macroOf(ADDER)));
    expect(page).not.toMatch(/\b(src|href)=|url\(|^import |https?:/m);
  });

  it('escapes text, in markup and in data', () => {
    expect(markup`<p title="${'"\''}">${['<b>&', markup`<i>`]}</p>`.source).toBe(
      '<p title="&#34;&#39;">&#60;b&#62;&#38;<i></p>',
    );
    const [, json] = /^<[^<]*?>([^<]*)<\/script>$/.exec(embed(['</script><!--']).source)!;
    expect(JSON.parse(json)).toEqual(['</script><!--']);
  });
});
