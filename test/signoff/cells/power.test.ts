import { describe, expect, it } from 'vitest';
import { readLibrary } from '../../../src/signoff/cells/liberty/library.js';
import { readMappedBlif } from '../../../src/signoff/cells/netlist.js';
import { cellPower } from '../../../src/signoff/cells/power.js';
import { tinyLibrary } from '../../support/liberty.js';

const NAND = '.gate nand2 A=a B=b Y=y';
const AND = '.gate inv A=n Y=y\n.gate nand2 A=a B=b Y=n';
/** A NAND's output is high for three inputs in four, so it rises in this share of the changes. */
const RISES = 3 / 16;

function powerOf(gates: string, text = tinyLibrary(), loadFf = 50) {
  const netlist = readMappedBlif(`.inputs a \\\n b\n.outputs y\n${gates}\n.end\n`);
  return cellPower(netlist, readLibrary(text, 'f.lib'), { slewNs: 0.5, loadFf });
}

function expectNear(actual: number | undefined, expected: number) {
  expect(Math.abs(actual! / expected - 1)).toBeLessThan(0.02);
}

describe('the power of cells', () => {
  it.each([false, true])(
    'is what arithmetic gives for an AND of two gates (small units: %s)',
    (smallUnits) => {
      const power = powerOf(AND, tinyLibrary({ smallUnits }));
      expectNear(power.switchingPj, RISES * 0.01 * 2 ** 2);
      expectNear(power.internalPj, 2 * RISES * (0.03 + 0.01));
      expectNear(power.leakageUw, (1 + (8 + 3 * 4) / 4) / 1000);
      expect(power.withoutTables).toBe(0);
    },
  );

  it('is the same every time', () => {
    expect(powerOf(AND)).toEqual(powerOf(AND));
  });

  it("leaves out the charge of the inputs and of the outputs' loads, but not of pins that an output drives", () => {
    expect(powerOf(NAND).switchingPj).toBe(0);
    expectNear(powerOf(`${NAND}\n.gate inv A=y Y=z`).switchingPj, RISES * 0.01 * 2 ** 2);
  });

  it('counts the cells that have no tables', () => {
    const power = powerOf(AND, tinyLibrary({ internalPower: false }));
    expect(power).toMatchObject({ internalPj: 0, withoutTables: 2, switchingPj: powerOf(AND).switchingPj });
  });

  it('looks a table up at the slew that the driver gives, and at the whole load', () => {
    const template = `power_lut_template (sum) {
      variable_1 : input_transition_time; variable_2 : total_output_net_capacitance;
      index_1 ("0, 1"); index_2 ("0, 1"); }`;
    const text = tinyLibrary()
      .replace('cell (inv)', `${template} cell (inv)`)
      .replaceAll(/\(scalar\) \{.*\}/g, '(sum) { values ("0, 1", "1, 2"); }');
    const [nand, inverter] = [0.5 + 0.01, 0.11 + 0.2];
    expectNear(powerOf(AND, text, 200).internalPj, 2 * RISES * (nand + inverter));
  });

  it("adds an input's own energy in the states that it is given for, and over the supplies", () => {
    const own = (supply: string) =>
      `internal_power () { when : "!A"; related_pg_pin : ${supply}; power (scalar) { values ("1"); } }`;
    const text = tinyLibrary().replace('pin (B) {', `pin (B) { ${own('VDD')} ${own('VSS')}`);
    expectNear(powerOf(NAND, text).internalPj - powerOf(NAND).internalPj, 2 / 4);
  });

  it('charges an edge to the pin that caused it, beside a constant', () => {
    const text = tinyLibrary().replace(/(related_pin : "B";\s*rise_power.*)0\.03/, '$11.03');
    const tied = (pins: string) => powerOf(`.gate _const1_ z=one\n.gate nand2 ${pins} Y=y`, text).internalPj;
    expectNear(tied('A=a B=one'), 0.04 / 4);
    expectNear(tied('A=one B=b'), 1.04 / 4);
  });

  it('guesses no unit and no supply', () => {
    const without = (name: string) => tinyLibrary().replace(new RegExp(`${name}.*`), '');
    expect(powerOf(AND, without('leakage_power_unit')).leakageUw).toBeUndefined();
    for (const name of ['capacitive_load_unit', 'nom_voltage'])
      expect(() => powerOf(AND, without(name))).toThrow(`"tiny" has no ${name}`);
  });
});
