/** Where a learner stands in one course, worked out from the log and from nothing else. */

import type { Event } from './entry.ts';

export type Status = 'new' | 'tried' | 'solved' | 'revealed';

/** One go at an exercise. Redoing it starts a new round. */
export interface Round {
  misses: number;
  hints: number;
  /** Whichever came first. */
  ended?: 'solved' | 'revealed';
  /** The code was stepped through, so a right answer in this round is no solve. */
  explained?: boolean;
  /** The draft, or the answer that solved it. */
  text?: string;
}

export interface Standing {
  /** The best of all rounds, so that redoing a lesson takes nothing away. */
  status: Status;
  /** Whether the very first attempt was right and unaided by the solution. */
  firstTry: boolean;
  round: Round;
}

const FRESH_ROUND: Round = { misses: 0, hints: 0 };
const UNTOUCHED: Standing = { status: 'new', firstTry: false, round: FRESH_ROUND };

export class Progress {
  readonly #standings = new Map<string, Standing>();
  /** The step that is open in each lesson. The lesson opened last comes last. */
  readonly #places = new Map<string, string>();

  of(exercise: string): Standing {
    return this.#standings.get(exercise) ?? UNTOUCHED;
  }

  placeIn(lesson: string): string | undefined {
    return this.#places.get(lesson);
  }

  get lastLesson(): string | undefined {
    return [...this.#places.keys()].at(-1);
  }

  apply(event: Event): void {
    switch (event.type) {
      case 'place':
        this.#places.delete(event.lesson);
        this.#places.set(event.lesson, event.step);
        break;
      case 'redo':
        for (const id of event.exercises) {
          this.#standings.set(id, { ...this.of(id), round: FRESH_ROUND });
        }
        break;
      case 'reset':
        for (const id of event.exercises ?? [...this.#standings.keys()]) this.#standings.delete(id);
        for (const lesson of event.lessons) this.#places.delete(lesson);
        break;
      default:
        this.#standings.set(event.exercise, advance(this.of(event.exercise), event));
    }
  }
}

function advance(standing: Standing, event: Extract<Event, { exercise: string }>): Standing {
  const { status, round } = standing;
  if (round.ended) return standing;
  switch (event.type) {
    case 'hint':
      return { ...standing, round: { ...round, hints: round.hints + 1 } };
    case 'draft':
      return { ...standing, round: { ...round, text: event.text } };
    case 'reveal':
      return {
        ...standing,
        status: status === 'solved' ? status : 'revealed',
        round: event.by ? { ...round, explained: true } : { ...round, ended: 'revealed' },
      };
    case 'attempt':
      return event.verdict === 'right'
        ? {
            status: round.explained ? status : 'solved',
            firstTry: standing.firstTry || status === 'new',
            round: { ...round, ended: 'solved', text: event.answer },
          }
        : {
            ...standing,
            status: status === 'new' ? 'tried' : status,
            round: { ...round, misses: round.misses + 1 },
          };
  }
}
