import { Meter } from '../../base/meter.js';
import { type Cover, cubesOf, emptyCover } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { type Cube, removeValue, setValues, valuesOf } from '../../cube/cube.js';
import { GapFinder } from '../../cube/gaps.js';
import type { LogicFunction } from '../../cube/logic-function.js';

const WORK = 2e8;

/**
 * The same rows, each without the values of these variables that it need not hold. A prime holds all that it
 * may, and a face constraint on all of them would be stricter than the function is.
 */
export function neededValues(cover: Cover, fn: LogicFunction, variables: readonly number[]): Cover {
  const { domain } = cover;
  const meter = new Meter();
  const rows = new CubeIndex(cover, meter);
  const free = new CubeIndex(fn.dc ?? emptyCover(domain), meter);
  const on = fn.dc ? undefined : new CubeIndex(fn.on, meter);
  const finder = new GapFinder(domain, meter);
  const isNeeded = (region: Cube, row: number): boolean => {
    finder.stack.begin(region, 0);
    finder.stack.addMeeting(rows, row);
    finder.stack.addMeeting(free);
    if (!on) return finder.find(region, 0);
    const count = on.meeting(region, 0);
    return on.hits.subarray(0, count).some((hit) => finder.find(on.cubes.data, hit * domain.words));
  };
  meter.attempt(WORK, () => {
    cubesOf(cover).forEach((prime, row) => {
      const cube = prime.slice();
      for (const variable of variables) {
        const values = valuesOf(domain, cube, variable);
        if (values.length === domain.sizes[variable]) continue;
        let left = values.length;
        for (const value of values) {
          const region = cube.slice();
          setValues(domain, region, variable, [value]);
          if (left === 1 || isNeeded(region, row)) continue;
          removeValue(domain, cube, variable, value);
          left--;
        }
      }
      rows.replace(row, cube, 0);
    });
  });
  return rows.cubes;
}
