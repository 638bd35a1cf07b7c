import { writeCourse } from '../course/new-course.ts';
import { UserError } from '../text/user-error.ts';
import { visibleLine } from '../text/visible.ts';
import { BUILT_IN_ID } from './built-in.ts';
import type { Options } from './context.ts';
import { packagePath } from './folders.ts';
import { invocation } from './invocation.ts';
import { printJson, printLines, shellWord } from './output.ts';

export function newCourse(folder: string, { json }: Options): void {
  if (folder.trim() === '') throw new UserError('Give the new course a folder: new my-course');
  const files = writeCourse(folder, packagePath('template'), BUILT_IN_ID);
  const { here } = invocation();
  const word = shellWord(folder);
  if (json) printJson({ files });
  else {
    const lines = [
      ...files.map((file) => `Wrote ${file}`),
      '',
      `Take it:              ${here} --course ${word}`,
      `Check it as you edit: ${here} verify --watch ${word}`,
    ];
    printLines(lines.map(visibleLine));
  }
}
