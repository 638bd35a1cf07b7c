import type { Log } from '../progress/log.ts';
import type { Python } from '../python/python.ts';
import { Tutor } from '../tutor/tutor.ts';
import { builtIn } from './built-in.ts';
import { type Options, openStanding } from './context.ts';
import { openPython, using } from './python.ts';

interface Settings {
  /** Hears of trouble with the learner's log. */
  onWarning?(message: string): void;
  /** One that has been started already. */
  sandbox?: Python;
}

export function withTutor<Result>(
  options: Options,
  work: (tutor: Tutor, surroundings: { python: Python; log: Log }) => Promise<Result>,
  { onWarning, sandbox = openPython({}) }: Settings = {},
): Promise<Result> {
  // Answers are graded in the sandbox, whatever the options say.
  return using(sandbox, async (python) => {
    const standing = await openStanding(options, onWarning);
    const clockAndDice = { now: () => new Date(), newId: () => crypto.randomUUID() };
    const tutor = new Tutor({ ...standing, ...clockAndDice, builtIn, python });
    return work(tutor, { python, log: standing.log });
  });
}
