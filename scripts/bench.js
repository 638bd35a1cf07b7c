// Times the built program: `answer` on a right answer and on runaway code, and the playground.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const RUNS = 3;
const ENTRIES = 200;
const TEN_OPERANDS = "[] or 0 or '' or None or {} or (1 and 'a' and [0] and ()) or 'gift'";
const ANSWERS = {
  'a right answer': 'def has_text(comment): return bool(comment.strip())',
  'an endless loop': 'while True: pass',
  'an endless loop inside C': 'import itertools\nany(itertools.repeat(0))',
  'a loop that swallows every exception':
    'while True:\n  try:\n    while True: pass\n  except BaseException: pass',
  'endless printing': 'while True: print(1)',
  'endless allocation': "kept = []\nwhile True: kept.append('x' * 10**6)",
  'a recursive __bool__': 'class A:\n  def __bool__(self): return bool(self)\nbool(A())',
  'input()': 'input()',
  'sys.exit': 'import sys\nsys.exit()',
  'os._exit': 'import os\nos._exit(0)',
};

const home = mkdtempSync(join(tmpdir(), 'pytruthy-bench-'));
const env = { ...process.env, PYTRUTHY_HOME: home };

/**
 * @param {string} answer
 * @returns {number} seconds
 */
function time(answer) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['bin/pytruthy.js', 'answer', 'blank-comment', answer],
    { env },
  );
  if (status !== 0 && status !== 1) throw new Error(`No verdict: ${stderr}`);
  return (performance.now() - start) / 1000;
}

/** @returns {Promise<number[]>} milliseconds from each entry to the prompt after its report, sorted */
async function timePlayground() {
  const child = spawn(process.execPath, ['bin/pytruthy.js', 'explain'], { env });
  const chunks = child.stdout[Symbol.asyncIterator]();
  const prompt = async () => {
    for (let text = ''; !text.endsWith('>>> '); ) {
      const { done, value } = await chunks.next();
      if (done) throw new Error('The playground ended early');
      text += value;
    }
  };
  await prompt();
  const times = [];
  for (let entry = 0; entry <= ENTRIES; entry++) {
    const start = performance.now();
    child.stdin.write(`${TEN_OPERANDS}\n`);
    await prompt();
    // The first entry waits for Python to start.
    if (entry > 0) times.push(performance.now() - start);
  }
  child.stdin.end();
  return times.sort((a, b) => a - b);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
console.log(`${time(ANSWERS['a right answer']).toFixed(1)} s  the first answer, with no cache`);
for (const [name, answer] of Object.entries(ANSWERS)) {
  const slowest = Math.max(...Array.from({ length: RUNS }, () => time(answer)));
  console.log(`${slowest.toFixed(1)} s  ${name} (slowest of ${RUNS})`);
}
const times = await timePlayground();
const at = (/** @type {number} */ share) => times[Math.floor(share * ENTRIES)]?.toFixed(1);
console.log(
  `${at(0.5)} ms  explaining ten operands (median of ${ENTRIES}; 95th percentile ${at(0.95)})`,
);
rmSync(home, { recursive: true });
