import type { Course, Misconception } from '../course/course.ts';
import { unpack } from '../course/prebuilt.ts';
import { packagePath } from './folders.ts';

export const BUILT_IN_ID = 'pytruthy';
export const BUILT_IN_COURSE = packagePath('lessons');

let course: Course | undefined;

export function builtInCourse(): Course {
  course ??= unpack(packagePath('dist/course'), BUILT_IN_COURSE);
  return course;
}

/** The misconceptions that any course can name. */
export function builtIn(): Misconception[] {
  return builtInCourse().misconceptions;
}
