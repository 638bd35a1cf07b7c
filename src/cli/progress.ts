import { exercisesOf } from '../course/course.ts';
import { lessonList, overall, percent } from '../plain/content.ts';
import { lessonTable } from '../plain/lesson-table.ts';
import { say } from '../text/prose.ts';
import { lessonToContinue, tally } from '../tutor/summary.ts';
import { learnerName, type Options, withTutor } from './context.ts';
import { outputLook, outputWidth, print, printJson, printLines } from './output.ts';

export function progress(options: Options): Promise<void> {
  return withTutor(options, async ({ course, progress }, { log }) => {
    const learner = learnerName(options);
    const totals = tally(exercisesOf(course), progress);
    const next = lessonToContinue(course, progress);
    if (options.json) {
      const lessons = course.lessons.map(({ id, title, exercises }) => ({
        id,
        title,
        ...tally(exercises, progress),
      }));
      return printJson({
        learner,
        course: course.id,
        ...totals,
        next: next?.id ?? null,
        lessons,
        log: log.path,
      });
    }

    const look = await outputLook(options);
    const score = `${overall(course, progress)} (${percent(totals.solved, totals.total)})`;
    print(
      [say({ text: `${learner}: ${score}, ${totals.firstTry} on the first try`, role: 'strong' })],
      look,
    );
    printLines(['']);
    if (look.ornaments)
      printLines(lessonTable(course, progress, outputWidth(), look).map((row) => row.text));
    else print(lessonList(course, progress));
    printLines(['']);
    print([
      say({ text: next ? `Next: ${next.title} (learn ${next.id})` : 'The course is complete.' }),
    ]);
  });
}
