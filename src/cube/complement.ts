import { Meter } from '../base/meter.js';
import { CofactorStack, COVERED } from './cofactor-stack.js';
import { type Cover, CubeList } from './cover.js';
import { blankCube, type Cube } from './cube.js';
import { mergeAlong } from './cube-set.js';
import type { Domain } from './domain.js';

/** The most pairs of cubes compared when two halves are joined. Beyond it they are left as they are. */
const MAX_JOIN_PAIRS = 1 << 14;
/** A complement of more words than this abandons the attempt that it runs in. */
const MAX_WORDS = 1 << 24;

/**
 * The points outside a cover. The result can be exponentially larger, so where that matters call this
 * inside `meter.attempt`.
 */
export function complement(cover: Cover, meter = new Meter()): Cover {
  return new Complementer(cover.domain, meter).run(cover);
}

class Complementer {
  private readonly stack: CofactorStack;
  /** Each call leaves its cubes at the end of this list, inside its frame's region. */
  private readonly result: CubeList;
  private readonly scratch: Cube;

  constructor(
    private readonly domain: Domain,
    private readonly meter: Meter,
  ) {
    this.stack = new CofactorStack(domain, meter);
    this.result = new CubeList(domain);
    this.scratch = blankCube(domain);
  }

  run(cover: Cover): Cover {
    const { stack, domain } = this;
    stack.begin(domain.full, 0);
    stack.addCover(cover);
    for (let slice = 0; slice < stack.slices; slice++) this.solve(stack.slice(slice, domain.full, 0));
    return mergeAlong(this.result, domain.inputCount);
  }

  private solve(frame: number): void {
    if (frame === COVERED) return;
    const { stack, result } = this;
    if (stack.count(frame) === 0) {
      if (result.add(stack.data, frame) > MAX_WORDS) this.meter.giveUp();
      return;
    }
    const variable = this.chooseVariable(frame);
    const word = stack.wordOf(frame, variable);
    const values = stack.data[frame + word] & this.domain.masks[variable];
    const bare = stack.bare[word] & values;
    const first = bare || stack.splitValues(frame, variable, word);

    const start = result.count;
    this.solve(stack.without(frame, word, values ^ first));
    const middle = result.count;
    this.solve(stack.without(frame, word, first));
    // No cube that depends on the variable has a bare value, so a gap elsewhere is a gap there too.
    for (let index = middle; index < result.count; index++)
      result.data[index * this.domain.words + word] |= bare;
    if ((middle - start) * (result.count - middle) <= MAX_JOIN_PAIRS) this.join(start, middle, word, values);
  }

  /**
   * Outputs go first, since unrelated outputs multiply each other's complements. The exception is an input
   * that divides the cubes cleanly, as in a truth table, where one cube can serve many outputs.
   */
  private chooseVariable(frame: number): number {
    const { stack } = this;
    const output = this.domain.inputCount;
    stack.survey(frame);
    const variable = stack.splitVariable;
    if (variable === output || stack.dependentsOf(frame, output) === 0) return variable;
    return stack.dependentsOf(frame, variable) >= 0.9 * stack.count(frame) ? variable : output;
  }

  /** A cube that lies inside one of the other half, but for the split field, takes on its values there. */
  private join(start: number, middle: number, splitWord: number, field: number): void {
    const { words, full } = this.domain;
    const { result, scratch: compared } = this;
    const { data } = result;
    const end = result.count * words;
    this.meter.spend(3 * (middle - start) * (result.count - middle) + 4 * (end - start * words));
    for (let word = 0; word < words; word++) compared[word] = full[word];
    compared[splitWord] &= ~field;

    let out = start * words;
    for (let a = start * words; a < end; a += words) {
      let absorbed = false;
      for (let b = middle * words; a < middle * words && b < end && !absorbed; b += words) {
        let onlyA = 0;
        let onlyB = 0;
        for (let word = 0; word < words && !(onlyA && onlyB); word++) {
          onlyA |= data[a + word] & ~data[b + word] & compared[word];
          onlyB |= data[b + word] & ~data[a + word] & compared[word];
        }
        if (onlyB === 0) data[b + splitWord] |= data[a + splitWord] & field;
        else if (onlyA === 0) data[a + splitWord] |= data[b + splitWord] & field;
        absorbed = onlyA === 0 && onlyB === 0;
      }
      if (absorbed) continue;
      for (let word = 0; word < words; word++) data[out++] = data[a + word];
    }
    result.count = out / words;
  }
}
