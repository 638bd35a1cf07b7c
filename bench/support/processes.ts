import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const MILLISECONDS_PER_TICK = 10;

/** A process and its children. */
function familyOf(pid: number): { pid: number; kilobytes: number }[] {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([own, parent]) => own === pid || parent === pid)
    .map(([own = 0, , kilobytes = 0]) => ({ pid: own, kilobytes }));
}

/** The resident megabytes of a process and its children. What they share counts for each. */
export function megabytesOf(pid: number): number {
  return familyOf(pid).reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024;
}

/** What a process and its children have used so far. Only Linux tells it so finely. */
export function processorMillisecondsOf(pid: number): number {
  const ticks = familyOf(pid).flatMap((one) =>
    readFileSync(`/proc/${one.pid}/stat`, 'utf8').replace(/.*\) /, '').split(' ').slice(11, 13),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) * MILLISECONDS_PER_TICK;
}
