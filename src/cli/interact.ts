/** Starts the app, or plain mode where the app cannot run. */

import type { Link } from '../classroom/room/link.ts';
import { overall } from '../plain/content.ts';
import { Dialogue } from '../plain/dialogue.ts';
import type { Log } from '../progress/log.ts';
import type { Python } from '../python/python.ts';
import { say } from '../text/prose.ts';
import type { Start } from '../tutor/start.ts';
import type { Tutor } from '../tutor/tutor.ts';
import { learnerName, type Options } from './context.ts';
import { isPlain, outputWidth, print, warn } from './output.ts';
import { openPython, using } from './python.ts';
import { withTutor } from './with-tutor.ts';

/** Undefined is the course map. */
type Opening = Start | 'playground' | undefined;

interface Extras {
  /** One that has asked something already, and may have read ahead in a pipe. */
  dialogue?: Dialogue;
  link?: Link;
  greet?(tutor: Tutor, log: Log): void;
  farewell?(tutor: Tutor, log: Log): void | Promise<void>;
}

export async function interact(
  options: Options,
  startIn: (tutor: Tutor) => Opening | 'nothing',
  { dialogue: begun, link, greet, farewell }: Extras = {},
): Promise<void> {
  const plain = isPlain(options) || !process.stdin.isTTY;
  const seed = learnerName(options).toLowerCase();

  // The app's screen goes when it ends, so its warnings are said again on the way out.
  const warnings: string[] = [];
  let showInApp: ((message: string) => void) | undefined;
  const hold = (message: string): void => {
    warnings.push(message);
    showInApp?.(message);
  };
  const onWarning = (show: (message: string) => void): void => {
    showInApp = show;
    if (warnings.length > 0) show(warnings.join(' '));
  };

  const run = async (
    tutor: Tutor,
    playground: Python,
    start: Opening,
    onReady: () => void,
  ): Promise<void> => {
    const parts = { tutor, playground, seed, start, link };
    if (plain) {
      onReady();
      const { runPlainMode } = await import('../plain/run-plain.ts');
      return runPlainMode(
        parts,
        begun ?? new Dialogue(process.stdin, process.stdout, outputWidth()),
      );
    }
    begun?.close();
    const { runApp } = await import('../ui/run-app.ts');
    return runApp({ ...parts, onWarning, onReady, input: process.stdin, output: process.stdout });
  };

  await withTutor(
    options,
    async (tutor, { python, log }) => {
      const start = startIn(tutor);
      if (start === 'nothing') return warnings.forEach(warn);
      greet?.(tutor, log);
      await using(openPython(options, 'keeps names'), (playground) =>
        run(tutor, playground, start, () => start === 'playground' || python.warmUp()),
      );
      if (start === 'playground') return;
      for (const warning of warnings) warn(warning);
      const next =
        start && 'practice' in start
          ? 'answers are saved.'
          : 'place is saved: run the same command to go on.';
      const kept = tutor.saved ? ` Your ${next}` : '';
      print([say(`${overall(tutor.course, tutor.progress)}.${kept}`)]);
      await farewell?.(tutor, log);
    },
    { onWarning: plain ? warn : hold },
  );
}
