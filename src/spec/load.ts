import { createReadStream, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../base/errors.js';
import { checkFileSize, type ParseOptions, parseSpec, STDIN_NAME } from './parse.js';
import type { ParsedSpec } from './spec.js';

export interface LoadOptions extends Omit<ParseOptions, 'file'> {
  /** The module to take from a Verilog file that has several. */
  readonly top?: string;
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a spec file',
  EACCES: 'you are not allowed to read this file',
};

/** Reads a spec from a file, or from standard input when the path is `-`. */
export async function loadSpec(path: string, options: LoadOptions = {}): Promise<ParsedSpec> {
  const file = path === '-' ? STDIN_NAME : path;
  return parseSpec(await readContent(path, file), { ...options, file }, async (text, source) => {
    const { readVerilog } = await import('./readers/verilog.js');
    return readVerilog(text, source, { folder: dirname(path), top: options.top });
  });
}

async function readContent(path: string, file: string): Promise<Uint8Array> {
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
