import type { Link } from '../classroom/room/link.ts';
import type { Lesson } from '../course/course.ts';
import type { LearnerParts } from '../plain/run-plain.ts';
import type { Explanation } from '../python/explanation.ts';
import { onwardFrom, openVisit, practiceIn, type Start } from '../tutor/start.ts';
import { liveCodeOf } from '../tutor/steps.ts';
import { lessonToContinue } from '../tutor/summary.ts';
import type { Tutor } from '../tutor/tutor.ts';
import { ACTIONS, type Action } from './actions.ts';
import { rowFor } from './fields/field.ts';
import { LessonState } from './lesson-state.ts';
import { PlaygroundState } from './playground-state.ts';
import { RoomQuestionState } from './room-question-state.ts';
import { type Host, Shell } from './shell.ts';
import { openStepper, type Stepper, step } from './stepper.ts';
import type { Key } from './terminal/keys.ts';

/** `typed` is the number of the lesson so far, as it may have two digits. */
type MapScreen = { name: 'map'; selected: number; typed?: string };
export type Screen = MapScreen | { name: 'lesson'; lesson: LessonState };
type Menu = { name: 'menu'; selected: number };
export type Overlay = Menu | { name: 'help' } | Stepper | PlaygroundState | RoomQuestionState;

/** The learner's app. */
export class Controller extends Shell {
  readonly tutor: Tutor;
  screen: Screen;
  /** Python is working on an answer. */
  checking = false;
  readonly #overlays: Overlay[] = [];
  readonly #playground: PlaygroundState;
  readonly #onlyPlayground: boolean;
  readonly #host: Host;
  readonly #seed: string;
  readonly #link: Link | undefined;
  #question: RoomQuestionState | undefined;
  #revealed = false;

  constructor({ tutor, playground, seed, start, link }: LearnerParts, host: Host) {
    super();
    this.#playground = new PlaygroundState(playground);
    this.#onlyPlayground = start === 'playground';
    this.tutor = tutor;
    this.#host = host;
    this.#seed = seed;
    this.screen = this.#mapScreen();
    if (start === 'playground') this.#perform('playground');
    else if (start) this.#open(start);
    this.#link = link;
    if (link) link.onChange = () => this.#followRoom(link);
    if (link) this.#followRoom(link);
  }

  /** What is shown instead of the screen, if anything is. */
  get overlay(): Overlay | undefined {
    return this.#overlays.at(-1);
  }

  get #lesson(): LessonState | undefined {
    return this.screen.name === 'lesson' ? this.screen.lesson : undefined;
  }

  /** What can be done on the screen below any overlay, in the order of the menu. */
  get actions(): Action[] {
    const own = this.#lesson?.actions ?? [...practiceIn(this.tutor.course), 'redo'];
    const room: Action[] = this.#link
      ? ['hand', ...(this.#question ? (['room'] as const) : [])]
      : [];
    return [...own, ...room, 'playground', 'help', 'quit'];
  }

  get status(): string[] {
    const link = this.#link;
    const waiting = this.#question && this.overlay !== this.#question;
    return [
      this.checking ? 'Checking...' : this.tutor.saved ? '' : 'Progress is not being saved.',
      link ? (link.hand ? 'Your hand is up: F3 lowers it.' : 'F3 raise hand') : '',
      waiting ? "F4 host's question" : '',
      link?.trouble ?? '',
    ];
  }

  leave(): void {
    this.saveDraft();
  }

  saveDraft(): void {
    this.#lesson?.saveDraft();
  }

  press(key: Key): void {
    if (key.name === 'ctrl+c') this.#perform('quit');
    else if (key.name === 'ctrl+z' && this.#host.suspend) {
      this.saveDraft();
      this.#host.suspend();
    } else if (this.#link && ACTIONS.hand.keys.includes(key.name)) this.#perform('hand');
    else if (this.#question && ACTIONS.room.keys.includes(key.name)) this.#perform('room');
    else if (this.overlay) this.#pressInOverlay(this.overlay, key);
    else if (this.screen.name === 'map') this.#pressOnMap(this.screen, key);
    else this.#pressInLesson(this.screen.lesson, key.name === 'ctrl+z' ? { name: 'ctrl+/' } : key);
    this.changed();
  }

  #pressInOverlay(overlay: Overlay, key: Key): void {
    if (overlay.name === 'playground') this.#pressInPlayground(overlay, key);
    else if (overlay.name === 'room') this.#pressInQuestion(overlay, key);
    else if (overlay.name === 'menu') this.#pressInMenu(overlay, key);
    else if (ACTIONS.playground.keys.includes(key.name)) this.#perform('playground');
    else if (this.scrolling.press(key)) return;
    else if (overlay.name === 'stepper') this.#pressInStepper(overlay, key);
    else if (key.name === 'enter' && this.scrolling.onward()) return;
    else if (['escape', 'enter', 'q', '?'].includes(key.name)) this.#uncover();
  }

  #pressInQuestion(question: RoomQuestionState, key: Key): void {
    const result = question.press(key);
    if (result === 'send') this.await(question.send());
    else if (key.name === 'escape') this.#uncover();
    else if (!result) this.scrolling.press(key);
  }

  /** The host's question comes up by itself, again when it is revealed, and goes when it is closed. */
  #followRoom(link: Link): void {
    const { asked } = link;
    if (asked !== this.#question?.asked) {
      this.#dropQuestion();
      this.#question = asked && new RoomQuestionState(asked, link, this.tutor);
      this.#revealed = false;
      if (asked) this.#perform('room');
    }
    if (asked?.revealed && !this.#revealed) {
      this.#revealed = true;
      this.#perform('room');
      this.await(this.#question?.reveal());
    }
    this.changed();
  }

  #dropQuestion(): void {
    const at = this.#question ? this.#overlays.indexOf(this.#question) : -1;
    if (at < 0) return;
    this.#overlays.splice(at, 1);
    this.scrolling.rewind();
  }

  #pressInStepper(stepper: Stepper, key: Key): void {
    const next = step(stepper, key);
    if (next) this.#uncover();
    if (next && next !== 'close') this.#cover(next);
  }

  #pressInPlayground(playground: PlaygroundState, key: Key): void {
    const last = playground.entries.at(-1)?.explanation;
    const result = playground.press(key);
    if (result === 'leave') this.#uncover();
    else if (result === 'run') {
      this.scrolling.rewind();
      this.await(playground.run());
    } else if (ACTIONS.explain.keys.includes(key.name) && last) this.#cover(openStepper([last]));
    else if (!result) this.scrolling.press(key);
  }

  #pressInMenu(menu: Menu, key: Key): void {
    const { actions } = this;
    const row = rowFor(key, menu.selected, actions.length);
    const chosen =
      key.name === 'enter'
        ? actions[menu.selected]
        : actions.find((action) =>
            [ACTIONS[action].letter, ...ACTIONS[action].keys].includes(key.name.toLowerCase()),
          );
    if (row !== undefined) menu.selected = row;
    else if (chosen || key.name === 'escape') this.#uncover();
    if (chosen) this.#perform(chosen);
  }

  #pressOnMap({ selected, typed = '' }: MapScreen, key: Key): void {
    const size = this.tutor.course.lessons.length;
    const digit = /^\d$/.test(key.name) ? key.name : '';
    const number = digit && Number(typed + digit) <= size ? typed + digit : digit;
    const row = rowFor(digit ? { name: number } : key, selected, size);
    const lesson = this.#selectedLesson;
    if (row !== undefined) this.screen = { name: 'map', selected: row, typed: number };
    else if (key.name === 'enter' && lesson) this.#open({ lesson });
    else if (!this.scrolling.press(key)) this.#performBound(key);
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
    else if (!this.scrolling.press(key)) this.#performBound(key);
  }

  /** Enter shows the rest of the page before it leaves it. */
  #proceed({ onEnter }: LessonState): void {
    if (!this.scrolling.onward()) this.#perform(onEnter);
  }

  #performBound(key: Key): void {
    const available: Action[] = [...this.actions, 'menu'];
    const action = available.find((one) => ACTIONS[one].keys.includes(key.name.toLowerCase()));
    if (action) this.#perform(action);
    else if (this.#lesson?.field && ACTIONS.explain.keys.includes(key.name)) {
      this.notice = 'Have a guess first. Then you can step through it.';
    }
  }

  #perform(action: Action): void {
    const lesson = this.#lesson;
    this.notice = undefined;
    // A check is not kept waiting for the disk.
    if (action === 'check') setImmediate(() => this.saveDraft());
    else this.saveDraft();
    switch (action) {
      case 'quit':
        this.#host.quit();
        return;
      case 'menu':
        this.#cover({ name: 'menu', selected: 0 });
        return;
      case 'hand':
        this.#link?.toggleHand();
        return;
      case 'room':
        this.#dropQuestion();
        if (this.#question) this.#cover(this.#question);
        return;
      case 'help':
        this.#cover({ name: 'help' });
        return;
      case 'playground':
        this.#playground.python.warmUp();
        // From a stepper that the playground opened, the way there is back.
        if (this.#overlays.includes(this.#playground)) this.#uncover();
        else this.#cover(this.#playground);
        return;
      case 'run':
        this.#perform('playground');
        for (const source of lesson ? liveCodeOf(lesson.visit.step) : [])
          this.await(this.#playground.enter(source));
        return;
      case 'explain':
        if (lesson && !this.checking) this.#explain(lesson);
        return;
      case 'quiz':
      case 'review':
      case 'placement':
        this.#open({ practice: action });
        break;
      case 'map':
        this.screen = this.#mapScreen();
        break;
      case 'onward': {
        const next = lesson && onwardFrom(lesson.visit, this.tutor);
        if (next) this.#open(next);
        else this.screen = this.#mapScreen();
        break;
      }
      case 'check':
        if (lesson && !this.checking) this.#whileChecking(lesson.check());
        return;
      case 'edit':
        if (lesson) this.#edit(lesson);
        return;
      default: {
        // The verdict that is on its way belongs to this round, so the round has to stay open.
        if (this.checking && (action === 'again' || action === 'solution')) return;
        const selected = this.#selectedLesson;
        if (selected) this.#open({ lesson: selected });
        this.await(this.#lesson?.make(action));
      }
    }
    this.scrolling.rewind();
  }

  #whileChecking(work: Promise<void>): void {
    this.checking = true;
    this.await(
      work.finally(() => {
        this.checking = false;
        this.scrolling.rewind();
      }),
    );
  }

  #explain({ visit }: LessonState): void {
    const asked = visit.step;
    const show = (explanations: Explanation[]): void => {
      const stillThere = this.#lesson?.visit === visit && visit.step === asked && !this.overlay;
      if (stillThere) this.#cover(openStepper(explanations));
    };
    this.#whileChecking(visit.explain().then(show));
  }

  #edit(lesson: LessonState): void {
    const { field } = lesson;
    const keep = (edited: string): void => {
      if (field?.withText) lesson.change(field.withText(edited));
      lesson.saveDraft();
    };
    this.await(this.#host.editOutside(field?.text ?? '', keep));
  }

  #open(start: Start): void {
    const visit = openVisit(this.tutor, start, this.#seed);
    this.screen = { name: 'lesson', lesson: new LessonState(this.tutor, visit) };
    this.scrolling.rewind();
    this.await(visit.recall());
  }

  get #selectedLesson(): Lesson | undefined {
    return this.screen.name === 'map' ? this.tutor.course.lessons[this.screen.selected] : undefined;
  }

  #mapScreen(): Screen {
    const lesson = lessonToContinue(this.tutor.course, this.tutor.progress);
    return { name: 'map', selected: (lesson?.number ?? 1) - 1 };
  }

  #cover(overlay: Overlay): void {
    this.#overlays.push(overlay);
    this.scrolling.rewind();
  }

  #uncover(): void {
    this.#overlays.pop();
    this.scrolling.rewind();
    if (this.#onlyPlayground && !this.overlay) this.#host.quit();
  }
}
