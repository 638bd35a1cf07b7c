/** The sandbox process. Its standard input holds the cached memory snapshot, or nothing. */

import { fstatSync, readSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { Message, Order } from '../protocol.ts';
import { boot } from './boot.ts';
import { Gate } from './gate.ts';
import { Interpreter } from './interpreter.ts';

function send(message: Message): void {
  process.send?.(message);
}

process.on('disconnect', () => process.exit());

// Runs are short. Compiling CPython again, with optimisation, costs them more than it gains, and 40 MB.
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');

// Pyodide holds on to the snapshot, so its memory is of a kind that can be taken back.
const { size } = fstatSync(0);
const cached = new ArrayBuffer(size, { maxByteLength: size });
readSync(0, new Uint8Array(cached), 0, size, 0);

const gate = new Gate();
const machine = await boot(import.meta.dirname, gate, Buffer.from(cached), (bytes) =>
  send({ type: 'snapshot', bytes: new Uint8Array(bytes) }),
);
cached.resize(0);
const interpreter = new Interpreter(machine, gate, process.argv[2] === 'keep');

process.on('message', (order: Order) => {
  const response = interpreter.serve(order);
  send(response);
  interpreter.settle(response);
});
send({ type: 'ready' });
