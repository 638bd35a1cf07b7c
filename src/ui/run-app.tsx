import type { ReadStream, WriteStream } from 'node:tty';
import { render } from 'ink';
import type { Target } from '../course/course.ts';
import { editOutside } from '../plain/external-editor.ts';
import type { Tutor } from '../tutor/tutor.ts';
import { App } from './app.tsx';
import { Controller, type Host } from './controller.ts';
import { keyReader } from './terminal/keys.ts';
import { Terminal } from './terminal/terminal.ts';
import { lookFor } from './theme.ts';

interface AppParts {
  tutor: Tutor;
  seed: string;
  start?: Target;
  input: ReadStream;
  output: WriteStream;
  /** Called with the function that shows a warning inside the app. */
  onWarning(show: (message: string) => void): void;
}

/** Runs the full-screen app until the learner quits. */
export async function runApp({
  tutor,
  seed,
  start,
  input,
  output,
  onWarning,
}: AppParts): Promise<void> {
  const terminal = new Terminal(input, output);
  const { canvas } = terminal;
  const host: Host = {
    quit() {
      terminal.release();
      ink.unmount();
    },
    suspend: process.platform === 'win32' ? undefined : () => void terminal.suspend(),
    editOutside: (text, keep) => terminal.lend(() => editOutside(text, keep)),
  };
  const controller = new Controller(tutor, host, seed, start);
  process.prependOnceListener('exit', () => controller.saveDraft());
  onWarning((message) => controller.notify(message));

  const feed = keyReader((key) => {
    if (key.name === 'ctrl+l') canvas.repaint();
    else if (terminal.held) controller.press(key);
  });
  input.setEncoding('utf8').on('data', feed).on('end', host.quit);
  terminal.take();

  const look = lookFor(process.env, process.platform);
  const ink = render(
    <App controller={controller} look={look} placeCursor={(at) => canvas.placeCursor(at)} />,
    {
      stdout: canvas as unknown as WriteStream,
      // In debug mode Ink hands over every frame whole, whatever CI is set to.
      debug: true,
      exitOnCtrlC: false,
      patchConsole: false,
      isScreenReaderEnabled: false,
    },
  );
  try {
    await ink.waitUntilExit();
  } finally {
    controller.saveDraft();
    terminal.release();
  }
}
