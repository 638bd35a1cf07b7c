// What the build changes in other people's packages, and why. A patch that no longer fits fails the build.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const SEGMENTER = `require(${JSON.stringify(resolve('src/text/width.ts'))}).segmenter`;

export const PROGRAM_PATCHES = [
  // A bundle that V8 can cache may not await at the top level. Ink does so for its developer tools.
  editing(/ink.build.reconciler\.js$/, [['isDev()', 'false']]),
  replacing(/^yoga-layout$/, 'src/ui/terminal/yoga.ts'),
  // Yoga would load Node's whole HTTP client, to fetch its WebAssembly from a data: URL.
  editing(/yoga-wasm-base64-esm\.js$/, [['if(!ua(H))', 'w=Buffer.from(H.slice(37),"base64");$&']]),
  replacing(/^string-width$/, 'src/text/width.ts'),
  editing(/(ansi-tokenize.build.tokenize|tokenize-ansi)\.js$/, [
    [/new Intl\.Segmenter\(.*\)/g, SEGMENTER],
  ]),
  // Three sets would be built for each cell of each frame, even if its style is that of the last.
  editing(/ansi-tokenize.build.diff\.js$/, [
    [
      'diffAnsiCodes(from, to) {',
      '$& if (from.length === to.length && from.every((code, at) => code === to[at])) return [];',
    ],
  ]),
  // Ink would keep every line that it ever drew.
  editing(/ink.build.measure-text\.js$/, [['cache.set(text, dimensions);', '']]),
  editing(/ink.build.wrap-text\.js$/, [['cache[cacheKey] = wrappedText;', '']]),
];

export const SANDBOX_PATCHES = [
  editing(/pyodide\.asm\.mjs$/, [
    // With a require of its own, Emscripten would get past the list of modules below.
    ['var require=createRequire(import.meta.url)', ''],
    // No shared library is ever loaded, so 8,000 symbols need not be listed for one.
    ['mergeLibSymbols(wasmExports,"main");', ''],
    ['updateGOT(origExports);', ''],
    ['resolveGlobalSymbol("main").sym', 'wasmExports.__main_argc_argv'],
  ]),
  without(/^(ws|node:(net|tls|child_process))$/),
];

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

/**
 * Gives other packages a file of ours in place of a package. That file says why.
 * @param {RegExp} filter
 * @param {string} file
 * @returns {import('esbuild').Plugin}
 */
function replacing(filter, file) {
  return {
    name: 'replacing',
    setup: (bundler) =>
      bundler.onResolve({ filter }, ({ importer }) =>
        importer === resolve(file) ? undefined : { path: resolve(file) },
      ),
  };
}

/**
 * @param {RegExp} filter
 * @param {[text: string | RegExp, replacement: string][]} edits
 * @returns {import('esbuild').Plugin}
 */
function editing(filter, edits) {
  return {
    name: 'editing',
    setup: (bundler) =>
      bundler.onLoad({ filter }, ({ path }) => {
        const contents = edits.reduce(
          (source, [text, replacement]) => {
            const edited = source.replaceAll(text, replacement);
            if (edited === source) throw new Error(`${path} no longer holds ${text}`);
            return edited;
          },
          readFileSync(path, 'utf8'),
        );
        return { contents };
      }),
  };
}
