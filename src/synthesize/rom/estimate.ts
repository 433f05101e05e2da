// The size and delay of a ROM, in the units of the estimate for networks.

import { predecodesTwice, type Branch, type Rom } from '../../rom/model.js';
import { latchColumns } from '../structure/estimate.js';
import type { Estimate, RomRoom, Room } from '../structure/room.js';

/** The pull-ups, the ground wire and the margins, and what each edge takes beside its tiers. */
const [SIDE_WIDTH, USED_EDGE_HEIGHT, BARE_EDGE_HEIGHT] = [7, 5.4, 1.9];
const [TIER_HEIGHT, TIER_FILL] = [4.8, 0.88];
/** With two metals a bank is far taller. */
const UNLAYERED_TIER_SCALE = 2.6;
/** In columns. */
const COLUMNS = { gate: 3.1, furtherProduct: 7, byGates: 6, decodedInput: 6, select: 5, inverter: 2 };
/** A word line's driver grows with its bit lines, and its tier with it. */
const TIER_GROWTH_A_ROW = 0.002;
const DELAY = { fixed: 1.2, perWordLine: 0.018, perRow: 0.005, perLevel: 0.25 };

export function estimateRom(
  rom: Rom,
  { isLayered, isLatched, leastWidth = 0, mostUnstrapped = Infinity }: Room,
  site: RomRoom,
): Estimate {
  const { wordLines, selects, decoded, outputs, columns } = rom;
  const edges = isLayered ? 2 : 1;
  // A branch of few bit lines has empty rows for its switches.
  const rowsOf = ({ bitLines }: Branch): number =>
    bitLines.length >= Math.min(4, 2 ** (selects.at(0)?.length ?? 0)) ? bitLines.length : bitLines.length + 1;
  const rows = Math.max(
    2,
    columns.reduce(
      (sum, branches) =>
        sum +
        Math.max(
          1,
          branches.reduce((own, branch) => own + rowsOf(branch), 0),
        ),
      0,
    ),
  );
  const ways = selects.map((inputs) => 2 ** inputs.length);
  const selectLines = ways.reduce((a, b) => a + b, 0);
  const isStrapped = rows > mostUnstrapped;
  const covered = isStrapped ? -(decoded.length + 4) * (edges - 1) : isLayered ? (ways.at(-1) ?? 0) - 1 : 0;
  const leads = Math.max(1, Math.ceil(columns.length / edges) - covered);
  const width = Math.max(
    leastWidth,
    SIDE_WIDTH + selectLines + 2 * Math.max(0, ways.length - 1) + leads + site.wordPitch * wordLines.length,
  );
  const gates =
    (isLatched ? latchColumns(rom.inputCount + outputs.length) : 0) +
    COLUMNS.gate * decoderGates(rom) +
    COLUMNS.furtherProduct * (wordLines.flat().length - wordLines.length) +
    COLUMNS.byGates * outputs.filter((output) => 'product' in output).length +
    COLUMNS.decodedInput * decoded.length * (isLayered && predecodesTwice(rom) ? 2 : 1) +
    COLUMNS.select * selectLines +
    COLUMNS.inverter * (outputs.length + outputs.filter(({ isInverted }) => isInverted).length);
  const tiers = Math.max(edges, gates / (TIER_FILL * width) + 0.5);
  const height =
    site.rowPitch * rows +
    USED_EDGE_HEIGHT +
    (edges > 1 ? USED_EDGE_HEIGHT : BARE_EDGE_HEIGHT) +
    TIER_HEIGHT * (isLayered ? 1 : UNLAYERED_TIER_SCALE) * (1 + TIER_GROWTH_A_ROW * rows) * tiers;
  const delay =
    DELAY.fixed + DELAY.perWordLine * wordLines.length + DELAY.perRow * rows + DELAY.perLevel * ways.length;
  return { width, height, delay };
}

/** One for each different start of a product, counted from its end by two inputs at a time. */
function decoderGates({ wordLines, decoded }: Rom): number {
  const starts = new Set<string>();
  for (const product of wordLines.flat())
    for (let length = decoded.length; length > 1; length -= 2)
      starts.add(product.slice(0, decoded[length - 1] + 1));
  return starts.size;
}
