/** Files that only save time. Every failure is passed over, and a damaged one is never used. */

import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { seal, unseal } from './sealing.ts';

/**
 * A descriptor, which the caller closes. Some of these files hold code, so one that another user
 * could have written counts as missing.
 */
export function openCached(path: string): number | undefined {
  try {
    const descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    const own = !process.getuid || (stats.uid === process.getuid() && !(stats.mode & 0o022));
    if (own && stats.isFile()) return descriptor;
    closeSync(descriptor);
  } catch {}
  return undefined;
}

export function readCached(path: string): Buffer | undefined {
  const descriptor = openCached(path);
  if (descriptor === undefined) return undefined;
  try {
    return unseal(readFileSync(descriptor));
  } catch {
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** Whole or not at all. `outdates` picks the files beside it that are of no more use. */
export function writeCached(
  path: string,
  bytes: () => Uint8Array,
  outdates: (name: string) => boolean = () => false,
): void {
  const folder = dirname(path);
  const draft = join(folder, `${basename(path)}.${process.pid}.part`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const descriptor = openSync(draft, 'wx', 0o600);
    try {
      writeFileSync(descriptor, seal(bytes()));
      closeSync(descriptor);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
    for (const name of readdirSync(folder).filter(outdates)) rmSync(join(folder, name));
  } catch {}
}
