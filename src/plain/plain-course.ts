import { findTarget, type Target } from '../course/course.ts';
import { say } from '../text/prose.ts';
import { lessonToContinue } from '../tutor/summary.ts';
import { Visit } from '../tutor/visit.ts';
import { lessonList, overall } from './content.ts';
import { PlainLesson, type PlainParts } from './plain-lesson.ts';

/** The whole tutor, a line at a time. Returns when the learner quits or the input ends. */
export async function runPlain(parts: PlainParts, seed: string, start?: Target): Promise<void> {
  const { tutor } = parts;
  let target = start;
  for (;;) {
    target ??= await chooseLesson(parts);
    if (!target) return;
    const exit = await new PlainLesson(parts, new Visit(tutor, target, seed)).run();
    if (exit === 'quit') return;
    const lesson = exit === 'onward' ? tutor.course.lessons[target.lesson.number] : undefined;
    target = lesson && { lesson };
  }
}

async function chooseLesson({
  tutor,
  dialogue,
  playground,
}: PlainParts): Promise<Target | undefined> {
  const { course, progress } = tutor;
  const suggested = lessonToContinue(course, progress);
  const howTo = say(
    suggested ? `Press Enter for lesson ${suggested.number}, or type` : 'Type',
    ' the number of a lesson. Type :play for the playground, or :quit to stop.',
  );
  dialogue.tell(
    say({ text: `${course.title}: ${overall(course, progress)}` }),
    ...course.introduction.blocks,
    ...lessonList(course, progress),
    howTo,
  );
  for (;;) {
    const line = (await dialogue.ask('> '))?.trim();
    if (line === undefined || /^:?(q|quit|exit)$/i.test(line)) return undefined;
    if (line === '' && suggested) return { lesson: suggested };
    if (line === ':play' && (await playground.run()) === 'quit') return undefined;
    const namesLesson = !/^(:|\??$)/.test(line);
    const target = namesLesson && (await dialogue.reporting(() => findTarget(course, line)));
    if (target) return target;
    dialogue.tell(howTo);
  }
}
