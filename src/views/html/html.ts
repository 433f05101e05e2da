import type { CornerFigures, PartFigures, Report } from '../../api/report.js';
import { REPLICA } from '../../netlist/nets.js';
import { CLOCK, ENABLE } from '../../netlist/ports.js';
import { plural } from '../../base/messages.js';
import type { Rom } from '../../rom/model.js';
import { NOMINAL, slowCorner, type Arc, type CornerTiming, type Timing } from '../../timing/model.js';
import { howToClock } from '../clocking.js';
import type { Macro } from '../macro.js';
import { type NamedNetwork, namedNetwork } from '../named-network.js';
import { personalityLines } from '../personality.js';
import { describeSupplies, reportOf } from '../report.js';
import { describeRom, romFigures } from '../rom/figures.js';
import { figure } from '../text.js';
import { writeDatasheet, type Sheet, type Table } from './datasheet.js';
import { romSignals } from './rom-signals.js';
import { networkSignals, shortList } from './signals.js';

/** The datasheet of a NOR-NOR macro. */
export function writeHtml(macro: Macro): string {
  const report = reportOf(macro);
  const { inputs, outputs, options } = report;
  const named = namedNetwork(macro.network, macro.ports);
  const { rom } = macro.circuit;
  const control = options.style !== 'static' ? CLOCK : options.enable ? ENABLE : undefined;
  return writeDatasheet(macro, {
    description: `A ${options.style} ${rom ? 'ROM' : 'NOR-NOR PLA'} in ${report.tech}, with ${plural(inputs.length, 'input')} and ${plural(outputs.length, 'output')}, proven equal to ${macro.spec.file}`,
    facts: [
      ...(rom ? romFacts(rom.rom, report) : named.isSplit ? splitFacts(report, named) : arrayFacts(report)),
      ...circuitFacts(report),
    ],
    tables: [
      ...(named.isSplit ? [arrayTable(named)] : []),
      cornerTable(report),
      delayTable(macro.timing, outputs),
      inputTable(macro.timing.corners[0]),
    ],
    warning: report.warnings?.join(' ') || undefined,
    personality: personalityLines(macro),
    radix: 2,
    signals: rom ? romSignals(rom, inputs, outputs) : networkSignals(named, inputs.length),
    lightingNote: control && `As they settle with ${control} high.`,
    titles: Object.fromEntries([
      ...macro.circuit.gates.flatMap(({ kind, inputs: [input], output }) =>
        kind === 'inverter' && inputs.includes(input) ? [[output, `!${input}`]] : [],
      ),
      ...named.arrays.flatMap(({ prefix }) =>
        Object.values(REPLICA).map((net) => [prefix + net, 'self-timing path']),
      ),
    ]),
  });
}

function arrayFacts(report: Report): Sheet['facts'] {
  const { rows, inputs, outputs } = report;
  const groups = report.groups.map((group) => `(${group.map((input) => inputs[input]).join(' ')})`);
  const from = rows.before === undefined ? '' : `, from ${rows.before}`;
  return [
    ['Architecture', `${report.architecture}${report.folding ? ', folded' : ''}`],
    [
      'Rows',
      `${rows.after}${from}${rows.provenMinimum ? ', the minimum for these decoders and phases' : ''}`,
    ],
    ['Lines', report.lines.length],
    ['Decoders', shortList(groups) || 'none'],
    ['Inverted', shortList(outputs.filter((_, k) => report.inverted[k])) || 'none'],
  ];
}

function romFacts(rom: Rom, { inputs, outputs }: Report): Sheet['facts'] {
  return [
    ['Structure', `A ROM of ${describeRom(romFigures(rom))}`],
    [
      'Selects',
      shortList(
        rom.selects
          .toReversed()
          .flat()
          .map((input) => inputs[input]),
      ) || 'none',
    ],
    ['Inverted', shortList(outputs.filter((_, k) => rom.outputs[k].isInverted)) || 'none'],
  ];
}

function splitFacts({ rows, parts }: Report, { arrays, gates }: NamedNetwork): Sheet['facts'] {
  const share = ({ areaUm2, transistors }: PartFigures): string =>
    `${figure(areaUm2)} µm², ${transistors} transistors`;
  return [
    ['Structure', `${plural(arrays.length, 'array')} and ${plural(gates.length, 'gate')}`],
    ['Rows', `${rows.laidOut} in all, and ${rows.after} as one array`],
    ...(parts
      ? ([
          ['Arrays', share(parts.arrays)],
          ['Gates and buffers', share(parts.gates)],
        ] as const)
      : []),
  ];
}

function arrayTable({ arrays }: NamedNetwork): Table {
  return {
    title: 'Arrays',
    head: ['Array', 'Rows', 'Lines', 'Outputs', 'Architecture', 'Reads'],
    rows: arrays.map(({ index, array, inputs }) => [
      index,
      array.terms.length,
      array.lines.length,
      array.inverted.length,
      `${array.architecture}${array.folding ? ', folded' : ''}`,
      shortList(inputs),
    ]),
    note: 'The personality below shows each array, and the gates that join them.',
  };
}

function circuitFacts(report: Report): Sheet['facts'] {
  const { timing, power } = report;
  const byStyle: Sheet['facts'] =
    report.options.style !== 'static'
      ? [
          [
            'Clock',
            `setup ${timing.setupNs} ns, hold ${timing.holdNs} ns, ${timing.periodNs ? `period ${timing.periodNs}` : `precharge ${timing.prechargeNs}`} ns`,
          ],
          ['Use', howToClock(report.options.style, timing.longestHighNs).join(' ')],
          ['Power', `${power.energyPj} pJ a cycle, ${power.leakageUw} µW leakage`],
        ]
      : [
          [
            'Power',
            `${power.staticUw} µW static (${power.staticMostUw} at most), ${power.energyPj} pJ a change`,
          ],
        ];
  return [
    ['Transistors', report.transistors],
    ...(report.supplies ? [['Supplies', describeSupplies(report.supplies)] as const] : []),
    [
      'Delay',
      `${timing.delayNs} ns into ${timing.loadFf} fF${timing.slowCorner ? `, and ${timing.slowDelayNs} ns at ${timing.slowCorner}` : ''}`,
    ],
    ...byStyle,
  ];
}

const CORNER_ROWS: readonly (readonly [string, keyof CornerFigures])[] = [
  ['Supply (V)', 'volts'],
  ['Temperature (°C)', 'celsius'],
  ['Latest output (ns)', 'delayNs'],
  ['Earliest output (ns)', 'earliestNs'],
  ['Setup (ns)', 'setupNs'],
  ['Hold (ns)', 'holdNs'],
  ['Clock high (ns)', 'evaluateNs'],
  ['Clock low (ns)', 'prechargeNs'],
  ['Static (µW)', 'staticUw'],
  ['Leakage (µW)', 'leakageUw'],
  ['Energy (pJ)', 'energyPj'],
];

function cornerTable({ corners = [] }: Report): Table {
  return {
    title: 'Corners',
    head: ['', ...corners.map(({ name }) => name)],
    rows: CORNER_ROWS.filter(([, key]) => corners[0][key] !== undefined).map(([title, key]) => [
      title,
      ...corners.map((corner) => corner[key] ?? ''),
    ]),
  };
}

function delayTable(timing: Timing, outputs: readonly string[]): Table {
  const { slewsNs, loadsFf, source, corners } = timing;
  const slow = slowCorner(timing);
  const slowestInto = ({ arcs, clock }: CornerTiming): Map<string, Arc> => {
    const counted = arcs.filter((arc) => !clock || arc.inputEdge === 'rise');
    const delayOf = (arc: Arc): number => arc.latest.delay[NOMINAL][NOMINAL];
    return new Map(counted.sort((a, b) => delayOf(a) - delayOf(b)).map((arc) => [arc.to, arc]));
  };
  const [typical, slowest] = [corners[0], slow].map((timed) => timed && slowestInto(timed));
  const times = (pin: string): (number | string)[] =>
    [
      ...loadsFf.map((_, load) => typical?.get(pin)?.latest.delay[NOMINAL][load]),
      ...(slowest ? [slowest.get(pin)?.latest.delay[NOMINAL][NOMINAL]] : []),
    ].map((time) => (time === undefined ? '' : figure(time)));
  return {
    title: 'Timing',
    head: [
      'Output',
      'Slowest from',
      ...loadsFf.map((load) => `ns into ${load} fF`),
      ...(slow ? [`slow, ${loadsFf[NOMINAL]} fF`] : []),
    ],
    rows: outputs.map((pin) => [pin, typical?.get(pin)?.from ?? 'constant', ...times(pin)]),
    note: `For an input slew of ${slewsNs[NOMINAL]} ns, ${source === 'model' ? 'from the transistors and wires of the layout' : 'measured with ngspice'}. The Liberty files have every arc.`,
  };
}

function inputTable({ inputFf, clock }: CornerTiming): Table {
  const setupOf = (pin: string): number | string => {
    const setup = clock?.setup.get(pin);
    return setup ? figure(Math.max(setup.rise[NOMINAL], setup.fall[NOMINAL])) : '';
  };
  return {
    title: 'Input loads',
    head: ['Input', 'Capacitance (fF)', ...(clock ? ['Setup (ns)'] : [])],
    rows: [...inputFf].map(([pin, load]) => [pin, figure(load), ...(clock ? [setupOf(pin)] : [])]),
  };
}
