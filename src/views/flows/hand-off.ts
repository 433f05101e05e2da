/** The files of LibreLane or of OpenROAD-flow-scripts, for one macro or several. */
import { flowsOf } from '../../tech/flows.js';
import type { CmosTech } from '../../tech/tech.js';
import { CHECKS_ENDING, CHECKS_SCRIPT } from './checks-script.js';
import { PDN_ENDING, writeLibreLane, writeLibreLanePdn } from './librelane.js';
import type { Member } from './member.js';
import { writeOrfs, writeOrfsPdn } from './orfs.js';

export const CONFIGURATION_ENDINGS = { librelane: '.openlane.yaml', orfs: '.orfs.mk' } as const;

/** By what follows `stem` in their names, the configuration first. */
export function handOffFiles(
  stem: string,
  members: readonly Member[],
  tech: CmosTech,
  flow: keyof typeof CONFIGURATION_ENDINGS,
): { ending: string; content: string }[] {
  const flows = flowsOf(tech);
  const orfs = flow === 'orfs' ? flows?.orfs : undefined;
  const content = orfs ? writeOrfs(stem, members, orfs) : writeLibreLane(stem, members, tech);
  return [
    { ending: CONFIGURATION_ENDINGS[flow], content },
    ...(flows
      ? [
          {
            ending: PDN_ENDING,
            content: orfs ? writeOrfsPdn(members, tech, flows, orfs) : writeLibreLanePdn(members, flows),
          },
        ]
      : []),
    ...(members.some(({ isClocked }) => isClocked)
      ? [{ ending: CHECKS_ENDING, content: CHECKS_SCRIPT }]
      : []),
  ];
}
