import { describeProblem, exercisesOf, type Problem } from '../course/course.ts';
import { loadCourse } from '../course/load.ts';
import { verifyCourse } from '../course/verify.ts';
import { visibleLine } from '../text/visible.ts';
import { count } from '../text/words.ts';
import { BUILT_IN_COURSE, type Options, openPython, using } from './context.ts';
import { printJson, printLines, warn } from './output.ts';

export async function verify(path: string | undefined, options: Options): Promise<void> {
  const loaded = loadCourse(path ?? options.course ?? BUILT_IN_COURSE);
  const checked = await using(openPython(options), (python) => verifyCourse(loaded.course, python));
  const problems = inFileOrder([...loaded.problems, ...checked.problems]);
  const warnings = inFileOrder([...loaded.warnings, ...checked.warnings]);
  const lessons = loaded.course.lessons.length;
  const exercises = exercisesOf(loaded.course).length;

  process.exitCode = problems.length > 0 ? 1 : 0;
  if (options.json) return printJson({ lessons, exercises, problems, warnings });
  for (const warning of warnings) warn(describeProblem(warning));
  const found = problems.length > 0 ? count(problems.length, 'problem') : 'no problems';
  printLines([
    ...problems.map((problem) => visibleLine(describeProblem(problem))),
    `${count(lessons, 'lesson')}, ${count(exercises, 'exercise')}: ${found}.`,
  ]);
}

function inFileOrder(problems: Problem[]): Problem[] {
  return problems.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}
