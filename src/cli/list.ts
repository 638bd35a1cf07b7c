import { KIND_NAMES } from '../exercises/exercise.ts';
import { padTo, widthOf } from '../plain/cells.ts';
import { visibleLine } from '../text/visible.ts';
import { type Options, withTutor } from './context.ts';
import { outputLook, printJson, printLines } from './output.ts';

export function list(options: Options): Promise<void> {
  return withTutor(options, async ({ course, progress }) => {
    const lessons = course.lessons.map(({ id, number, title, group, minutes, exercises }) => ({
      id,
      number,
      title,
      group: group ?? null,
      minutes: minutes ?? null,
      exercises: exercises.map(({ id, kind }) => ({ id, kind, status: progress.of(id).status })),
    }));
    if (options.json) return printJson({ course: course.id, lessons });

    const look = await outputLook(options);
    const idWidth = Math.max(
      0,
      ...lessons.flatMap(({ exercises }) => exercises.map(({ id }) => widthOf(id))),
    );
    const kindWidth = Math.max(...KIND_NAMES.map((name) => name.length));
    printLines(
      lessons.flatMap(({ id, number, title, exercises }) => [
        ...(number > 1 ? [''] : []),
        `${look.paint(visibleLine(`${number}. ${title}`), 'strong')} (${visibleLine(id)})`,
        ...exercises.map(({ id, kind, status }) => {
          const shown = status === 'solved' ? look.paint(status, 'right') : status;
          return `   ${padTo(id, idWidth)}  ${kind.padEnd(kindWidth)} ${shown}`;
        }),
      ]),
    );
  });
}
