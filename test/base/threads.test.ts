import { expect, it, onTestFinished } from 'vitest';
import type { Progress } from '../../src/api/options.js';
import { createStopFlag } from '../../src/base/control.js';
import { InputError } from '../../src/base/errors.js';
import { Threads } from '../../src/base/threads.js';
import type { MinimizeResult } from '../../src/minimize/engine.js';
import { minimize } from '../../src/minimize/minimize.js';
import runJob, { type MinimizeJob } from '../../src/minimize/worker.js';
import { multiplier } from '../minimize/functions.js';

const job: MinimizeJob = { fn: multiplier(3), options: {}, flag: createStopFlag() };

function started(errors = {}) {
  const threads = new Threads<MinimizeJob, MinimizeResult>('minimize/worker.js', 1, errors);
  onTestFinished(() => threads.close());
  return threads;
}

it('a thread gives the result of the work, after all its progress', async () => {
  const [here, there]: Progress[][] = [[], []];
  runJob(job, (progress) => here.push(progress));
  const { cover } = await started().run(job, (progress) => there.push(progress));
  expect(cover.count).toBe(minimize(job.fn).cover.count);
  expect(here.length).toBeGreaterThan(0);
  expect(there).toEqual(here);
});

it('an error in the listener fails the job', async () => {
  const listener = () => {
    throw new Error('no more');
  };
  await expect(started().run(job, listener)).rejects.toThrow('no more');
});

it('an error of the input comes back as the kind that its name is given', async () => {
  class Refusal extends InputError {}
  const refused = started({ InputError: Refusal }).run({ ...job, options: { engine: 'latte' } });
  await expect(refused).rejects.toThrow(Refusal);
});
