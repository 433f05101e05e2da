import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import type { Comparison, Figures } from '../../src/api/comparison.js';
import { entriesOf } from '../../src/views/compare/comparison.js';
import { csvFormat } from '../../src/views/compare/csv.js';
import { htmlFormat } from '../../src/views/compare/html.js';
import { jsonFormat } from '../../src/views/compare/json.js';
import { Tally } from '../../src/views/compare/summary.js';
import { textFormat } from '../../src/views/compare/text.js';
import { verdicts } from '../../src/views/compare/wording.js';

function comparisonOf(areas: Record<string, number>, name = 'f'): Comparison {
  const figures = Object.entries(areas).map(([architecture, areaUm2]): Figures => {
    const common = { architecture, areaUm2, tech: 'some', genericRules: architecture === 'CCD' };
    if (architecture !== 'standard cells') return { ...common, kind: common.genericRules ? 'ccd' : 'pla' };
    return { ...common, kind: 'cells', cells: { count: 9, areaUm2: 0.7 * areaUm2, density: 0.7 } };
  });
  const conditions = { tech: 'some', style: 'static', slewNs: 1, loadFf: 1 } as const;
  return {
    name,
    file: name,
    radix: 2,
    inputs: 1,
    outputs: 1,
    ...conditions,
    entries: entriesOf(figures),
    smallest: 'folded',
    skipped: [],
    notes: [],
    stopped: false,
  };
}

describe('the verdict', () => {
  it.each([
    [25, 'standard cells are smaller than that PLA: it takes 2.00 times'],
    [51, 'about level'],
    [200, 'standard cells are larger than that PLA: it takes 0.25 times'],
    [0, 'needs no gates'],
  ])('sets a PLA of 50 um2 against cells of %i', (cells, words) => {
    const [decoding, against] = verdicts(
      comparisonOf({ 'two-level': 80, folded: 50, 'standard cells': cells }),
    );
    expect(decoding).toBe('The smallest PLA is "folded", 38% below two-level.');
    expect(against).toContain(words);
  });

  it('goes to the plain array on a tie, and never to an area on generic rules', () => {
    const comparison = comparisonOf({ 'two-level': 80, folded: 80, CCD: 1 });
    expect(verdicts(comparison)).toEqual(['No other array is smaller than the plain two-level one.']);
    expect(textFormat.spec(comparison, 0, new Map())).toMatch(
      /CCD \* +1 +-\n[^]*\* This area rests on the generic rules/,
    );
  });
});

describe('the slow corner and a bound on energy', () => {
  const plain = comparisonOf({ folded: 50, 'standard cells': 25 });
  const [pla, mapped] = plain.entries;
  const cells = { ...mapped.cells!, slowLibrary: 'lib_ss' };
  const bound = { energyPj: 0.04, energyIsLowerBound: true, notes: ['Only a part.'] };
  const comparison: Comparison = {
    ...plain,
    slowCorner: 'ss_hot',
    entries: [
      { ...pla, delayNs: 1, slowDelayNs: 2, energyPj: 3 },
      { ...mapped, delayNs: 0.5, slowDelayNs: 0.9, cells, ...bound },
    ],
  };

  it('stand beside the typical delay in the text and the page, with their notes', () => {
    const [text, page] = [textFormat, htmlFormat].map((format) => format.spec(comparison, 0, new Map()));
    expect(text).toMatch(/delay +slow +energy\n[^]* 1\.00 +2\.00 +3\.00\n.* 0\.50 +0\.90 +>0\.0400\n/);
    expect(page).toMatch(/delay \(ns\)<\/th><th[^>]*>slow \(ns\)/);
    for (const document of [text, page])
      expect(document).toMatch(/at ss_hot[^]*library lib_ss[^]*Only a part/);
  });

  it('are not mentioned where there are none', () => {
    expect(textFormat.spec(plain, 0, new Map())).not.toContain('slow');
  });

  it('come after the older columns in CSV', () => {
    const rows = parse(csvFormat.opening() + csvFormat.spec(comparison, 0, new Map()));
    expect(rows.map((row) => row.slice(22))).toEqual([
      ['note', 'slowDelayNs', 'slowCorner', 'energyIsLowerBound'],
      ['', '2', 'ss_hot', ''],
      ['Only a part.', '0.9', 'lib_ss', 'true'],
    ]);
  });

  it('are fields of format 1 in JSON', () => {
    const text = jsonFormat.opening() + jsonFormat.spec(comparison, 0, new Map()) + jsonFormat.closing();
    expect(JSON.parse(text)).toMatchObject({
      format: 1,
      specs: [{ slowCorner: 'ss_hot', entries: [{ slowDelayNs: 2 }, { slowDelayNs: 0.9, ...bound }] }],
    });
  });
});

describe('the summary', () => {
  it('takes each geometric mean over the specs that have both areas', () => {
    const tally = new Tally();
    tally.add(comparisonOf({ folded: 80, 'standard cells': 10 }));
    tally.add(comparisonOf({ 'two-level': 100, folded: 25, 'standard cells': 50, CCD: 1 }));
    tally.add(comparisonOf({ 'two-level': 10, folded: 40 }));
    tally.add({ file: 'bad', error: 'no' });
    expect(tally.summary()).toEqual({
      compared: 3,
      failed: 1,
      architectures: [
        {
          architecture: 'two-level',
          specs: 2,
          smallestOn: 1,
          overTwoLevel: 1,
          overCells: 2,
          beatsCellsOn: 0,
          mapped: 1,
        },
        {
          architecture: 'folded',
          specs: 3,
          smallestOn: 2,
          overTwoLevel: 1,
          overCells: 2,
          beatsCellsOn: 1,
          mapped: 2,
        },
        {
          architecture: 'smallest PLA',
          specs: 3,
          overTwoLevel: 0.5,
          overCells: 2,
          beatsCellsOn: 1,
          mapped: 2,
        },
        { architecture: 'standard cells', specs: 2, overTwoLevel: 0.5 },
      ],
    });
  });
});

describe("a user's text", () => {
  const csvRow = (name: string) => {
    const text =
      csvFormat.opening() + csvFormat.spec(comparisonOf({ 'two-level': 10, folded: 15 }, name), 0, new Map());
    return parse<Record<string, string>>(text, { columns: true })[1];
  };

  it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1'])('is no formula in CSV: %j', (name) => {
    expect(csvRow(name)).toMatchObject({ name: `'${name}`, file: `'${name}`, saving: '-0.5' });
  });

  it('keeps its commas and quotes in one CSV cell', () => {
    expect(csvRow('a,"b";c\nd').name).toBe('a,"b";c d');
  });

  it('cannot steer a terminal', () => {
    expect(textFormat.spec(comparisonOf({ folded: 1 }, 'a\x1b[2Jb'), 0, new Map())).toMatch(/^a \[2Jb: /);
  });
});
