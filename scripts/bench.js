// Times the whole `answer` command on a right answer and on code that has to be stopped.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const RUNS = 3;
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

/**
 * @param {string} answer
 * @returns {number} seconds
 */
function time(answer) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['bin/pytruthy.js', 'answer', 'blank-comment', answer],
    { env: { ...process.env, PYTRUTHY_HOME: home } },
  );
  if (status !== 0 && status !== 1) throw new Error(`No verdict: ${stderr}`);
  return (performance.now() - start) / 1000;
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
console.log(`${time(ANSWERS['a right answer']).toFixed(1)} s  the first answer, with no cache`);
for (const [name, answer] of Object.entries(ANSWERS)) {
  const slowest = Math.max(...Array.from({ length: RUNS }, () => time(answer)));
  console.log(`${slowest.toFixed(1)} s  ${name} (slowest of ${RUNS})`);
}
rmSync(home, { recursive: true });
