/**
 * A course as the build parsed it, so that a start does without the Markdown parser. An outline is
 * read at once, and the rest of a lesson when something first asks for it.
 */

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Exercise } from '../exercises/exercise.ts';
import { once } from '../text/once.ts';
import { type Course, exercisesIn, type Lesson, type Misconception, type Page } from './course.ts';

type Outline = Omit<Course, 'lessons' | 'misconceptions'> & {
  lessons: (Omit<Lesson, 'pages' | 'exercises'> & { exercises: Pick<Exercise, 'id' | 'kind'>[] })[];
};

/** The text of each file that `unpack` reads. */
export function pack({
  lessons,
  misconceptions,
  ...about
}: Course): [name: string, json: string][] {
  const outline: Outline = {
    ...about,
    lessons: lessons.map(({ pages: _, exercises, ...lesson }) => ({
      ...lesson,
      exercises: exercises.map(({ id, kind }) => ({ id, kind })),
    })),
  };
  const parts = { outline, misconceptions, ...lessons.map(({ pages }) => pages) };
  return Object.entries(parts).map(([name, part]) => [
    `${name}.json`,
    JSON.stringify(part, (key, value) => (key === 'file' ? basename(value) : value)),
  ]);
}

/** `packed` is the folder of those files, and `source` that of the Markdown. */
export function unpack(packed: string, source: string): Course {
  const read = <Part>(name: string | number): Part =>
    JSON.parse(readFileSync(join(packed, `${name}.json`)).toString());
  const located = <Part extends { file: string }>(part: Part): Part =>
    Object.assign(part, { file: join(source, part.file) });

  const outline = read<Outline>('outline');
  const misconceptions = once(() => read<Misconception[]>('misconceptions').map(located));
  const lessons = outline.lessons.map((lesson, number): Lesson => {
    const whole = once(() => read<Page[]>(number));
    const inFull = once(() => exercisesIn(whole()).map(located));
    const exercises = lesson.exercises.map((known, at) =>
      filledOnDemand(known, () => inFull()[at]),
    );
    const pages = once(() => {
      const parts = whole().flatMap(({ parts }) =>
        parts.filter((part) => part.type === 'exercise'),
      );
      inFull();
      // An exercise is one object, by whichever way it is reached.
      for (const [at, part] of parts.entries()) part.exercise = exercises[at] ?? part.exercise;
      return whole();
    });
    return {
      ...located(lesson),
      exercises,
      get pages() {
        return pages();
      },
    };
  });
  return {
    ...outline,
    introduction: located(outline.introduction),
    lessons,
    get misconceptions() {
      return misconceptions();
    },
  };
}

/** Anything more than a look at what is `known` has the rest fetched. */
function filledOnDemand<Whole extends object>(
  known: Partial<Whole>,
  fetch: () => Whole | undefined,
): Whole {
  const filled = once(() => Object.assign(known, fetch()));
  return new Proxy(known, {
    get: (_, key) => Reflect.get(key in known ? known : filled(), key),
    has: (_, key) => key in filled(),
    ownKeys: () => Reflect.ownKeys(filled()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(filled(), key),
  }) as Whole;
}
