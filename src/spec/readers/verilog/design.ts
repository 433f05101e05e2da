/** A design's files as one text, with their includes put in, so that no path of the user's has to enter a script. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { VerilogOptions } from '../../../api/options.js';
import { InputError, type Location } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import { decodeText, lineAt } from '../../decode.js';
import { checkLimit, LIMITS } from '../../limits.js';

export interface Parameter {
  readonly name: string;
  /** A sized constant. A string is the bits of its characters. */
  readonly value: string;
}

export const IDENTIFIER = /^[A-Za-z_][\w$]*$/;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DEEPEST_INCLUDE = 16;

export const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (found) => (found.startsWith('"') ? found : found.replace(/[^\n]/g, ' ')));

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

export class Design {
  readonly text: string;
  /** The same, with blanks for its comments. */
  readonly code: string;
  readonly parameters: readonly Parameter[];
  /** The contents of the files that its strings name, by the short names that now stand in their place. */
  readonly images = new Map<string, Uint8Array>();
  private readonly lines: string[] = [];
  private readonly origins: Location[] = [];
  private length = 0;

  constructor(
    text: string,
    private readonly file: string,
    readonly folder: string,
    private readonly options: VerilogOptions,
  ) {
    const { moreFiles = [], define = [], param = [] } = options;
    for (const [name, value = '1'] of define.map((given) => this.setting(given, 'define')))
      this.push(`\`define ${name} ${this.staged(value, [folder])}`, { file });
    this.add(text, file, folder, 0);
    for (const path of moreFiles) this.add(this.read(path), path, dirname(path), 0);
    this.text = `${this.lines.join('\n')}\n`;
    this.code = withoutComments(this.text);
    this.parameters = param.map((given) => this.parameter(given));
  }

  /** Where a line of the text came from. */
  origin(line: number | undefined): Location {
    return this.origins.at((line || Infinity) - 1) ?? { file: this.file };
  }

  originAt(offset: number): Location {
    return this.origin(lineAt(this.code, offset));
  }

  /** What cannot be found is left for Yosys, since it may be under an `ifdef` that is off. */
  private add(text: string, file: string, folder: string, depth: number): void {
    const [lines, code] = [text.split('\n'), withoutComments(text).split('\n')];
    const mayReadMemory = text.includes('"');
    lines.forEach((own, k) => {
      const location = { file, line: k + 1 };
      const include = /`include\s*"([^"]+)"/.exec(code[k]);
      const path = include && this.find(include[1], [folder]);
      if (!include || !path)
        return this.push(mayReadMemory && !include ? this.staged(own, [folder], code[k]) : own, location);
      // A guard may end a loop of includes, which only Yosys can tell.
      if (depth >= DEEPEST_INCLUDE) return this.push('`include "the includes nest too deep"', location);
      this.push(own.slice(0, include.index), location);
      this.add(this.read(path), path, dirname(path), depth + 1);
      this.push(own.slice(include.index + include[0].length), location);
    });
  }

  private push(line: string, location: Location): void {
    checkLimit((this.length += line.length + 1), LIMITS.fileBytes, 'characters of Verilog', location);
    this.lines.push(line);
    this.origins.push(location);
  }

  private staged(line: string, folders: readonly string[], code = line): string {
    return line.replace(/"([^"\\]+\.\w+)"/g, (whole, name: string, offset: number) => {
      const path = code[offset] === '"' ? this.find(name, [...folders, this.folder, '.']) : undefined;
      if (path === undefined || statSync(path).size > LIMITS.fileBytes) return whole;
      const short = `m${this.images.size}`;
      this.images.set(short, readFileSync(path));
      return `"${short}"`;
    });
  }

  private find(name: string, [own, ...others]: readonly string[]): string | undefined {
    return [own, ...(this.options.include ?? []), ...others]
      .map((folder) => (resolve(name) === name ? name : join(folder, name)))
      .find(isFile);
  }

  private read(path: string): string {
    if (!isFile(path)) throw new InputError('there is no such file', { file: path });
    checkLimit(statSync(path).size, LIMITS.fileBytes, 'bytes', { file: path });
    return decodeText(readFileSync(path), path);
  }

  private setting(given: string, option: string): [string, string?] {
    const [name, value] = given.split(/=([^]*)/);
    if (
      !IDENTIFIER.test(name) ||
      /[\n\r]|\\$/.test(value ?? '') ||
      (option === 'param' && value === undefined)
    )
      throw new InputError(`--${option} takes NAME=VALUE, not ${quote(given)}`, { file: this.file });
    return [name, value];
  }

  private parameter(given: string): Parameter {
    const [name, value = ''] = this.setting(given, 'param');
    if (/^\d*'s?[bodh][\da-fxz_]+$/i.test(value)) return { name, value: value.replace(/^'/, "32'") };
    if (/^-?\d{1,9}$|^0x[\da-f]{1,7}$/i.test(value)) return { name, value: `32'sd${Number(value) >>> 0}` };
    if (/^[-+]?[\d.]+$/.test(value))
      throw new InputError(`--param takes whole numbers. Give a long one its size, as in 64'd${value}`, {
        file: this.file,
      });
    const bytes = Buffer.from(
      this.staged(`"${value.replace(/^"(.*)"$/, '$1')}"`, ['.']).slice(1, -1) || '\0',
    );
    return { name, value: `${8 * bytes.length}'h${bytes.toString('hex')}` };
  }
}
