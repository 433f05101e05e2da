import { join } from 'node:path';
import { expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { tryTech } from '../../src/flow/try-tech.js';
import { cmosDeck } from '../../src/signoff/checks/deck.js';
import { runKlayout } from '../../src/signoff/tools/klayout.js';
import { writeGds } from '../../src/views/gds.js';
import { CMOS, cmosTech, scratch } from '../support/macros.js';
import { requireTools } from '../support/requires.js';
import { allSamples, variedRules } from '../support/varied-rules.js';

const [SEEDS, RULES_VARIED] = [[2, 4, 5], 5];

it.for(CMOS)(
  '%s with varied rules is refused by a key, or gives masks that keep those rules',
  async (process, context) => {
    requireTools(context, 'klayout');
    let accepted = 0;
    for (const seed of SEEDS) {
      const text = variedRules(process, seed, RULES_VARIED);
      const folder = scratch({ 'varied.yaml': text });
      let tech;
      try {
        tech = cmosTech(join(folder, 'varied.yaml'));
        tryTech(tech, join(folder, 'varied.yaml'));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as Error).message).toMatch(/varied.yaml:\d+: \w+\.\w+/);
        continue;
      }
      accepted++;
      const gds = writeGds(allSamples(tech), tech);
      expect(await runKlayout(gds, 'all', cmosDeck(tech), { folder }), text).toEqual([]);
    }
    expect(accepted).toBeGreaterThan(0);
  },
);
