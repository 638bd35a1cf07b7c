import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { expect, onTestFinished } from 'vitest';
import { BIN, MINI, newHome } from './files.ts';

interface Options {
  home?: string;
  size?: [number, number];
  env?: Record<string, string>;
}

/** A real pseudo-terminal, and the screen that a terminal would show for it. */
export function openTerminal(file: string, args: string[], options: Options = {}) {
  const { home = newHome(), size: [cols, rows] = [80, 24] } = options;
  const emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', PYTRUTHY_HOME: home, ...options.env };
  const pty = spawn(file, args, { name: env.TERM ?? 'xterm-256color', cols, rows, env });

  let raw = '';
  let status: number | undefined;
  pty.onData((data) => {
    raw += data;
    emulator.write(data);
  });
  pty.onExit(({ exitCode, signal }) => {
    status = signal ? 128 + signal : exitCode;
  });
  onTestFinished(() => {
    if (status === undefined) pty.kill('SIGKILL');
  });

  const linesFrom = (first: number) => {
    const { active } = emulator.buffer;
    return Array.from({ length: active.length - first }, (_, row) =>
      active
        .getLine(first + row)!
        .translateToString(true)
        .trimEnd(),
    );
  };
  const screen = () => linesFrom(emulator.buffer.active.baseY).join('\n');
  return {
    home,
    pty,
    emulator,
    screen,
    raw: () => raw,
    ended: () => status !== undefined,
    history: () => linesFrom(0).join('\n'),
    type: (text: string) => pty.write(text),
    sees: (text: string | RegExp) => expect.poll(screen).toMatch(text),
    resize(columns: number, height: number) {
      emulator.resize(columns, height);
      pty.resize(columns, height);
    },
    async exited() {
      await expect.poll(() => status).toBeDefined();
      await new Promise<void>((resolve) => emulator.write('', resolve));
      return status;
    },
  };
}

export function openApp(args: string[], options: Options = {}) {
  return openTerminal(
    process.execPath,
    [BIN, '--course', MINI, '--learner', 'kit', ...args],
    options,
  );
}

/** An interactive shell, for what depends on job control or on the state that the app leaves. */
export async function openShell(options: Options = {}) {
  const app = `"${process.execPath}" "${BIN}" --course "${MINI}"`;
  const env = { PS1: 'shell> ', HISTFILE: '', ...options.env };
  const shell = openTerminal('bash', ['--norc', '--noediting'], { ...options, env });
  await shell.sees('shell>');
  return { ...shell, app };
}
