import type { Start } from '../tutor/start.ts';
import { App } from './app.tsx';
import { Controller, type Parts } from './controller.ts';
import { runShell, type Streams } from './run-shell.tsx';

interface AppParts extends Omit<Parts, 'host'>, Streams {
  start?: Start | 'playground';
  /** Called with the function that shows a warning inside the app. */
  onWarning(show: (message: string) => void): void;
}

/** Runs the learner's full-screen app until they quit. */
export function runApp(parts: AppParts): Promise<void> {
  return runShell(
    parts,
    (host) => {
      const controller = new Controller({ ...parts, host }, parts.start);
      parts.onWarning((message) => controller.notify(message));
      return controller;
    },
    (controller, looks) => <App controller={controller} {...looks} />,
  );
}
