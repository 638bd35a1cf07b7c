import { findTarget } from '../course/course.ts';
import { overall } from '../plain/content.ts';
import { Dialogue } from '../plain/dialogue.ts';
import { runPlain } from '../plain/plain-course.ts';
import { say } from '../text/prose.ts';
import { learnerName, type Options, withTutor } from './context.ts';
import { isPlain, outputWidth, print, warn } from './output.ts';

export async function learn(id: string | undefined, options: Options): Promise<void> {
  const plain = isPlain(options) || !process.stdin.isTTY;
  const seed = learnerName(options).toLowerCase();

  // The app's screen goes when it ends, so its warnings are said again on the way out.
  const warnings: string[] = [];
  let showInApp: ((message: string) => void) | undefined;
  const hold = (message: string): void => {
    warnings.push(message);
    showInApp?.(message);
  };

  await withTutor(
    options,
    async (tutor, { python }) => {
      const start = id === undefined ? undefined : findTarget(tutor.course, id);
      python.warmUp();
      if (plain) {
        const dialogue = new Dialogue(process.stdin, process.stdout, outputWidth());
        await runPlain(tutor, dialogue, seed, start).finally(() => dialogue.close());
      } else {
        const { runApp } = await import('../ui/run-app.tsx');
        const onWarning = (show: (message: string) => void): void => {
          showInApp = show;
          if (warnings.length > 0) show(warnings.join(' '));
        };
        await runApp({
          tutor,
          seed,
          start,
          input: process.stdin,
          output: process.stdout,
          onWarning,
        });
      }
      for (const warning of warnings) warn(warning);
      const kept = tutor.saved ? ' Your place is saved: run the same command to go on.' : '';
      print([say(`${overall(tutor.course, tutor.progress)}.${kept}`)]);
    },
    plain ? warn : hold,
  );
}
