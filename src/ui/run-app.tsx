import type { ReadStream, WriteStream } from 'node:tty';
import { render } from 'ink';
import type { ReactElement } from 'react';
import { editOutside } from '../plain/external-editor.ts';
import type { Python } from '../python/python.ts';
import type { Start } from '../tutor/start.ts';
import type { Tutor } from '../tutor/tutor.ts';
import { App } from './app.tsx';
import { Controller, type Host } from './controller.ts';
import { ASK_BACKGROUND, sievingBackground } from './terminal/background.ts';
import { keyReader } from './terminal/keys.ts';
import { Terminal } from './terminal/terminal.ts';
import { lookFor } from './theme.ts';

interface AppParts {
  tutor: Tutor;
  seed: string;
  playground: Python;
  start?: Start | 'playground';
  input: ReadStream;
  output: WriteStream;
  /** Called with the function that shows a warning inside the app. */
  onWarning(show: (message: string) => void): void;
}

/** Runs the full-screen app until the learner quits. */
export async function runApp({
  tutor,
  playground,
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
  const controller = new Controller({ tutor, host, playground, seed }, start);
  process.prependOnceListener('exit', () => controller.saveDraft());
  onWarning((message) => controller.notify(message));

  const feed = keyReader((key) => {
    if (key.name === 'ctrl+l') canvas.repaint();
    else if (terminal.held) controller.press(key);
  });
  const draw = (light?: boolean): ReactElement => (
    <App
      controller={controller}
      look={lookFor(process.env, process.platform, light)}
      placeCursor={(at) => canvas.placeCursor(at)}
    />
  );
  const read = sievingBackground(feed, (light) => ink.rerender(draw(light)));
  input.setEncoding('utf8').on('data', read).on('end', host.quit);
  terminal.take();
  // The Linux console would print part of the question.
  if (process.env.TERM !== 'linux') output.write(ASK_BACKGROUND);

  const ink = render(draw(), {
    stdout: canvas as unknown as WriteStream,
    // In debug mode Ink hands over every frame whole, whatever CI is set to.
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  try {
    await ink.waitUntilExit();
  } finally {
    controller.saveDraft();
    terminal.release();
  }
}
