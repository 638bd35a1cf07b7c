/** The sandbox process. Its standard input holds the cached memory snapshot, or nothing. */

import { readFileSync } from 'node:fs';
import type { Message, Order } from '../protocol.ts';
import { boot } from './boot.ts';
import { Gate } from './gate.ts';
import { Interpreter } from './interpreter.ts';

function send(message: Message): void {
  process.send?.(message);
}

process.on('disconnect', () => process.exit());

const gate = new Gate();
const machine = await boot(import.meta.dirname, gate, readFileSync(0), (bytes) =>
  send({ type: 'snapshot', bytes: new Uint8Array(bytes) }),
);
const interpreter = new Interpreter(machine, gate, process.argv[2] === 'keep');

process.on('message', (order: Order) => {
  const response = interpreter.serve(order);
  send(response);
  interpreter.settle(response);
});
send({ type: 'ready' });
