import type { Desk } from '../plain/room-lines.ts';
import { Staged } from './app.tsx';
import { HostController } from './host-controller.ts';
import { runShell, type Streams } from './run-shell.tsx';
import { hostScreenOf } from './screens/host.tsx';

/** Runs the host's full-screen app until they end it. */
export function runHostApp(desk: Desk, streams: Streams): Promise<void> {
  return runShell(
    streams,
    (host) => new HostController(desk, host),
    (shell, looks) => <Staged shell={shell} {...looks} screen={() => hostScreenOf(shell)} />,
  );
}
