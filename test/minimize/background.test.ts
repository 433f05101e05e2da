import { describe, expect, it } from 'vitest';
import type { Progress } from '../../src/api/options.js';
import { InputError } from '../../src/base/errors.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { minimizeAsync } from '../../src/minimize/background.js';
import { minimize } from '../../src/minimize/minimize.js';
import { expectSamePoints, multiplier } from './functions.js';

describe('minimizeAsync', () => {
  it.each([
    ['on the spot', 3],
    ['on a worker thread', 6],
  ])('gives the same cover as minimize %s', async (_, width) => {
    const fn = multiplier(width);
    const { cover } = await minimizeAsync(fn, { effort: 'low' });
    expect(rowsFromCover(cover)).toEqual(rowsFromCover(minimize(fn, { effort: 'low' }).cover));
  });

  it('reports progress, and ends on an abort with the best cover so far', async () => {
    const fn = multiplier(6);
    const controller = new AbortController();
    let latest: Progress | undefined;
    const onProgress = (progress: Progress) => {
      latest ??= progress.stage === 'reshaping' ? progress : undefined;
      if (latest) setTimeout(() => controller.abort());
    };
    const { cover, stopped } = await minimizeAsync(fn, {
      exact: true,
      signal: controller.signal,
      onProgress,
    });
    expect(stopped).toBe(true);
    expect(cover.count).toBeLessThanOrEqual(latest!.rows!);
    expectSamePoints(cover, fn);
  });

  it('ends at the time limit, and at once on a signal that is already aborted', async () => {
    const fn = multiplier(6);
    for (const options of [{ timeLimit: 0.3 }, { signal: AbortSignal.abort() }]) {
      const { cover, stopped } = await minimizeAsync(fn, { exact: true, ...options });
      expect(stopped).toBe(true);
      expectSamePoints(cover, fn);
    }
  });

  it("keeps the kind of the worker's errors", async () => {
    await expect(minimizeAsync(multiplier(6), { engine: 'latte' })).rejects.toThrow(InputError);
  });
});
