// Sets of one group's codes, and the products of its inputs' literals that make them up.

import type { Group, Literal } from './grouping.js';

/** One bit for each code. */
export type CodeSet = bigint;

/** The codes that agree with `value` on the bits of `care`. */
export interface Product {
  readonly care: number;
  readonly value: number;
}

export function allCodes(width: number): CodeSet {
  return (1n << BigInt(1 << width)) - 1n;
}

export function codesOfLiteral(group: Group, literal: Literal): CodeSet {
  return group.valueOfCode.reduce(
    (set, value, code) => ((literal >> value) & 1 ? set | (1n << BigInt(code)) : set),
    0n,
  );
}

export function codesOfProduct({ care, value }: Product, width: number): CodeSet {
  let set = 1n << BigInt(value);
  for (let bit = 1; bit < 1 << width; bit <<= 1) if ((care & bit) === 0) set |= set << BigInt(bit);
  return set;
}

export function listCodes(set: CodeSet): number[] {
  const digits = set.toString(2);
  const codes: number[] = [];
  for (let code = 0; code < digits.length; code++)
    if (digits[digits.length - 1 - code] === '1') codes.push(code);
  return codes;
}

export function literalCount({ care }: Product): number {
  let count = 0;
  for (let rest = care; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Every product of so many inputs that has a literal. */
export function allProducts(width: number): Product[] {
  const products: Product[] = [];
  for (let care = 1; care < 1 << width; care++) {
    for (let value = 0; value <= care; value++) if ((value & ~care) === 0) products.push({ care, value });
  }
  return products;
}

/** A few large products whose union is the set, found quickly; not always the fewest. */
export function productsOf(set: CodeSet, width: number): Product[] {
  const grown: { product: Product; codes: CodeSet }[] = [];
  let left = set;
  for (const code of listCodes(set)) {
    let codes = 1n << BigInt(code);
    if ((left & codes) === 0n) continue;
    let care = (1 << width) - 1;
    for (let bit = 1; bit < 1 << width; bit <<= 1) {
      const mirror = code & bit ? codes >> BigInt(bit) : codes << BigInt(bit);
      if ((mirror & set) !== mirror) continue;
      codes |= mirror;
      care ^= bit;
    }
    grown.push({ product: { care, value: code & care }, codes });
    left &= ~codes;
  }
  return withoutRedundant(grown, set).map(({ product }) => product);
}

/** Drops, from first to last, each part without which the others still cover `needed`. */
export function withoutRedundant<Part extends { readonly codes: CodeSet }>(
  parts: readonly Part[],
  needed: CodeSet,
): Part[] {
  const later = new Array<CodeSet>(parts.length + 1).fill(0n);
  for (let index = parts.length - 1; index >= 0; index--)
    later[index] = later[index + 1] | parts[index].codes;
  let kept = 0n;
  return parts.filter(({ codes }, index) => {
    if ((needed & ~(kept | later[index + 1])) === 0n) return false;
    kept |= codes;
    return true;
  });
}

/** The product as a 0/1/- string over all the inputs. */
export function formatProduct(
  { care, value }: Product,
  inputs: readonly number[],
  inputCount: number,
): string {
  const characters = new Array<string>(inputCount).fill('-');
  inputs.forEach((input, position) => {
    const bit = 1 << (inputs.length - 1 - position);
    if (care & bit) characters[input] = value & bit ? '1' : '0';
  });
  return characters.join('');
}
