// Thirty learners give their first answer at the same moment.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BIN, HOME, seconds } from './support/measure.ts';

const LEARNERS = 30;

const CROWDS: Record<string, (learner: number) => string> = {
  'one account, no cache': () => HOME,
  'one account, cache warm': () => HOME,
  'an account each, no cache': (learner) => join(HOME, String(learner)),
};

for (const [cache, homeOf] of Object.entries(CROWDS)) {
  const start = performance.now();
  await Promise.all(
    Array.from({ length: LEARNERS }, (_, number) =>
      promisify(execFile)(
        process.execPath,
        [BIN, '--learner', `L${number}`, 'answer', 'theme-or-default', "'light'"],
        { env: { PYTRUTHY_HOME: homeOf(number) } },
      ),
    ),
  );
  console.log(
    `${seconds(performance.now() - start)} until all ${LEARNERS} are told "Correct", ${cache}`,
  );
}
