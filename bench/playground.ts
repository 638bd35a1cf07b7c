// Times each entry of the plain playground, up to the prompt after its report.
import { spawn } from 'node:child_process';
import { BIN, spread } from './support/measure.ts';

const ENTRIES = 200;
const TEN_OPERANDS = "[] or 0 or '' or None or {} or (1 and 'a' and [0] and ()) or 'gift'";

const child = spawn(process.execPath, [BIN, 'explain']);
const chunks = child.stdout[Symbol.asyncIterator]();

async function prompt(): Promise<void> {
  for (let text = ''; !text.endsWith('>>> '); ) {
    const { done, value } = await chunks.next();
    if (done) throw new Error('The playground ended early');
    text += value;
  }
}

await prompt();
const times: number[] = [];
for (let entry = 0; entry <= ENTRIES; entry++) {
  const start = performance.now();
  child.stdin.write(`${TEN_OPERANDS}\n`);
  await prompt();
  // The first entry waits for Python to start.
  if (entry > 0) times.push(performance.now() - start);
}
child.stdin.end();
console.log(`explaining ten operands: ${spread(times)}`);
