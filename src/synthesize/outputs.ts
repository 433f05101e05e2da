// The output part of rows.

import { type Cover, CubeList } from '../cube/cover.js';
import { addValue, blankCube } from '../cube/cube.js';

export function feeds({ domain, data }: Cover, row: number, output: number): boolean {
  const bit = domain.offsets[domain.inputCount] + output;
  return (data[row * domain.words + (bit >> 5)] & (1 << bit)) !== 0;
}

/** The rows that feed a chosen output, cut off from the other outputs. */
export function keepOutputs(cover: Cover, chosen: (output: number) => boolean): CubeList {
  const { domain, data } = cover;
  const { words } = domain;
  const kept = blankCube(domain);
  const dropped = blankCube(domain);
  for (let output = 0; output < domain.outputCount; output++) {
    addValue(domain, chosen(output) ? kept : dropped, domain.inputCount, output);
  }
  const result = new CubeList(domain, cover.count);
  for (let at = 0; at < cover.count * words; at += words) {
    let feeding = 0;
    for (let word = 0; word < words; word++) feeding |= data[at + word] & kept[word];
    if (feeding === 0) continue;
    const start = result.add(data, at);
    for (let word = 0; word < words; word++) result.data[start + word] &= ~dropped[word];
  }
  return result;
}

/** Adds one row's outputs to a row of another domain that has the same outputs. */
export function copyOutputs(source: Cover, sourceRow: number, target: Cover, targetRow: number): void {
  const { outputCount } = source.domain;
  const from = source.domain.offsets[source.domain.inputCount];
  const to = target.domain.offsets[target.domain.inputCount];
  // Up to 32 outputs lie within one word, and more start on a word boundary.
  const mask = outputCount >= 32 ? -1 : (1 << outputCount) - 1;
  for (let word = 0; word << 5 < outputCount; word++) {
    const bits = (source.data[sourceRow * source.domain.words + (from >> 5) + word] >>> from) & mask;
    target.data[targetRow * target.domain.words + (to >> 5) + word] |= bits << to;
  }
}
