// Imports run down the layers, never up. Biome's noImportCycles covers circles within a layer.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const LAYERS = [
  'cli',
  'ui',
  'plain',
  'classroom',
  'tutor',
  'quiz',
  'course',
  'exercises',
  'progress',
  'python',
  'text',
];
const DRAWING = /^(ink|react|chalk)(\/|$)/;
const root = process.argv[2] ?? 'src';

/** @param {string} path */
function layerOf(path) {
  return LAYERS.indexOf(relative(root, path).split(sep)[0] ?? '');
}

/**
 * @param {string} file
 * @returns {string[]}
 */
function faultsOf(file) {
  const layer = layerOf(file);
  if (layer < 0) return ['is in no known layer'];
  const source = readFileSync(file, 'utf8');
  const faults = [];
  for (const [, target = ''] of source.matchAll(/(?:\bfrom |^import |\bimport\()'([^'\s]+)'/gm)) {
    const other = target.startsWith('.') ? layerOf(join(dirname(file), target)) : -1;
    if (other >= 0 && other < layer) faults.push(`imports upward: ${target}`);
    if (DRAWING.test(target) && layer > LAYERS.indexOf('ui')) faults.push(`imports ${target}`);
  }
  if (layer > LAYERS.indexOf('plain') && /process\.std(out|err)|console\./.test(source)) {
    faults.push('writes to the terminal');
  }
  return faults;
}

const files = readdirSync(root, { recursive: true })
  .map((name) => join(root, String(name)))
  .filter((file) => /\.tsx?$/.test(file));
const problems = files.flatMap((file) => faultsOf(file).map((fault) => `${file} ${fault}`));

for (const problem of problems) console.error(problem);
console.log(`Imports: ${files.length} files, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
