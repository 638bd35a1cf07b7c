import type { Lesson, Target } from '../course/course.ts';
import { clamp } from '../plain/cells.ts';
import { UserError } from '../text/user-error.ts';
import { lessonToContinue } from '../tutor/summary.ts';
import type { Tutor } from '../tutor/tutor.ts';
import { Visit } from '../tutor/visit.ts';
import { ACTIONS, type Action } from './actions.ts';
import { rowFor } from './fields/field.ts';
import { LessonState } from './lesson-state.ts';
import type { Key } from './terminal/keys.ts';
import type { Extent } from './viewport.ts';

/** What the app needs from the world around it. */
export interface Host {
  quit(): void;
  /** Absent where there is no job control. Ctrl+Z is undo there. */
  suspend?(): void;
  editOutside(text: string, keep: (edited: string) => void): Promise<void>;
}

export type Screen = { name: 'map'; selected: number } | { name: 'lesson'; lesson: LessonState };
export type Overlay = { name: 'menu'; selected: number } | { name: 'help' };

const UNMEASURED: Extent = { offset: 0, maxOffset: 0, room: 1 };

/**
 * Turns keys into actions. The state lives here and not in React, so that each key of a fast
 * burst meets the effect of the one before, whether or not a frame was drawn between them.
 */
export class Controller {
  readonly tutor: Tutor;
  screen: Screen;
  overlay: Overlay | undefined;
  /** Undefined until the learner scrolls: the screen then chooses what to show. */
  scroll: number | undefined;
  /** Python is working on an answer. */
  checking = false;
  notice: string | undefined;
  /** Set by the screen each time that it is drawn. */
  extent = UNMEASURED;
  readonly #host: Host;
  readonly #seed: string;
  readonly #listeners = new Set<() => void>();
  #version = 0;

  constructor(tutor: Tutor, host: Host, seed: string, start?: Target) {
    this.tutor = tutor;
    this.#host = host;
    this.#seed = seed;
    this.screen = this.#mapScreen();
    if (start) this.#open(start);
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly version = (): number => this.#version;

  get #lesson(): LessonState | undefined {
    return this.screen.name === 'lesson' ? this.screen.lesson : undefined;
  }

  /** What can be done on the screen below any overlay, in the order of the menu. */
  get actions(): Action[] {
    return [...(this.#lesson?.actions ?? ['redo' as const]), 'help', 'quit'];
  }

  notify(notice: string): void {
    this.notice = notice;
    this.#changed();
  }

  saveDraft(): void {
    this.#lesson?.saveDraft();
  }

  press(key: Key): void {
    if (key.name === 'ctrl+c') this.#perform('quit');
    else if (key.name === 'ctrl+z' && this.#host.suspend) {
      this.saveDraft();
      this.#host.suspend();
    } else if (this.overlay) this.#pressInOverlay(this.overlay, key);
    else if (this.screen.name === 'map') this.#pressOnMap(this.screen.selected, key);
    else this.#pressInLesson(this.screen.lesson, key.name === 'ctrl+z' ? { name: 'ctrl+/' } : key);
    this.#changed();
  }

  #pressInOverlay(overlay: Overlay, key: Key): void {
    if (overlay.name === 'help') {
      const more = key.name === 'enter' && this.#scrollOn();
      if (!more && !this.#scrollBy(key) && ['escape', 'enter', 'q', '?'].includes(key.name))
        this.#show(undefined);
      return;
    }
    const { actions } = this;
    const row = rowFor(key, overlay.selected, actions.length);
    const chosen =
      key.name === 'enter'
        ? actions[overlay.selected]
        : actions.find((action) =>
            [ACTIONS[action].letter, ...ACTIONS[action].keys].includes(key.name.toLowerCase()),
          );
    if (row !== undefined) this.overlay = { name: 'menu', selected: row };
    else if (chosen || key.name === 'escape') this.#show(undefined);
    if (chosen) this.#perform(chosen);
  }

  #pressOnMap(selected: number, key: Key): void {
    const row = rowFor(key, selected, this.tutor.course.lessons.length);
    const lesson = this.#selectedLesson;
    if (row !== undefined) this.screen = { name: 'map', selected: row };
    else if (key.name === 'enter' && lesson) this.#open({ lesson });
    else if (!this.#scrollBy(key)) this.#performBound(key);
  }

  #pressInLesson(lesson: LessonState, key: Key): void {
    const { field } = lesson;
    const result = field?.press(key);
    if (result === 'submit') {
      // A second Enter on the same answer is impatience, not another attempt.
      if (!lesson.judged) this.#perform('check');
      else if (field?.sent) lesson.change(field.sent());
    } else if (result) lesson.change(result);
    else if (field && key.text !== undefined && key.name !== '?') return;
    else if (key.name === 'enter' || key.name === ' ') this.#proceed(lesson);
    else if (!this.#scrollBy(key)) this.#performBound(key);
  }

  /** Enter shows the rest of the page before it leaves it. */
  #proceed({ onEnter }: LessonState): void {
    if (!this.#scrollOn()) this.#perform(onEnter);
  }

  #performBound(key: Key): void {
    const available: Action[] = [...this.actions, 'menu'];
    const action = available.find((one) => ACTIONS[one].keys.includes(key.name.toLowerCase()));
    if (action) this.#perform(action);
  }

  #perform(action: Action): void {
    const lesson = this.#lesson;
    this.notice = undefined;
    this.saveDraft();
    switch (action) {
      case 'quit':
        this.#host.quit();
        return;
      case 'menu':
        this.#show({ name: 'menu', selected: 0 });
        return;
      case 'help':
        this.#show({ name: 'help' });
        return;
      case 'map':
        this.screen = this.#mapScreen();
        break;
      case 'onward': {
        const next = lesson && this.tutor.course.lessons[lesson.visit.lesson.number];
        if (next) this.#open({ lesson: next });
        else this.screen = this.#mapScreen();
        break;
      }
      case 'check':
        if (lesson && !this.checking) this.#check(lesson);
        return;
      case 'edit':
        if (lesson) this.#edit(lesson);
        return;
      default: {
        // The verdict that is on its way belongs to this round, so the round has to stay open.
        if (this.checking && (action === 'again' || action === 'solution')) return;
        const selected = this.#selectedLesson;
        if (selected) this.#open({ lesson: selected });
        this.#await(this.#lesson?.make(action));
      }
    }
    this.#rewind();
  }

  #check(lesson: LessonState): void {
    this.checking = true;
    this.#await(
      lesson.check().finally(() => {
        this.checking = false;
        this.#rewind();
      }),
    );
  }

  #edit(lesson: LessonState): void {
    const { field } = lesson;
    const keep = (edited: string): void => {
      if (field?.withText) lesson.change(field.withText(edited));
      lesson.saveDraft();
    };
    this.#await(this.#host.editOutside(field?.text ?? '', keep));
  }

  #open(target: Target): void {
    const visit = new Visit(this.tutor, target, this.#seed);
    this.screen = { name: 'lesson', lesson: new LessonState(this.tutor, visit) };
    this.#rewind();
    this.#await(visit.recall());
  }

  get #selectedLesson(): Lesson | undefined {
    return this.screen.name === 'map' ? this.tutor.course.lessons[this.screen.selected] : undefined;
  }

  #mapScreen(): Screen {
    const lesson = lessonToContinue(this.tutor.course, this.tutor.progress);
    return { name: 'map', selected: (lesson?.number ?? 1) - 1 };
  }

  #show(overlay: Overlay | undefined): void {
    this.overlay = overlay;
    this.#rewind();
  }

  #rewind(): void {
    this.scroll = undefined;
    this.extent = UNMEASURED;
  }

  #scrollOn(): boolean {
    return this.extent.offset < this.extent.maxOffset && this.#scrollBy({ name: 'pagedown' });
  }

  /** False if the key does not scroll. */
  #scrollBy({ name }: Key): boolean {
    const { offset, maxOffset, room } = this.extent;
    const page = Math.max(1, room - 1);
    const lines = new Map(
      Object.entries({ up: -1, k: -1, down: 1, j: 1, pageup: -page, pagedown: page }),
    ).get(name);
    if (lines === undefined) return false;
    this.scroll = clamp(offset + lines, 0, maxOffset);
    this.extent = { ...this.extent, offset: this.scroll };
    return true;
  }

  /** Redraws when the work is done. A fault of the program is left to end it. */
  #await(work: Promise<void> | undefined): void {
    void work?.then(
      () => this.#changed(),
      (error: unknown) => {
        if (!(error instanceof UserError)) throw error;
        this.notify(error.message);
      },
    );
  }

  #changed(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }
}
