import { REPLICA, termNet } from '../../circuit/nets.js';
import { CLOCK, ENABLE } from '../../circuit/ports.js';
import { NOMINAL, type Timing } from '../../circuit/timing.js';
import { plural } from '../../spec/messages.js';
import type { Macro } from '../macro.js';
import { writePersonality } from '../personality.js';
import { reportOf, type Report } from '../report.js';
import { figure } from '../text.js';
import { writeDatasheet, type Sheet, type Table } from './datasheet.js';
import { arraySignals, shortList } from './signals.js';

const NUMBERED_ROW = /^ *(\d+) {2}.*\|/;

/** The datasheet of a NOR-NOR macro. */
export function writeHtml(macro: Macro): string {
  const report = reportOf(macro);
  const { inputs, outputs, options } = report;
  const control = options.style === 'dynamic' ? CLOCK : options.enable ? ENABLE : undefined;
  return writeDatasheet(macro, {
    description: `A ${options.style} NOR-NOR PLA in ${report.tech}, with ${plural(inputs.length, 'input')} and ${plural(outputs.length, 'output')}, proven equal to ${macro.spec.file}`,
    facts: factsOf(report),
    tables: [delayTable(macro.timing, outputs), inputTable(macro.timing)],
    personality: writePersonality(macro)
      .trimEnd()
      .split('\n')
      .map((text) => {
        const row = NUMBERED_ROW.exec(text);
        return { text, net: row ? termNet(Number(row[1])) : undefined };
      }),
    radix: 2,
    signals: arraySignals(macro.array, inputs, outputs),
    lightingNote: control && `As they settle with ${control} high.`,
    titles: Object.fromEntries([
      ...macro.circuit.gates.flatMap(({ kind, inputs: [input], output }) =>
        kind === 'inverter' && inputs.includes(input) ? [[output, `!${input}`]] : [],
      ),
      ...Object.values(REPLICA).map((net) => [net, 'self-timing path']),
    ]),
  });
}

function factsOf(report: Report): Sheet['facts'] {
  const { rows, timing, power, inputs, outputs } = report;
  const groups = report.groups.map((group) => `(${group.map((input) => inputs[input]).join(' ')})`);
  const from = rows.before === undefined ? '' : `, from ${rows.before}`;
  const byStyle: Sheet['facts'] =
    report.options.style === 'dynamic'
      ? [
          [
            'Clock',
            `setup ${timing.setupNs} ns, hold ${timing.holdNs} ns, precharge ${timing.prechargeNs} ns`,
          ],
          ['Power', `${power.energyPj} pJ a cycle, ${power.leakageUw} µW leakage`],
        ]
      : [
          [
            'Power',
            `${power.staticUw} µW static (${power.staticMostUw} at most), ${power.energyPj} pJ a change`,
          ],
        ];
  return [
    ['Architecture', `${report.architecture}${report.folding ? ', folded' : ''}`],
    [
      'Rows',
      `${rows.after}${from}${rows.provenMinimum ? ', the minimum for these decoders and phases' : ''}`,
    ],
    ['Lines', report.lines.length],
    ['Decoders', shortList(groups) || 'none'],
    ['Inverted', shortList(outputs.filter((_, k) => report.inverted[k])) || 'none'],
    ['Transistors', report.transistors],
    ['Delay', `${timing.delayNs} ns into ${timing.loadFf} fF`],
    ...byStyle,
  ];
}

function delayTable({ arcs, clock, slewsNs, loadsFf, source }: Timing, outputs: readonly string[]): Table {
  const slowest = new Map<string, Timing['arcs'][number]>();
  for (const arc of arcs) {
    const known = slowest.get(arc.to)?.delay[NOMINAL][NOMINAL] ?? -Infinity;
    const isPrecharge = clock && arc.inputEdge === 'fall';
    if (!isPrecharge && arc.delay[NOMINAL][NOMINAL] > known) slowest.set(arc.to, arc);
  }
  return {
    title: 'Timing',
    head: ['Output', 'Slowest from', ...loadsFf.map((load) => `ns into ${load} fF`)],
    rows: outputs.map((pin) => {
      const arc = slowest.get(pin);
      return arc
        ? [pin, arc.from, ...arc.delay[NOMINAL].map(figure)]
        : [pin, 'constant', ...loadsFf.map(() => '')];
    }),
    note: `For an input slew of ${slewsNs[NOMINAL]} ns, ${source === 'model' ? 'from the RC model' : 'measured with ngspice'}. The Liberty view has every arc.`,
  };
}

function inputTable({ inputFf, clock }: Timing): Table {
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
