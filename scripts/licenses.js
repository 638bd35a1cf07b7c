import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PYTHON =
  'Pyodide holds CPython, copyright the Python Software Foundation: https://docs.python.org/3/license.html';

/**
 * The name, licence and licence text of each package that the files come from.
 * @param {string[]} files
 * @returns {string}
 */
export function licensesOf(files) {
  const folders = files.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const {
      name,
      version,
      license,
      homepage = '',
    } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    const text = file ? readFileSync(join(folder, file), 'utf8').trim() : homepage;
    return `${name} ${version} (${license})\n\n${text}`;
  });
  return `${[...notices, PYTHON].join(`\n\n${'-'.repeat(78)}\n\n`)}\n`;
}
