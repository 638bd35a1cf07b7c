// Thirty learners give their first answer at the same moment, under one account.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { BIN } from './support/app.ts';
import { seconds } from './support/measure.ts';

const LEARNERS = 30;

for (const cache of ['with no cache', 'with the cache that they left']) {
  const start = performance.now();
  await Promise.all(
    Array.from({ length: LEARNERS }, (_, number) =>
      promisify(execFile)(process.execPath, [
        BIN,
        '--learner',
        `L${number}`,
        'answer',
        'theme-or-default',
        "'light'",
      ]),
    ),
  );
  console.log(
    `${seconds(performance.now() - start)} until all ${LEARNERS} are told "Correct", ${cache}`,
  );
}
