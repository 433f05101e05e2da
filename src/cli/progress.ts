import type { Progress } from '../api/options.js';

/** Work that ends sooner than this shows no progress line. */
const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 200;
/** Launchers such as npm pass Ctrl-C on, so one key press can arrive twice. */
const REPEAT_MILLISECONDS = 500;
const INTERRUPTED_STATUS = 130;
const CLEAR_LINE = '\r\x1b[K';

export interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

/** The part of standard error that the progress line uses. */
export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/**
 * Runs long work with a progress line on a terminal. Ctrl-C aborts the work's signal, so that it ends with
 * its best result so far; a second one ends the process.
 */
export async function watched<Result>(
  work: (watch: Watch) => Promise<Result>,
  terminal: Terminal = process.stderr,
  onInterrupt = 'keeps the best so far',
): Promise<Result> {
  const began = Date.now();
  const controller = new AbortController();
  let latest: Progress = { stage: 'working' };
  let interruptedAt: number | undefined;
  let drawn = false;

  const draw = (): void => {
    if (Date.now() - began < QUIET_MILLISECONDS) return;
    const stage = controller.signal.aborted ? 'stopping' : latest.stage;
    const line =
      describeProgress({ ...latest, stage }, (Date.now() - began) / 1000) + ` (Ctrl-C ${onInterrupt})`;
    terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
    drawn = true;
  };
  const interrupt = (): void => {
    interruptedAt ??= Date.now();
    if (Date.now() - interruptedAt > REPEAT_MILLISECONDS) process.exit(INTERRUPTED_STATUS);
    controller.abort();
  };

  const timer = terminal.isTTY ? setInterval(draw, REDRAW_MILLISECONDS) : undefined;
  process.on('SIGINT', interrupt);
  try {
    return await work({ signal: controller.signal, onProgress: (progress) => (latest = progress) });
  } finally {
    process.off('SIGINT', interrupt);
    clearInterval(timer);
    if (drawn) terminal.write(CLEAR_LINE);
  }
}

function describeProgress({ stage, rows, lowerBound, fraction }: Progress, seconds: number): string {
  const facts = [`${Math.floor(seconds)} s`];
  if (fraction !== undefined) facts.push(`${Math.floor(100 * fraction)}%`);
  if (rows !== undefined) facts.push(`${rows} rows`);
  if (lowerBound !== undefined && lowerBound > 1) facts.push(`lower bound ${lowerBound}`);
  return `${stage}: ${facts.join(', ')}`;
}
