import type { ArrayNetwork, PlaArray, RomShape } from '../api/array.js';
import type { Report, ReportBase, Times } from '../api/report.js';
import { hasDPlane } from '../array/d-array.js';
import { plural, printable } from '../base/messages.js';
import { arraysOf } from '../network/model.js';
import { gateCount } from '../network/size.js';
import { howToClock } from '../views/clocking.js';
import { describeSupplies } from '../views/report.js';
import { describeRom } from '../views/rom/figures.js';
import { figure } from '../views/text.js';

const LONGEST_LIST = 12;

function listed(items: readonly string[]): string {
  if (items.length <= LONGEST_LIST) return items.join(' ') || 'none';
  return `${items.slice(0, LONGEST_LIST).join(' ')} and ${items.length - LONGEST_LIST} more`;
}

export function labelled(label: string, text: string): string {
  return `  ${label.padEnd(12)}${text}`;
}

export function sizeLines({ size, renamed }: ReportBase): string[] {
  return [
    labelled('size', `${size.widthUm} x ${size.heightUm} um, ${Math.round(size.areaUm2)} um2`),
    ...(renamed.length > 0
      ? [labelled('renamed', `${plural(renamed.length, 'pin')}, listed in the report`)]
      : []),
  ];
}

function encodingLines({ encoding }: Report): string[] {
  if (!encoding) return [];
  const { sets, symbolicBound, countingRows, faces, facesMet } = encoding;
  const codes = sets.map(({ words, codes }) => {
    const pairs = Object.entries(codes).map(([value, code]) => `${value}=${code}`);
    return labelled('codes', printable(`${words.join(', ')}: ${listed(pairs)}`));
  });
  if (symbolicBound === undefined) return codes;
  const figures = `symbolic bound ${symbolicBound}, ${facesMet} of ${faces} faces met, ${countingRows} rows with the codes as read`;
  return [...codes, labelled('encoding', figures)];
}

function groupsLabel(report: Report): string {
  return hasDPlane(report)
    ? 'D plane'
    : report.groups.some((group) => group.length > 2)
      ? 'decoders'
      : 'pairs';
}

function sharedColumns({ folding }: PlaArray): number {
  const columns = [...(folding?.lines ?? []), ...(folding?.outputs ?? [])];
  return columns.filter(({ top, bottom }) => top !== null && bottom !== null).length;
}

function rowsLine({ rows, network, rom }: Report): string {
  if (rom) return labelled('structure', `a ROM of ${describeRom(rom)}`);
  const before = rows.before === undefined ? '' : `${rows.before} -> `;
  if (network) return labelled('rows', `${before}${rows.laidOut} in all, and ${rows.after} as one array`);
  return labelled(
    'rows',
    `${before}${rows.after}${rows.provenMinimum ? ', the minimum for these decoders and phases' : ''}`,
  );
}

function arrayLines(report: Report): string[] {
  const { inputs, outputs } = report;
  const groups = report.groups.map((group) => `(${group.map((input) => inputs[input]).join(' ')})`);
  return [
    labelled(groupsLabel(report), listed(groups)),
    labelled('inverted', listed(outputs.filter((_, k) => report.inverted[k]))),
    ...(report.folding ? [labelled('folded', plural(sharedColumns(report), 'shared column'))] : []),
  ];
}

function networkLines(network: ArrayNetwork, { parts, size }: Report): string[] {
  const arrays = arraysOf(network).map(({ array }) => array);
  const shapes = arrays.map(
    ({ inputCount, terms, inverted }) => `${inputCount}x${terms.length}x${inverted.length}`,
  );
  const folds = arrays.reduce((sum, array) => sum + sharedColumns(array), 0);
  const share = (areaUm2: number): string => `${Math.round((100 * areaUm2) / size.areaUm2)}%`;
  return [
    labelled('structure', `${plural(arrays.length, 'array')} and ${plural(gateCount(network), 'gate')}`),
    labelled('arrays', `${listed(shapes)} (inputs x rows x outputs)`),
    ...(folds > 0 ? [labelled('folded', plural(folds, 'shared column'))] : []),
    ...(parts
      ? [
          labelled(
            'area',
            `${share(parts.arrays.areaUm2)} arrays, ${share(parts.gates.areaUm2)} gates and buffers`,
          ),
        ]
      : []),
  ];
}

function romLines({ selects, inverted, isSwappable }: RomShape, { inputs, outputs }: Report): string[] {
  return [
    labelled(
      'selects',
      listed(
        selects
          .toReversed()
          .flat()
          .map((input) => inputs[input]),
      ),
    ),
    labelled('inverted', listed(outputs.filter((_, k) => inverted[k]))),
    ...(isSwappable ? [labelled('contents', 'may change: the LEF and Liberty files hold for any')] : []),
  ];
}

function tileLines({ tile }: Report): string[] {
  if (!tile) return [];
  const percent = (share: number): string => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
  const more =
    tile.share < tile.shareOfOne
      ? `. It needs ${tile.tiles} tiles, and takes ${percent(tile.share)} of those`
      : '';
  return [labelled('tile', `${percent(tile.shareOfOne)} of one Tiny Tapeout tile${more}`)];
}

export function summaryOf(report: Report): string[] {
  const { options, inputs, outputs, network } = report;
  return [
    `${report.name}: ${plural(inputs.length, 'input')}, ${plural(outputs.length, 'output')}, ${report.tech}, ${options.style}, proven equal to its spec`,
    rowsLine(report),
    ...encodingLines(report),
    ...(report.hazardFree
      ? [labelled('hazards', 'no static hazard on any single input change, proven')]
      : []),
    ...(network?.rom
      ? romLines(network.rom, report)
      : network
        ? networkLines(network, report)
        : arrayLines(report)),
    ...sizeLines(report),
    ...tileLines(report),
    labelled('transistors', String(report.transistors)),
    ...timingLines(report),
    ...(report.supplies ? [labelled('supplies', describeSupplies(report.supplies))] : []),
    ...(report.warnings ?? []).map((warning) => labelled('warning', warning)),
  ];
}

/** Less than this is within the error of the timing itself. */
const NOTABLE_FACTOR = 1.03;

function leastClock({ periodNs, evaluateNs, prechargeNs }: Times): string {
  return periodNs === undefined ? `${evaluateNs} ns high and ${prechargeNs} low` : `${periodNs} ns a cycle`;
}

function timingLines({ timing, power, options, corners = [] }: Report): string[] {
  const slow = corners.find(({ name }) => name === timing.slowCorner);
  const both = (text: (times: Times) => string): string =>
    `${text(timing)} typical${slow ? `, ${text(slow)} at ${slow.name}` : ''}`;
  const { togetherFactor = 1 } = timing;
  const drawn =
    options.style !== 'static'
      ? `${power.energyPj} pJ a cycle, ${figure(power.leakageUw)} uW of leakage`
      : `${figure(power.staticUw / 1000)} mW static, ${figure(power.staticMostUw / 1000)} at most, ${power.energyPj} pJ a change`;
  const together = `when several inputs change at once, an output can be ${togetherFactor.toFixed(2)} times as late as its arcs. Derate the macro by that`;
  return [
    labelled(
      'delay',
      `${both(({ delayNs }) => `${delayNs} ns`)}, into ${timing.loadFf} fF (${timing.source})`,
    ),
    ...(timing.evaluateNs === undefined ? [] : [labelled('clock', `at least ${both(leastClock)}`)]),
    ...(timing.periodNs === undefined
      ? []
      : [
          labelled(
            'inputs',
            both(({ setupNs, holdNs }) => `setup ${setupNs} ns and hold ${holdNs}`),
          ),
        ]),
    ...howToClock(options.style, timing.longestHighNs).map((line, k) => labelled(k === 0 ? 'use' : '', line)),
    ...(options.style === 'dynamic' ? [labelled('', '--style synchronous has neither limit.')] : []),
    labelled('power', drawn),
    ...(togetherFactor > NOTABLE_FACTOR ? [labelled('note', together)] : []),
  ];
}
