import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { WorkspaceOptions } from '../api/options.js';
import type { Workspace } from '../signoff/tools/tool.js';

/** Runs work in a fresh folder, since the outside tools pick up any files that they find around them. */
export async function inWorkspace<Result>(
  { pdkRoot = process.env.PDK_ROOT, keep, signal }: WorkspaceOptions,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  if (keep) await mkdir(keep, { recursive: true });
  const folder = await mkdtemp(join(keep ? resolve(keep) : tmpdir(), 'plagen-'));
  try {
    return await work({ folder, pdkRoot, signal });
  } finally {
    if (!keep) await rm(folder, { recursive: true, force: true });
  }
}
