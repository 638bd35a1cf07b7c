import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const ASSIGNMENT = resolve('test/fixtures/assignment-v1.json');
export const HAND_IN = readFileSync('test/fixtures/handin-v1.json', 'utf8');

/** A hand-in for that assignment. Each answer is `[exercise, text]`, which the file calls right. */
export function handInOf(name: string, answers: string[][], more = {}) {
  const { at, ...base } = JSON.parse(HAND_IN);
  const events = answers.map(([exercise, answer], number) => ({
    type: 'attempt',
    at,
    id: `${name}/${number}`,
    exercise,
    answer,
    verdict: 'right',
  }));
  return JSON.stringify({ ...base, at, name, studentId: null, events, ...more });
}

/** Made by Python's zipfile, so that the reader meets another program's work. */
export function zipOf(files: Record<string, string | Buffer>) {
  const script = `import io, json, sys, zipfile
made = io.BytesIO()
with zipfile.ZipFile(made, 'w', zipfile.ZIP_DEFLATED) as archive:
    for name, content in json.load(sys.stdin): archive.writestr(name, bytes.fromhex(content))
sys.stdout.buffer.write(made.getvalue())`;
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('hex'),
  ]);
  return execFileSync('python3', ['-c', script], { input: JSON.stringify(entries) });
}
