/** Wires the parts together from the global options and the environment. */

import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';
import { withDrills } from '../classroom/assignment.ts';
import type { Misconception } from '../course/course.ts';
import { loadMisconceptions } from '../course/load.ts';
import { openProgress } from '../progress/checkpoint.ts';
import { logFileName } from '../progress/learner.ts';
import type { Log } from '../progress/log.ts';
import { LocalPython } from '../python/local-python.ts';
import { Pool } from '../python/pool.ts';
import type { Python } from '../python/python.ts';
import { Sandbox } from '../python/sandbox.ts';
import { Tutor } from '../tutor/tutor.ts';
import { warn } from './output.ts';
import { loadSource, usable } from './source.ts';

export interface Options {
  course?: string;
  learner?: string;
  plain?: boolean;
  json?: boolean;
  python?: string;
  inRoom?: boolean;
}

export const BUILT_IN_ID = 'pytruthy';

// These are relative to the bundle in dist/.
export const COURSE_TEMPLATE = fileURLToPath(new URL('../template', import.meta.url));
export const BUILT_IN_COURSE = fileURLToPath(new URL('../lessons', import.meta.url));
const BUILD_ID = new URL('./build-id', import.meta.url);
const SANDBOX = fileURLToPath(new URL('./python', import.meta.url));

function folders(): { data: string; cache: string } {
  const home = process.env.PYTRUTHY_HOME;
  if (!home) return envPaths('pytruthy', { suffix: '' });
  return { data: resolve(home), cache: resolve(home, 'cache') };
}

export function dataFolder(name: 'learners' | 'rooms' | 'seats'): string {
  return join(folders().data, name);
}

export function learnerName({ learner }: Options): string {
  try {
    return learner ?? userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return process.env.USER || process.env.USERNAME || 'learner';
  }
}

/** The sandbox, unless `--python` names the user's own. It starts only when it is used. */
export function openPython({ python }: Options, memory?: 'keeps names'): Python {
  return python === undefined
    ? new Sandbox(SANDBOX, folders().cache, memory !== undefined)
    : new LocalPython(python, SANDBOX, memory !== undefined);
}

/** For grading in bulk. With two, one endless loop holds nobody else up. A third sandbox would take it past 500 MB. */
export async function openPool(): Promise<Pool> {
  const open = (): Sandbox => new Sandbox(SANDBOX, folders().cache);
  await open().prepare();
  return new Pool([open(), open()]);
}

/** Python is gone when this returns. */
export async function using<Result>(
  python: Python,
  work: (python: Python) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(python);
  } finally {
    await python.close();
  }
}

let catalogue: Misconception[] | undefined;

export function builtIn(): Misconception[] {
  catalogue ??= loadMisconceptions(BUILT_IN_COURSE);
  return catalogue;
}

interface Surroundings {
  python: Python;
  log: Log;
}

/** `onWarning` hears of trouble with the learner's log. */
export function withTutor<Result>(
  options: Options,
  work: (tutor: Tutor, surroundings: Surroundings) => Promise<Result>,
  onWarning: (message: string) => void = warn,
): Promise<Result> {
  const path = options.course ?? BUILT_IN_COURSE;
  const source = loadSource(path);
  const common = usable(source, path);
  if (options.inRoom) common.homework = { due: null, live: true };
  const { log, progress } = openProgress(
    {
      log: join(dataFolder('learners'), logFileName(learnerName(options))),
      course: common.id,
      cache: { folder: folders().cache, build: readFileSync(BUILD_ID, 'utf8') },
    },
    onWarning,
  );
  const student = progress.student?.name ?? learnerName(options);
  const course = source.assignment ? withDrills(common, source.assignment, student) : common;
  // Answers are graded in the sandbox, whatever the options say.
  return using(openPython({}), (python) =>
    work(
      new Tutor({
        course,
        builtIn,
        log,
        progress,
        python,
        now: () => new Date(),
        newId: randomUUID,
      }),
      {
        python,
        log,
      },
    ),
  );
}
