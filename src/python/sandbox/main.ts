/** The sandbox process. Its standard input holds the cached snapshot, or nothing. */

import { fstatSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { joinParts, Scripts, splitParts } from '../../text/scripts.ts';
import { unseal } from '../../text/sealing.ts';
import type { Message, Order } from '../protocol.ts';

function send(message: Message): void {
  process.send?.(message);
}

/** Compiled JavaScript, then Python's memory. Neither, if the snapshot is missing or damaged. */
function readSnapshot(): Buffer[] {
  const sealed = Buffer.allocUnsafe(fstatSync(0).size);
  const bytes = unseal(sealed.subarray(0, readSync(0, sealed, 0, sealed.length, 0)));
  return bytes ? splitParts(bytes) : [];
}

async function main(directory: string): Promise<void> {
  // Other threads compile this, while this one reads the snapshot.
  const compiled = WebAssembly.compile(readFileSync(join(directory, 'pyodide.asm.wasm')));
  const [code, memory] = readSnapshot();
  const scripts = new Scripts(directory, code);
  const { boot } = scripts.load<typeof import('./boot.ts')>('boot.js');
  const interpreter = await boot(directory, compiled, memory, process.argv[2] === 'keep');
  if (!memory)
    send({ type: 'snapshot', bytes: joinParts([scripts.compiled(), interpreter.memory]) });

  process.on('message', (order: Order) => {
    const response = interpreter.serve(order);
    send(response);
    interpreter.settle(response);
  });
  send({ type: 'ready' });
}

process.on('disconnect', () => process.exit());
// Runs are short. Compiling CPython again, with optimisation, costs them more than it gains, and 40 MB.
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');
void main(import.meta.dirname);
