import { closeSync, realpathSync } from 'node:fs';
import { causeOf, UserError } from '../text/user-error.ts';
import { LIMITS } from './limits.ts';
import {
  type Python,
  type Reading,
  type Request,
  type Response,
  type Run,
  readingsSchema,
  runSchema,
  type Step,
} from './protocol.ts';
import { SandboxProcess } from './sandbox-process.ts';
import { SnapshotCache } from './snapshot-cache.ts';

/** Python in a child process: starts it on demand, queues requests, and replaces it when needed. */
export class Sandbox implements Python {
  readonly #directory: string;
  readonly #cache: SnapshotCache;
  #process: SandboxProcess | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #saving: Promise<void> = Promise.resolve();
  #keepWarm = false;
  #closed = false;

  /** `directory` holds the built sandbox; `cacheFolder` is where its snapshot may be kept. */
  constructor(directory: string, cacheFolder: string) {
    this.#directory = realpathSync(directory);
    this.#cache = new SnapshotCache(cacheFolder, directory);
  }

  /** Starts Python in the background, now and whenever it has to be replaced. */
  warmUp(): void {
    this.#keepWarm = true;
    // A failure to start is reported by the first request that needs Python.
    this.#enqueue(() => this.#running()).catch(() => undefined);
  }

  async run(steps: Step[]): Promise<Run> {
    const response = await this.#ask({ op: 'run', steps, outputLimit: LIMITS.outputCharacters });
    if (response.type === 'stopped') return { outcomes: [], stopped: response.stop };
    const run = runSchema.safeParse(parseJson(response.json)).data;
    const whole = run && (run.stopped !== null || run.outcomes.length === steps.length);
    return whole ? run : { outcomes: [], stopped: 'crash' };
  }

  async read(texts: string[], question = ''): Promise<Reading[]> {
    const response = await this.#ask({ op: 'read', texts, question });
    if (response.type === 'reply') return readingsSchema.parse(parseJson(response.json)).readings;
    // Reading runs no code, so only text that is deep enough to overflow the parser can crash it.
    if (response.stop === 'crash')
      return texts.map(() => ({ kind: 'unreadable', reason: 'nesting' }));
    throw new UserError('Python stopped while it was reading the answer. Try again.');
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#process?.kill();
    await this.#saving;
  }

  #ask(request: Request): Promise<Response> {
    return this.#enqueue(async () => {
      const child = await this.#running();
      const response = await child.ask(JSON.stringify(request));
      // A run cut short by quitting says nothing about the answer, and must not become a verdict.
      this.#refuseIfClosed();
      if (!child.alive && this.#keepWarm) this.warmUp();
      return response;
    });
  }

  #enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #running(): Promise<SandboxProcess> {
    if (this.#process?.alive) return this.#process;
    try {
      return await this.#start(this.#cache.open()).catch(() => this.#start(undefined));
    } catch (error) {
      throw new UserError(`Python could not start: ${causeOf(error)}.`);
    }
  }

  async #start(snapshot: number | undefined): Promise<SandboxProcess> {
    try {
      this.#refuseIfClosed();
      this.#process = new SandboxProcess(this.#directory, snapshot, (bytes) => {
        this.#saving = this.#cache.save(bytes);
      });
    } finally {
      if (snapshot !== undefined) closeSync(snapshot);
    }
    await this.#process.ready;
    return this.#process;
  }

  #refuseIfClosed(): void {
    if (this.#closed) throw new UserError('Python has been shut down.');
  }
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
