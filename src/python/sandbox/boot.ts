import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Gate } from './gate.ts';
import { HeapCopy } from './heap-copy.ts';
import { Interpreter, RUNTIME, RUNTIME_PACKAGE } from './interpreter.ts';
import { HOME, heapOf, type Machine, openMachine, store } from './machine.ts';

/** Starts Python from the `memory` of an earlier interpreter, or cold if there is none. */
export async function boot(
  directory: string,
  compiled: Promise<WebAssembly.Module>,
  memory: Buffer | undefined,
  keepsNames: boolean,
): Promise<Interpreter> {
  const gate = new Gate();
  const machine = await openMachine(directory, compiled, gate, !memory);
  if (!memory) installRuntime(machine, join(directory, 'runtime'));
  return new Interpreter(machine, new HeapCopy(machine.c, memory), gate, keepsNames);
}

function installRuntime({ c, files }: Machine, source: string): void {
  const target = `${HOME}/${RUNTIME_PACKAGE}`;
  files.mkdirTree(target);
  for (const name of readdirSync(source)) {
    files.writeFile(`${target}/${name}`, readFileSync(join(source, name)));
  }
  const start = `import sys; sys.path.insert(0, ""); import ${RUNTIME}`;
  if (c.PyRun_SimpleString(store(c, start)) !== 0) throw new Error('The runtime did not load');
  // This only makes CPython poll for signals. The gate answers the polls.
  heapOf(c).writeUInt8(1, c.Py_EMSCRIPTEN_SIGNAL_HANDLING.value);
}
