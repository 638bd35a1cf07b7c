// Builds dist/: the program as one split bundle, and the sandbox with all that it may read.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE } from './bundle.js';
import { licensesOf } from './licenses.js';

/**
 * Bundles the named modules as empty ones.
 * @param {RegExp} filter
 * @returns {import('esbuild').Plugin}
 */
function without(filter) {
  return {
    name: 'without',
    setup(bundler) {
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'empty' }));
      bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({
        contents: 'export default {}',
      }));
    },
  };
}

rmSync('dist', { recursive: true, force: true });

const program = await build({
  ...BUNDLE,
  metafile: true,
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist',
  splitting: true,
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  plugins: [without(/^react-devtools-core$/)],
});

await build({
  ...BUNDLE,
  entryPoints: ['src/python/sandbox/main.ts'],
  outfile: 'dist/python/sandbox.mjs',
  plugins: [without(/^(ws|node:(net|tls|child_process))$/)],
});

for (const file of ['pyodide.asm.wasm', 'python_stdlib.zip', 'pyodide-lock.json']) {
  cpSync(`node_modules/pyodide/${file}`, `dist/python/${file}`);
}

const bundled = [...Object.keys(program.metafile.inputs), 'node_modules/pyodide/pyodide.mjs'];
writeFileSync('dist/licenses.txt', licensesOf(bundled));

// A memory snapshot holds the runtime as it was compiled, so each build has its own.
const hash = createHash('sha256').update(readFileSync('dist/python/sandbox.mjs'));
for (const file of readdirSync('src/python/runtime').sort()) {
  if (!file.endsWith('.py')) continue;
  cpSync(`src/python/runtime/${file}`, `dist/python/runtime/${file}`);
  hash.update(readFileSync(`src/python/runtime/${file}`));
}
writeFileSync('dist/python/build-id', hash.digest('hex').slice(0, 16));

// So does a checkpoint of progress, which holds what this code made of the log.
const code = createHash('sha256');
for (const file of Object.keys(program.metafile.outputs).sort()) code.update(readFileSync(file));
writeFileSync('dist/build-id', code.digest('hex').slice(0, 16));
