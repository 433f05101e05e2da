import { blocks, boxedTerm, stepLabel, stepsOf } from '../../multivalued/array.js';
import { termText } from '../../multivalued/write-terms.js';
import { plural } from '../../base/messages.js';
import { clockVolts, cycleOf } from '../../tech/ccd/cycle.js';
import { CLOCKS } from '../../tech/ccd/signals.js';
import { writeDatasheet, type Signal, type Table } from '../html/datasheet.js';
import { UNPROVEN, type CcdMacro } from './macro.js';
import { personalityLines } from './personality.js';
import { ccdReportOf, describeMargin } from './report.js';

export function writeCcdHtml(macro: CcdMacro): string {
  const { radix, inputs, outputs, rows, steps, blockingGates, beats, margin, tech } = ccdReportOf(macro);
  return writeDatasheet(macro, {
    description: `A radix-${radix} CCD PLA in ${tech}, with ${plural(inputs.length, 'input')} and ${plural(outputs.length, 'output')}, equal to ${macro.spec.file} on every cell`,
    warning: UNPROVEN,
    facts: [
      ['Terms', `${rows.after}${rows.provenMinimum ? ', the minimum' : ''}`],
      ['Step rows', steps.length],
      ['Blocking gates', blockingGates],
      ['Cycle', `${beats} beats`],
      ['Level margin', describeMargin(margin)],
    ],
    tables: [clockTable(macro, steps.length)],
    personality: personalityLines(macro),
    radix,
    signals: signalsOf(macro),
    lightingNote: 'A lit step blocks its columns, and a lit term is a packet that reaches its sum.',
  });
}

function clockTable({ tech }: CcdMacro, rows: number): Table {
  const cycle = cycleOf(rows);
  const { zero, full, bias } = tech.volts;
  return {
    title: 'Clocks',
    head: ['Pin', 'Idle (V)', 'Active (V)', 'Active in'],
    rows: CLOCKS.map((clock) => {
      const { idle, active } = clockVolts(tech, clock);
      const stages = new Set(cycle.filter((beat) => beat.active.includes(clock)).map(({ name }) => name));
      return [clock, idle, active, [...stages].join(', ')];
    }),
    note: `vzero is ${zero} V, vfull ${full} V and vbias ${bias} V. Inputs lie in equal steps from vzero to vfull.`,
  };
}

function signalsOf({ array, ports }: CcdMacro): Signal[] {
  const inputs = ports.inputs.map(({ name }) => name);
  const steps = stepsOf(array);
  const digits = [...Array(array.radix).keys()];
  const firstTerm = inputs.length + steps.length;
  return [
    ...steps.map((step): Signal => {
      const { input, relation, threshold } = step;
      const blocking = digits.filter((digit) => (relation === '<' ? digit < threshold : digit > threshold));
      const net = stepLabel(step, inputs);
      return {
        net,
        kind: 'steps',
        title: `step ${net}`,
        rule: { when: [[input, blocking.join('')]], gives: 1 },
      };
    }),
    ...array.terms.map((term, k): Signal => ({
      net: `term${k}`,
      kind: 'terms',
      title: `term ${k}`,
      detail: `${termText(boxedTerm(term))} → ${ports.outputs[term.output].name}`,
      rule: {
        when: steps.flatMap((step, row) => (blocks(step, term) ? [[inputs.length + row, '0'] as const] : [])),
        gives: term.constant,
      },
    })),
    ...ports.outputs.map(({ name }, output): Signal => ({
      net: name,
      kind: 'outputs',
      title: `output ${name}`,
      rule: { sum: array.terms.flatMap((term, k) => (term.output === output ? firstTerm + k : [])) },
    })),
  ];
}
