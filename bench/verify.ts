// Times `verify` on the built-in course, and on ten copies of it.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOME, seconds, timeProgram } from './support/measure.ts';

const COPIES = 10;

const large = join(HOME, 'large');
mkdirSync(large);
cpSync('lessons/misconceptions.md', join(large, 'misconceptions.md'));
for (const file of readdirSync('lessons').filter((name) => /^\d/.test(name))) {
  const text = readFileSync(join('lessons', file), 'utf8');
  for (let copy = 0; copy < COPIES; copy++) {
    const renamed = text.replace(/^::: \w+ \S+$/gm, `$&-${copy}`);
    writeFileSync(join(large, file.replace('.md', `-${copy}.md`)), renamed);
  }
}

console.log(`${seconds(timeProgram(['verify']))}  the built-in course, with no cache`);
const once = timeProgram(['verify']);
console.log(`${seconds(once)}  the built-in course`);
const tenfold = timeProgram(['verify', large]);
console.log(
  `${seconds(tenfold)}  ${COPIES} copies of it (${(tenfold / once).toFixed(1)} times as long)`,
);
