import type { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import type { Cover } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { makeSparse } from '../../minimize/espresso/sparse.js';
import { DesignEstimator } from '../select/estimate.js';
import { type Logic, problemOf } from '../logic.js';
import { regroupInputs } from './apply.js';
import { reshape } from './reshape.js';

const DISSOLVING_WORK = 3e8;

/** Takes apart the pairs that save no row, where plain inputs are smaller. Fixed inputs stay as they are. */
export function dissolveIdlePairs(
  logic: Logic,
  cover: Cover,
  fixedInputs: readonly number[],
  meter: Meter,
): { logic: Logic; cover: Cover } {
  const estimator = new DesignEstimator();
  const random = new Random(1);
  let best = { logic, cover };
  const areaOf = (state: typeof best): number => estimator.area({ ...state.logic, cover: state.cover }).area;
  meter.attempt(DISSOLVING_WORK, () => {
    for (const { inputs } of logic.grouping) {
      if (inputs.length !== 2 || fixedInputs.includes(inputs[0])) continue;
      const draft = regroupInputs(best.logic, best.cover, [[inputs[0]], [inputs[1]]], meter);
      const tried = draft && { logic: draft.logic, cover: reshape(draft, cover.count, random, meter) };
      if (!tried || tried.cover.count > cover.count || areaOf(tried) > areaOf(best)) continue;
      const rows = new CubeIndex(tried.cover, meter);
      makeSparse(problemOf(tried.logic, meter), rows);
      best = { logic: tried.logic, cover: rows.toCover() };
    }
  });
  return best;
}
