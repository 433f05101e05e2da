import { blankCube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { contains, countValues, lowerField } from '../../cube/relations.js';
import type { Problem } from '../problem.js';

/**
 * Removes devices until none can go: each cube gives up the outputs that others supply, and then as many
 * input literals as the outputs it has left allow.
 */
export function makeSparse({ care, domain, growth }: Problem, cover: CubeIndex): void {
  const { words, full, inputCount: output } = domain;
  const { data } = cover.cubes;
  const cube = blankCube(domain);
  const inputsOnly = full.slice();
  lowerField(domain, output, inputsOnly, 0, full, 0);
  const outputs = (id: number): number => countValues(domain, output, data, id * words);

  let order = cover.ids().sort((a, b) => outputs(b) - outputs(a));
  for (let grown = true; grown;) {
    grown = false;
    for (const id of order) {
      if (!care.encloseOwnPoints(cover, id, cube)) {
        cover.remove(id);
        continue;
      }
      for (let word = 0; word < words; word++) cube[word] |= data[id * words + word] & inputsOnly[word];
      if (contains(domain, cube, 0, data, id * words)) continue;
      growth.begin(cube, 0, inputsOnly);
      if (!contains(domain, cube, 0, growth.limit, 0)) {
        growth.finish();
        grown = true;
      }
      cover.replace(id, growth.cube, 0);
    }
    order = order.filter((id) => cover.has(id));
  }
}
