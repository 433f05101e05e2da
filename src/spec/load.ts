import { createReadStream, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { LoadOptions } from '../api/options.js';
import type { ParsedSpec } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { checkFileSize, parseSpec, STDIN_NAME } from './parse.js';

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a spec file',
  EACCES: 'you are not allowed to read this file',
};

/** Reads a spec from a file, or from standard input when the path is `-`. */
export async function loadSpec(path: string, options: LoadOptions = {}): Promise<ParsedSpec> {
  const file = path === '-' ? STDIN_NAME : path;
  let isVerilog = false;
  const parsed = await parseSpec(
    await readContent(path, file),
    { ...options, file },
    async (text, source) => {
      isVerilog = true;
      return (await import('./readers/verilog/read.js')).readVerilog(text, source, dirname(path), options);
    },
  );
  const { moreFiles = [], include, define, param } = options;
  if (!isVerilog && moreFiles.length > 0)
    throw new InputError(
      `only Verilog may come in several files, and ${quote(moreFiles[0])} is one too many`,
      { file },
    );
  const [unused] = Object.entries({ include, define, param }).filter(([, given]) => given?.length);
  if (!isVerilog && unused) throw new InputError(`--${unused[0]} is for Verilog`, { file });
  return parsed;
}

export async function readContent(path: string, file: string): Promise<Uint8Array> {
  try {
    if (path === '-') return await readStream(process.stdin, file);
    const status = statSync(path);
    if (!status.isFile()) return await readStream(createReadStream(path), file);
    checkFileSize(status.size, file);
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(FILE_PROBLEMS[code] ?? `cannot be read (${code})`, { file });
  }
}

/** A pipe has no size to check beforehand, and may never end. */
async function readStream(stream: AsyncIterable<Uint8Array>, file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkFileSize((size += chunk.length), file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
