export interface TinyLibrary {
  readonly name?: string;
  /** Multiplies every delay. */
  readonly slowness?: number;
  readonly internalPower?: boolean;
  /** The same library in ps, fF, mV and pW, in place of ns, pF, V and nW. */
  readonly smallUnits?: boolean;
}

/**
 * Three gates at 2 V, with round figures. Every pin is 10 fF, and every gate takes 0.1 ns and 1 ns more for each pF.
 * Inside, an output's rise costs 0.03 pJ and its fall 0.01 pJ. An inverter leaks 1 nW, a buffer 2, and a NAND 8 with
 * both inputs high and otherwise 4.
 */
export function tinyLibrary(options: TinyLibrary = {}): string {
  const { name = 'tiny', slowness = 1, internalPower = true, smallUnits = false } = options;
  const unit = smallUnits ? 1000 : 1;
  const delays = [0.1, 1.1].map((ns) => ns * slowness * unit).join(', ');
  const power = (pin: string) => `
      internal_power () {
        related_pin : "${pin}";
        rise_power (scalar) { values ("${0.03 * unit ** 3}"); }
        fall_power (scalar) { values ("${0.01 * unit ** 3}"); }
      }`;
  const arc = (pin: string, sense: string) => `
      timing () {
        related_pin : "${pin}";
        timing_sense : ${sense}_unate;
        cell_rise (grid) { values ("${delays}", "${delays}"); }
        cell_fall (grid) { values ("${delays}", "${delays}"); }
        rise_transition (grid) { values ("${delays}", "${delays}"); }
        fall_transition (grid) { values ("${delays}", "${delays}"); }
      }${internalPower ? power(pin) : ''}`;
  const cell = (cellName: string, pins: string[], formula: string, leakage: number, more = '') => `
  cell (${cellName}) {
    area : ${pins.length + 1};
    cell_leakage_power : ${leakage * unit};${more}
    ${pins.map((pin) => `pin (${pin}) { direction : input; capacitance : ${0.01 * unit}; }`).join('\n    ')}
    pin (Y) {
      direction : output;
      function : "${formula}";${pins.map((pin) => arc(pin, formula.startsWith('!') ? 'negative' : 'positive')).join('')}
    }
  }`;
  const thresholds = ['rise', 'fall'].flatMap((edge) =>
    Object.entries({ input: 50, output: 50, slew_lower: 20, slew_upper: 80 }).map(
      ([kind, percent]) => `${kind}_threshold_pct_${edge} : ${percent};`,
    ),
  );
  const cells = [
    cell('inv', ['A'], '!A', 1),
    cell('buff', ['A'], 'A', 2),
    cell('nand2', ['A', 'B'], '!(A&B)', 4, `\n    leakage_power () { when : "A&B"; value : ${8 * unit}; }`),
  ];
  return `library (${name}) {
  delay_model : table_lookup;
  time_unit : "1${smallUnits ? 'ps' : 'ns'}";
  voltage_unit : "1${smallUnits ? 'mV' : 'V'}";
  leakage_power_unit : "1${smallUnits ? 'pW' : 'nW'}";
  capacitive_load_unit (1, ${smallUnits ? 'ff' : 'pf'});
  nom_voltage : ${2 * unit};
  ${thresholds.join('\n  ')}
  lu_table_template (grid) {
    variable_1 : input_net_transition;
    variable_2 : total_output_net_capacitance;
    index_1 ("0, ${unit}");
    index_2 ("0, ${unit}");
  }${cells.join('')}
}
`;
}
