/**
 * Saves replaying a long log at each start. A checkpoint is only a cache: it is used if this very
 * program made it from bytes that the log still starts with, and is safe to delete.
 */

import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { seal, unseal } from '../text/sealing.ts';
import { Log, type Mark } from './log.ts';
import { Progress, type ProgressState } from './progress.ts';

/** Fewer records than this are replayed about as fast as a checkpoint is read. */
const WORTH_SAVING = 500;

interface Checkpoint {
  maker: string;
  mark: Mark;
  state: ProgressState;
}

export interface Whereabouts {
  log: string;
  course: string;
  /** `build` changes whenever the program does. */
  cache?: { folder: string; build: string };
}

export function openProgress(
  { log: path, course, cache }: Whereabouts,
  warn: (message: string) => void,
): { log: Log; progress: Progress } {
  const name = createHash('sha256')
    .update(JSON.stringify([path, course]))
    .digest('hex')
    .slice(0, 24);
  const file = cache && join(cache.folder, 'progress', name);
  // Days are counted in local time, summer and winter.
  const zone = [0, 6].map((month) => new Date(2026, month).getTimezoneOffset());
  const maker = [cache?.build, ...zone].join();

  const saved = file ? load(file, maker) : undefined;
  const log = new Log(path, warn, saved?.mark);
  const progress = new Progress(course, log.resumed ? saved?.state : undefined);
  for (const entry of log.entries) {
    if (entry.course === course) progress.apply(entry);
  }
  if (file && log.mark && log.entries.length >= WORTH_SAVING)
    save(file, { maker, mark: log.mark, state: progress.state });
  return { log, progress };
}

function load(file: string, maker: string): Checkpoint | undefined {
  try {
    const bytes = unseal(readFileSync(file));
    const checkpoint: Checkpoint | undefined = bytes && deserialize(bytes);
    return checkpoint?.maker === maker ? checkpoint : undefined;
  } catch {
    return undefined;
  }
}

function save(file: string, checkpoint: Checkpoint): void {
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, seal(serialize(checkpoint)), { mode: 0o600 });
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // Without it, the next start is only slower.
  }
}
