import type { Lesson, Target } from '../course/course.ts';
import type { Exercise } from '../exercises/exercise.ts';
import type { Grade } from '../exercises/kind.ts';
import type { Round } from '../progress/progress.ts';
import type { Explanation } from '../python/explanation.ts';
import { shuffledOrder } from './shuffle.ts';
import { RECAP, type Step, stepsOf } from './steps.ts';
import { missedIn } from './summary.ts';
import type { Tutor } from './tutor.ts';

/** What a learner can ask for within a lesson, besides giving an answer. */
export type Move = 'next' | 'back' | 'hint' | 'solution' | 'again' | 'missed' | 'redo';

/** What Python last said about the exercise on screen. */
interface Heard {
  grade?: Grade;
  solution?: string;
}

/** A walk through one lesson. The app and plain mode both drive this, and only draw it. */
export class Visit {
  readonly lesson: Lesson;
  readonly #tutor: Tutor;
  readonly #seed: string;
  readonly #all: Step[];
  /** All the steps, or only the missed exercises while those are being retried. */
  #route: Step[];
  #index = 0;
  #heard: Heard = {};
  #redone = 0;

  /** `seed` decides the order of the options of a choice. */
  constructor(tutor: Tutor, { lesson, exercise }: Target, seed: string) {
    this.lesson = lesson;
    this.#tutor = tutor;
    this.#seed = seed;
    this.#all = stepsOf(lesson);
    this.#route = this.#all;
    const wanted = exercise?.id ?? tutor.progress.placeIn(lesson.id);
    const index = this.#all.findIndex((step) => step.key === wanted);
    this.#goTo(index < 0 ? this.#firstUnfinished() : index);
  }

  get step(): Step {
    return this.#route[this.#index] ?? RECAP;
  }

  get exercise(): Exercise | undefined {
    return this.step.type === 'exercise' ? this.step.exercise : undefined;
  }

  get round(): Round | undefined {
    return this.exercise && this.#tutor.progress.of(this.exercise.id).round;
  }

  /** The exercise on screen, while it still takes answers. */
  get open(): Exercise | undefined {
    return this.round?.ended ? undefined : this.exercise;
  }

  get heard(): Readonly<Heard> {
    return this.#heard;
  }

  /** For each place on screen, the index in the file of the option that stands there. */
  get order(): number[] {
    const { exercise } = this;
    if (exercise?.kind !== 'choice') return [];
    return shuffledOrder(exercise.options.length, `${this.#seed}/${exercise.id}/${this.#redone}`);
  }

  get moves(): Move[] {
    const { open, round, step } = this;
    const recap = step.type === 'recap';
    const possible: Record<Move, boolean> = {
      hint: open !== undefined && (round?.hints ?? 0) < open.hints.length,
      solution: round !== undefined && round.ended !== 'revealed' && !this.#heard.solution,
      next: !recap,
      back: this.#index > 0 || this.#route !== this.#all,
      again: round !== undefined,
      missed: recap && missedIn(this.lesson, this.#tutor.progress).length > 0,
      redo: recap,
    };
    return (Object.keys(possible) as Move[]).filter((move) => possible[move]);
  }

  /** An exercise can be stepped through once it has been answered; a page, if it has a transcript. */
  get explainable(): boolean {
    const { step, round } = this;
    if (step.type === 'reading') return step.transcripts.entries.length > step.transcripts.from;
    return round !== undefined && (round.ended !== undefined || round.misses > 0);
  }

  async explain(): Promise<Explanation[]> {
    const { step } = this;
    if (step.type === 'recap') return [];
    return step.type === 'reading'
      ? this.#tutor.explain(step.transcripts)
      : this.#tutor.explainExercise(step.exercise);
  }

  async answer(text: string): Promise<void> {
    const { open } = this;
    // The learner may move on while Python works. What it says then belongs to the old step.
    const heard = this.#heard;
    if (open) heard.grade = await this.#tutor.answer(open, text);
  }

  /** The step changes at once. The promise is for what Python has to add to it. */
  async make(move: Move): Promise<void> {
    const { exercise } = this;
    const heard = this.#heard;
    if (move === 'next') this.#goTo(this.#index + 1);
    else if (move === 'back') this.#goBack();
    else if (move === 'redo') this.#startOver(this.lesson.exercises, this.#all);
    else if (move === 'missed') this.#retry(missedIn(this.lesson, this.#tutor.progress));
    else if (!exercise) return;
    else if (move === 'hint') this.#tutor.takeHint(exercise);
    else if (move === 'again') this.#startOver([exercise], this.#route, this.#index);
    else heard.solution = await this.#tutor.reveal(exercise);
    await this.recall();
  }

  /** Gets the solution back for an exercise that was revealed on an earlier visit. */
  async recall(): Promise<void> {
    const { exercise, round } = this;
    const heard = this.#heard;
    if (exercise && round?.ended === 'revealed')
      heard.solution ??= await this.#tutor.solution(exercise);
  }

  #goBack(): void {
    if (this.#index > 0) this.#goTo(this.#index - 1);
    else this.#goTo(this.#route.length - 1);
  }

  #retry(missed: Exercise[]): void {
    const wanted = (step: Step): boolean =>
      step.type === 'exercise' && missed.includes(step.exercise);
    // A draft that was never finished is the learner's work, not an old answer.
    const finished = missed.filter(({ id }) => {
      const { round } = this.#tutor.progress.of(id);
      return round.ended || round.explained;
    });
    this.#startOver(finished, [...this.#all.filter(wanted), RECAP]);
  }

  #startOver(exercises: Exercise[], route: Step[], index = 0): void {
    if (exercises.length > 0) this.#tutor.redo(exercises);
    this.#redone++;
    this.#route = route;
    this.#goTo(index);
  }

  #goTo(index: number): void {
    const recap = index >= this.#route.length - 1;
    if (recap) this.#route = this.#all;
    this.#index = recap ? this.#all.length - 1 : index;
    this.#heard = {};
    this.#tutor.markPlace(this.lesson.id, this.step.key);
  }

  /** With no place to go back to: just after the last of the exercises done in a row. */
  #firstUnfinished(): number {
    let index = 0;
    for (const [at, step] of this.#all.entries()) {
      if (step.type !== 'exercise') continue;
      if (!this.#tutor.progress.of(step.exercise.id).round.ended) break;
      index = at + 1;
    }
    return index;
  }
}
