import type { Ports } from '../../netlist/ports.js';
import type { RomCore } from '../../netlist/rom/core.js';
import { readBack } from '../../rom/model.js';
import { lineLabel, plain, type PersonalityLine } from '../labels.js';
import { describeRom, romFigures } from './figures.js';
import { hexOf } from './words.js';

const MAP_COLUMNS = 64;

/** The words by address, as the masks hold them, and then how they are reached. */
export function romPersonality(name: string, { rom, wordLines }: RomCore, ports: Ports): PersonalityLine[] {
  const [inputs, outputs] = [ports.inputs, ports.outputs].map((pins) => pins.map((pin) => pin.name));
  const contents = readBack(rom);
  const depth = 2 ** rom.inputCount;
  const each = Math.min(
    depth,
    2 ** Math.max(0, Math.floor(Math.log2(MAP_COLUMNS / (Math.ceil(outputs.length / 4) + 1)))),
  );
  const map = Array.from({ length: depth / each }, (_, line) => {
    const words = Array.from({ length: each }, (_, k) =>
      hexOf(contents.outputs.map((values) => values[line * each + k])),
    );
    return `${(line * each).toString(16).padStart(Math.ceil(rom.inputCount / 4), '0')}: ${words.join(' ')}`;
  });
  const byGates = rom.outputs.flatMap((output, k) =>
    'product' in output
      ? `  ${outputs[k]} = ${output.isInverted ? '!' : ''}(${lineLabel(output.product, inputs)})`
      : [],
  );
  return [
    ...plain([
      `${name}: a ROM of ${describeRom(romFigures(rom))}`,
      ...rom.selects.map(
        (own, level) => `Selects of level ${level + 1}: ${own.map((input) => inputs[input]).join(' ')}`,
      ),
      `Stored inverted: ${outputs.filter((_, k) => rom.outputs[k].isInverted).join(' ') || 'none'}`,
      '',
      `Addresses and words are in hexadecimal, as at the pins. The highest bits are ${inputs[0]} and ${outputs[0]}.`,
      '',
      ...map,
      ...(byGates.length > 0 ? ['', 'Outputs that gates make:', ...byGates] : []),
      '',
      'Word lines from left to right, each with the addresses at which it is high:',
    ]),
    ...wordLines.flatMap(({ net, line }) =>
      line === undefined ? [] : { net, text: `  ${rom.wordLines[line].join(' ')}` },
    ),
  ];
}
