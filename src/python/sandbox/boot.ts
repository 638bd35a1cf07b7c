import { constants, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPyodide, type PyodideAPI } from 'pyodide';
import createModule from 'pyodide/pyodide.asm.mjs';
import { seal, unseal } from '../../text/sealing.ts';
import type { Gate } from './gate.ts';
import type { FileSystem } from './scratch-files.ts';

/** The functions of CPython and Emscripten that are called directly. Numbers are addresses. */
export interface Exports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  strlen(text: number): number;
  sbrk(growth: number): number;
  emscripten_stack_get_end(): number;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  Py_SetRecursionLimit(limit: number): void;
  PyImport_ImportModule(name: number): number;
  PyObject_GetAttrString(object: number, name: number): number;
  PyObject_CallOneArg(callable: number, argument: number): number;
  PyUnicode_FromString(text: number): number;
  PyUnicode_AsUTF8(object: number): number;
}

export interface Machine {
  exports: Exports;
  files: FileSystem;
}

interface Settings {
  instantiateWasm(
    imports: { env: Record<string, unknown> },
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): unknown;
}

export const RUNTIME_PACKAGE = '_pytruthy';

/**
 * Starts Python from `cached` if that is a whole snapshot. Otherwise starts it cold and hands a
 * new snapshot to `keep`. The snapshot calls are not public API: Pyodide's version is pinned.
 */
export async function boot(
  directory: string,
  gate: Gate,
  cached: Buffer,
  keep: (snapshot: Buffer) => void,
): Promise<Machine> {
  // Emscripten reads the file flags from process.binding, which the permission model forbids.
  Object.assign(process, { binding: () => ({ fs: constants }) });

  const snapshot = unseal(cached);
  let exports: Exports | undefined;
  const pyodide = await loadPyodide({
    indexURL: directory,
    jsglobals: {},
    // A fixed hash seed makes a set print alike for every learner and their teacher.
    env: { PYTHONHASHSEED: '0', _: 'python' },
    _sysExecutable: 'python',
    ...(snapshot ? { _loadSnapshot: snapshot } : { _makeSnapshot: true }),
    createPyodideModule: (given: unknown) => {
      const settings = given as Settings;
      const instantiate = settings.instantiateWasm;
      settings.instantiateWasm = (imports, done) => {
        gate.guard(imports.env);
        return instantiate(imports, (instance, module) => {
          exports = instance.exports as unknown as Exports;
          done(instance, module);
        });
      };
      return createModule(settings);
    },
  });
  if (!exports) throw new Error('Pyodide started without passing its imports through the gate');

  if (!snapshot) {
    installRuntime(pyodide, join(directory, 'runtime'));
    keep(seal(pyodide.makeMemorySnapshot()));
  }
  pyodide.runPython(`import ${RUNTIME_PACKAGE}.serve as serve; serve.shut_bridge()`);

  const discard = { write: (bytes: Uint8Array): number => bytes.length };
  pyodide.setStdout(discard);
  pyodide.setStderr(discard);
  pyodide.setStdin({ stdin: () => null });
  // This only makes CPython poll for signals. The gate answers the polls.
  pyodide.setInterruptBuffer(new Int32Array(1));
  return { exports, files: pyodide.FS as unknown as FileSystem };
}

/** The files go again once imported, so that a cold start and a snapshot look alike inside. */
function installRuntime(pyodide: PyodideAPI, source: string): void {
  const home = pyodide.FS.cwd();
  const target = `${home}/${RUNTIME_PACKAGE}`;
  pyodide.FS.mkdir(target);
  for (const name of readdirSync(source)) {
    pyodide.FS.writeFile(`${target}/${name}`, readFileSync(join(source, name)));
  }
  pyodide.runPython(`import ${RUNTIME_PACKAGE}.serve as serve; serve.warm_up()`);
  pyodide.runPython(`import shutil; shutil.rmtree("${target}")`);
}
