import type { RomFigures } from '../../api/report.js';
import { plural } from '../../base/messages.js';
import { bitLinesOf, type Rom } from '../../rom/model.js';

export function romFigures(rom: Rom): RomFigures {
  return {
    wordLines: rom.wordLines.length,
    bitLines: bitLinesOf(rom).length,
    ways: 2 ** rom.selects.flat().length,
  };
}

export function describeRom({ wordLines, bitLines, ways }: RomFigures): string {
  return `${plural(wordLines, 'word line')} and ${plural(bitLines, 'bit line')}${ways > 1 ? `, read one in ${ways}` : ''}`;
}
