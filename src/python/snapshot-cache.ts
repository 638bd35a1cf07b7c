import { randomUUID } from 'node:crypto';
import { openSync, readFileSync } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Keeps Python's start-up memory on disk. It only saves time, so every failure is passed over. */
export class SnapshotCache {
  readonly #folder: string;
  readonly #prefix: string;
  readonly #path: string;

  constructor(folder: string, sandboxDirectory: string) {
    this.#folder = folder;
    this.#prefix = `python-${readFileSync(join(sandboxDirectory, 'build-id'), 'utf8')}-`;
    this.#path = join(folder, `${this.#prefix}node${process.versions.node}.snapshot`);
  }

  /** A file descriptor, which the caller closes. */
  open(): number | undefined {
    try {
      return openSync(this.#path, 'r');
    } catch {
      return undefined;
    }
  }

  async save(snapshot: Uint8Array): Promise<void> {
    const partial = `${this.#path}.${randomUUID()}`;
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await writeFile(partial, snapshot);
      await rename(partial, this.#path);
      for (const name of await readdir(this.#folder)) {
        const outdated = /^python-.+\.snapshot/.test(name) && !name.startsWith(this.#prefix);
        if (outdated) await rm(join(this.#folder, name));
      }
    } catch {
      await rm(partial).catch(() => undefined);
    }
  }
}
