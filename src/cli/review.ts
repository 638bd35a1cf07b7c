import { reviewNote } from '../plain/standing.ts';
import { dateOf, keyOf } from '../progress/schedule.ts';
import { say } from '../text/prose.ts';
import { agendaOf } from '../tutor/review-plan.ts';
import type { Tutor } from '../tutor/tutor.ts';
import type { Options } from './context.ts';
import { interact } from './interact.ts';
import { print, printJson } from './output.ts';
import { withTutor } from './with-tutor.ts';

export function reviewJson(tutor: Tutor): object {
  const { due, next } = agendaOf(tutor);
  return {
    due: due.length,
    cards: due.flatMap(({ cards }) => cards.map(keyOf)),
    next: next === undefined ? null : dateOf(next),
  };
}

export function review(options: Options): Promise<void> {
  if (options.json) return withTutor(options, async (tutor) => printJson(reviewJson(tutor)));
  return interact(options, (tutor) => {
    if (agendaOf(tutor).due.length > 0) return { practice: 'review' };
    print([say(reviewNote(tutor))]);
    return 'nothing';
  });
}
