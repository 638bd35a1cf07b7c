// Times the whole `answer` command, on a right answer and on runaway code.
import { seconds, timeProgram } from './support/measure.ts';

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

const time = (answer: string): number => timeProgram(['answer', 'blank-comment', answer], [0, 1]);

console.log(`${seconds(time(ANSWERS['a right answer']))}  the first answer, with no cache`);
for (const [name, answer] of Object.entries(ANSWERS)) {
  const slowest = Math.max(...Array.from({ length: RUNS }, () => time(answer)));
  console.log(`${seconds(slowest)}  ${name} (slowest of ${RUNS})`);
}
