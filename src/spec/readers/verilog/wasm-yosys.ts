/** A program that runs the Yosys of `@yowasp/yosys` on the files of its working folder. On its own, it can be stopped. */
import { readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';

interface WasmYosys {
  runYosys(
    args: string[],
    files: Record<string, Uint8Array>,
    options: object,
  ): Promise<Record<string, string | Uint8Array>>;
}

/** As a shell reports a command that it cannot find. */
const NOT_INSTALLED = 127;
/** A variable, since the package is optional and its types may be absent. */
const PACKAGE = '@yowasp/yosys';

const yosys = (await import(PACKAGE).catch(() => process.exit(NOT_INSTALLED))) as WasmYosys;
const own = readdirSync('.', { withFileTypes: true }).filter((entry) => entry.isFile());
const files = Object.fromEntries(own.map(({ name }) => [name, readFileSync(name)]));
const messages: Uint8Array[] = [];
const note = (bytes: Uint8Array | null): unknown => bytes && messages.push(bytes.slice());
try {
  const made = await yosys.runYosys(process.argv.slice(2), files, {
    stdout: note,
    stderr: note,
    fetchProgress: () => undefined,
  });
  for (const [name, content] of Object.entries(made))
    if (files[name]?.length === 0) writeFileSync(name, content);
} catch {
  process.exitCode = 1;
}
writeSync(process.stderr.fd, Buffer.concat(messages));
