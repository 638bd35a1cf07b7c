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
import { dirname, join } from 'node:path';
import { seal, unseal } from './sealing.ts';

let drafts = 0;

/**
 * A descriptor, which the caller closes. Some of these files hold code, so one that another user
 * could have written counts as missing.
 */
export function openCached(path: string): number | undefined {
  return attempt(() => {
    const descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    const own = !process.getuid || (stats.uid === process.getuid() && !(stats.mode & 0o022));
    if (own && stats.isFile()) return descriptor;
    closeSync(descriptor);
    return undefined;
  });
}

export function readCached(path: string): Buffer | undefined {
  const descriptor = openCached(path);
  if (descriptor === undefined) return undefined;
  const sealed = attempt(() => readFileSync(descriptor));
  closeSync(descriptor);
  return sealed && unseal(sealed);
}

/** A file that is being written. It takes its place whole, or not at all. */
export interface Draft {
  /** Takes sealed bytes, from this process or another. */
  descriptor: number;
  keep(): void;
  /** Call this in any case. */
  close(): void;
}

/** `outdates` picks the files beside it that are of no more use. */
export function draftCached(
  path: string,
  outdates: (name: string) => boolean = () => false,
): Draft | undefined {
  const folder = dirname(path);
  const draft = `${path}.${process.pid}-${drafts++}.part`;
  const descriptor = attempt(() => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return openSync(draft, 'wx', 0o600);
  });
  if (descriptor === undefined) return undefined;
  let open = true;
  const shut = (): void => {
    if (open) closeSync(descriptor);
    open = false;
  };
  return {
    descriptor,
    keep: () =>
      attempt(() => {
        shut();
        renameSync(draft, path);
        for (const name of readdirSync(folder).filter(outdates)) rmSync(join(folder, name));
      }),
    close: () =>
      attempt(() => {
        shut();
        rmSync(draft, { force: true });
      }),
  };
}

export function writeCached(
  path: string,
  bytes: () => Uint8Array,
  outdates?: (name: string) => boolean,
): void {
  const draft = draftCached(path, outdates);
  if (!draft) return;
  attempt(() => {
    writeFileSync(draft.descriptor, seal(bytes()));
    draft.keep();
  });
  draft.close();
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
