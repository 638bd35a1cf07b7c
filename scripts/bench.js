// Runs the benchmarks in bench/ on the built program: those that are named, or all of them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE } from './bundle.js';

/** @type {import('esbuild').Plugin} A native addon cannot be bundled, so it is loaded from where it lies. */
const nativeOutside = {
  name: 'native-outside',
  setup: (bundler) =>
    bundler.onResolve({ filter: /node-pty$/ }, ({ path }) => ({
      path: import.meta.resolve(path),
      external: true,
    })),
};

const all = readdirSync('bench').flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${all.join(', ')}.`);

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of names) {
  const home = mkdtempSync(join(tmpdir(), 'pytruthy-bench-'));
  const outfile = join(home, 'bench.mjs');
  await build({
    ...BUNDLE,
    minify: false,
    plugins: [nativeOutside],
    entryPoints: [`bench/${name}.ts`],
    outfile,
  });
  console.log(`\n${name}`);
  const env = { ...process.env, PYTRUTHY_HOME: home };
  const { status } = spawnSync(process.execPath, [outfile], { env, stdio: 'inherit' });
  rmSync(home, { recursive: true });
  if (status !== 0) process.exitCode = 1;
}
