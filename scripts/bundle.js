// Bundles the command. Loading yargs and our own modules file by file takes several times Node's start-up.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('dist/command', { recursive: true, force: true });
await build({
  entryPoints: { plagen: 'src/cli/main.ts' },
  outdir: 'dist',
  chunkNames: 'command/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => name !== 'yargs'),
  logLevel: 'warning',
});
chmodSync('dist/plagen.js', 0o755);
