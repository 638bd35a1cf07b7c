import { spawnSync } from 'node:child_process';

export const BIN = 'bin/pytruthy.js';

/** A folder of this run's own, which the program takes for its data and cache. */
export const HOME = process.env.PYTRUTHY_HOME ?? '';

/** Milliseconds that the built program takes, start-up included. */
export function timeProgram(args: string[], statuses = [0]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    maxBuffer: 2 ** 28,
  });
  if (!statuses.includes(status ?? -1))
    throw new Error(`${args[0]} ended with ${status}: ${stderr}`);
  return performance.now() - start;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)] ?? Number.NaN;
}

export function spread(milliseconds: readonly number[]): string {
  const at = (share: number): string => percentile(milliseconds, share).toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, of ${milliseconds.length}`;
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(1)} s`;
}
