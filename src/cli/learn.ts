import { findTarget } from '../course/course.ts';
import type { Options } from './context.ts';
import { interact } from './interact.ts';

export function learn(id: string | undefined, options: Options): Promise<void> {
  return interact(options, ({ course }) => (id === undefined ? undefined : findTarget(course, id)));
}
