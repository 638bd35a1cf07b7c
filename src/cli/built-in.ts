import type { Course, Misconception } from '../course/course.ts';
import { unpack } from '../course/prebuilt.ts';
import { once } from '../text/once.ts';
import { packagePath } from './folders.ts';

export const BUILT_IN_ID = 'pytruthy';
export const BUILT_IN_COURSE = packagePath('lessons');

export const builtInCourse = once(
  (): Course => unpack(packagePath('dist/course'), BUILT_IN_COURSE),
);

/** The misconceptions that any course can name. */
export function builtIn(): Misconception[] {
  return builtInCourse().misconceptions;
}
