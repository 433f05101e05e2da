import { type Cover, CubeList } from '../../cube/cover.js';
import { mergeAlong } from '../../cube/cube-set.js';
import type { Domain } from '../../cube/domain.js';
import { codesOfLiteral, codesOfProduct, listCodes, productsOf } from './codes.js';
import {
  domainOf,
  fullLiteral,
  type Group,
  type Grouping,
  type Literal,
  literalAt,
  sameGroup,
  setLiteral,
  variablesByInput,
} from './grouping.js';
import { copyOutputs } from '../outputs.js';

/** Old and new variables that hold the same inputs between them. */
interface Block {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  readonly known: Translation;
}

/** A trie over the sources' literals. A leaf lists the targets' literals in each row that results. */
interface Translation {
  next?: Map<Literal, Translation>;
  rows?: readonly (readonly Literal[])[];
}

/**
 * Rewrites covers from one grouping of the inputs to another. A row becomes several where a literal of
 * the old grouping is no product in the new one, and rows that differ in one new variable become one.
 */
export class Regrouper {
  readonly domain: Domain;
  /** The variables of the new grouping that the old one lacks. */
  readonly changed: readonly number[];
  /** The codes handled so far in working out new literals, for those who count their work. */
  codesHandled = 0;
  private readonly kept: { readonly source: number; readonly target: number }[] = [];
  private readonly blocks: Block[] = [];
  private readonly targetOfInput: readonly number[];

  constructor(
    private readonly from: Grouping,
    readonly to: Grouping,
    outputCount: number,
  ) {
    this.domain = domainOf(to, outputCount);
    this.targetOfInput = variablesByInput(to);
    const sourceOfInput = variablesByInput(from);
    const placed = new Set<number>();
    from.forEach((group, source) => {
      const target = this.targetOfInput[group.inputs[0]];
      if (sameGroup(group, to[target])) this.kept.push({ source, target });
      else if (!placed.has(source)) {
        const sources = new Set([source]);
        const targets = new Set<number>();
        for (const member of sources) {
          placed.add(member);
          for (const input of from[member].inputs) targets.add(this.targetOfInput[input]);
          for (const other of targets)
            for (const input of to[other].inputs) sources.add(sourceOfInput[input]);
        }
        this.blocks.push({ sources: [...sources], targets: [...targets], known: {} });
      }
    });
    this.changed = this.blocks.flatMap((block) => block.targets);
  }

  convert(cover: Cover): Cover {
    if (this.blocks.length === 0) return cover;
    const result = new CubeList(this.domain, cover.count);
    const blank = new Int32Array(this.domain.words);
    for (let row = 0; row < cover.count; row++) {
      const first = result.count;
      result.add(blank);
      copyOutputs(cover, row, result, first);
      for (const { source, target } of this.kept)
        setLiteral(result, first, target, literalAt(cover, row, source));
      for (const block of this.blocks)
        multiplyRows(result, first, block.targets, this.translate(block, cover, row));
    }
    return this.changed.reduce<Cover>(mergeAlong, result);
  }

  private translate(block: Block, cover: Cover, row: number): readonly (readonly Literal[])[] {
    let node = block.known;
    for (const source of block.sources) {
      const literal = literalAt(cover, row, source);
      node.next ??= new Map();
      let child = node.next.get(literal);
      if (!child) node.next.set(literal, (child = {}));
      node = child;
    }
    return (node.rows ??= this.workOut(block, cover, row));
  }

  private workOut({ sources, targets }: Block, cover: Cover, row: number): Literal[][] {
    const groups = targets.map((target) => this.to[target]);
    let rows = [groups.map((group) => [...group.valueOfCode.keys()])];
    for (const source of sources) {
      const group = this.from[source];
      const literal = literalAt(cover, row, source);
      if (literal === fullLiteral(group.valueCount)) continue;
      const pieces = this.piecesOf(group, literal);
      rows = rows.flatMap((codes) =>
        pieces.map((piece) => groups.map((target, index) => agreeing(target, codes[index], group, piece))),
      );
    }
    this.codesHandled +=
      (rows.length + 1) * sources.length * groups.reduce((sum, group) => sum + group.valueOfCode.length, 0);
    return rows.map((codes) =>
      groups.map((group, index) =>
        codes[index].reduce((literal, code) => literal | (1 << group.valueOfCode[code]), 0),
      ),
    );
  }

  /** The literal's codes, cut so that each piece is a product over the new groups. */
  private piecesOf(group: Group, literal: Literal): number[][] {
    const codes = codesOfLiteral(group, literal);
    const width = group.inputs.length;
    const masks = new Map<number, number>();
    group.inputs.forEach((input, position) => {
      const target = this.targetOfInput[input];
      masks.set(target, (masks.get(target) ?? 0) | (1 << (width - 1 - position)));
    });
    // A pair's products may overlap, and so are the better start. A wider group can have too many.
    if (width > 2 || masks.size === 1) return rectangles(listCodes(codes), [...masks.values()]);
    return productsOf(codes, width).map((product) => listCodes(codesOfProduct(product, width)));
  }
}

export function regroup(cover: Cover, from: Grouping, to: Grouping): Cover {
  return new Regrouper(from, to, cover.domain.outputCount).convert(cover);
}

/** Cuts a set of codes into disjoint sets, in each of which the bits of each mask vary on their own. */
function rectangles(codes: number[], [mask, ...otherMasks]: readonly number[]): number[][] {
  if (otherMasks.length === 0) return [codes];
  const tailsByHead = new Map<number, number[]>();
  for (const code of codes)
    tailsByHead.set(code & mask, [...(tailsByHead.get(code & mask) ?? []), code & ~mask]);
  const alike = new Map<string, { heads: number[]; tails: number[] }>();
  for (const [head, tails] of tailsByHead) {
    const key = tails.sort((a, b) => a - b).join();
    alike.set(key, { heads: [...(alike.get(key)?.heads ?? []), head], tails });
  }
  return [...alike.values()].flatMap(({ heads, tails }) =>
    rectangles(tails, otherMasks).map((piece) => heads.flatMap((head) => piece.map((tail) => head | tail))),
  );
}

/** Replaces the rows from `first` on by a copy for each choice of the targets' literals. */
function multiplyRows(
  list: CubeList,
  first: number,
  targets: readonly number[],
  choices: readonly (readonly Literal[])[],
): void {
  const end = list.count;
  for (let choice = choices.length - 1; choice >= 0; choice--) {
    for (let row = first; row < end; row++) {
      if (choice > 0) list.add(list.data, row * list.domain.words);
      const written = choice > 0 ? list.count - 1 : row;
      for (let index = 0; index < targets.length; index++)
        setLiteral(list, written, targets[index], choices[choice][index]);
    }
  }
}

/** Those of the target's codes that agree with some code of the source on the inputs that both hold. */
function agreeing(target: Group, codes: number[], source: Group, sourceCodes: readonly number[]): number[] {
  const targetBits = source.inputs.map((input) => {
    const position = target.inputs.indexOf(input);
    return position < 0 ? 0 : 1 << (target.inputs.length - 1 - position);
  });
  const moved = (code: number): number =>
    targetBits.reduce(
      (sum, bit, position) => ((code >> (targetBits.length - 1 - position)) & 1 ? sum | bit : sum),
      0,
    );
  const shared = moved(-1);
  if (shared === 0) return codes;
  const allowed = new Set(sourceCodes.map(moved));
  return codes.filter((code) => allowed.has(code & shared));
}
