import type { ReadStream, WriteStream } from 'node:tty';
import { render } from 'ink';
import type { ReactElement } from 'react';
import { editOutside } from '../plain/external-editor.ts';
import type { Host, Shell } from './shell.ts';
import type { Stage } from './stage.ts';
import { ASK_BACKGROUND, sievingBackground } from './terminal/background.ts';
import { keyReader } from './terminal/keys.ts';
import { Terminal } from './terminal/terminal.ts';
import { yogaLoaded } from './terminal/yoga.ts';
import { lookFor } from './theme.ts';

export interface Streams {
  input: ReadStream;
  output: WriteStream;
  /** Ends the app when it resolves. */
  until?: Promise<void>;
  /** Called after the first screen, for work that should not hold it up. */
  onShown?(): void;
}

/** Takes the terminal, feeds keys to the shell and draws it, until the shell quits. */
export async function runShell<Own extends Shell>(
  { input, output, until, onShown }: Streams,
  make: (host: Host) => Own,
  view: (shell: Own, looks: Pick<Stage, 'look' | 'placeCursor'>) => ReactElement,
): Promise<void> {
  await yogaLoaded;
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
  const shell = make(host);
  process.prependOnceListener('exit', () => shell.leave());

  const feed = keyReader((key) => {
    if (key.name === 'ctrl+l') canvas.repaint();
    else if (terminal.held) shell.press(key);
  });
  const draw = (light?: boolean): ReactElement =>
    view(shell, {
      look: lookFor(process.env, process.platform, light),
      placeCursor: (at) => canvas.placeCursor(at),
    });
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
  if (onShown) setImmediate(onShown);
  void until?.then(() => terminal.held && host.quit());
  try {
    await ink.waitUntilExit();
  } finally {
    shell.leave();
    terminal.release();
  }
}
