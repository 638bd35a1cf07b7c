/** Checks a course by running it. */

import { type Exercise, kindNamed } from '../exercises/exercise.ts';
import { BrokenExercise, isPython, type Report } from '../exercises/kind.ts';
import { describeStop, errorLine } from '../exercises/run-feedback.ts';
import { agrees, echoOf, parseTranscript, stepsFor } from '../exercises/transcript.ts';
import type { Python } from '../python/python.ts';
import { type Block, codeBlocksIn } from '../text/prose.ts';
import type { Course, Findings, Page } from './course.ts';

interface Checker {
  python: Python;
  report: Report;
  warn: Report;
}

export async function verifyCourse(course: Course, python: Python): Promise<Findings> {
  const findings: Findings = { problems: [], warnings: [] };
  const checkerFor = (file: string): Checker => ({
    python,
    report: (line, message) => findings.problems.push({ file, line, message }),
    warn: (line, message) => findings.warnings.push({ file, line, message }),
  });

  for (const { file, blocks } of [course.introduction, ...course.misconceptions]) {
    await verifyProse(blocks, checkerFor(file));
  }
  for (const lesson of course.lessons) {
    const checker = checkerFor(lesson.file);
    for (const page of lesson.pages) await verifyProse(proseOf(page), checker);
    for (const exercise of lesson.exercises) await verifyExercise(exercise, checker);
  }
  return findings;
}

/** All that a page says, in order, apart from the code that its exercises ask about. */
function proseOf({ parts }: Page): Block[] {
  return parts.flatMap((part) => {
    if (part.type !== 'exercise') return part.blocks;
    const { exercise } = part;
    const remarks = [...exercise.ifs, ...(exercise.kind === 'code' ? exercise.mistakes : [])];
    return [
      ...exercise.prompt,
      ...exercise.hints.flat(),
      ...remarks.flatMap((remark) => remark.feedback),
      ...exercise.why,
    ];
  });
}

async function verifyProse(prose: Block[], checker: Checker): Promise<void> {
  const { python, report, warn } = checker;
  const blocks = codeBlocksIn(prose);
  for (const { text, line = 1 } of blocks.filter(isPython)) {
    const { outcomes } = await python.run([{ source: text, want: 'syntax' }]);
    const error = outcomes[0]?.error;
    if (error) report(line + (error.at?.line ?? 0), `This is not valid Python: ${error.message}.`);
  }

  const transcripts = blocks.filter((block) => block.language === 'pycon');
  for (const { needs, line = 1 } of transcripts) {
    if (needs && !python.hasPackages)
      warn(line, `This transcript needs ${needs}. Only "verify --python" checks it.`);
  }
  const examples = transcripts.flatMap((block) =>
    block.needs && !python.hasPackages ? [] : parseTranscript(block, report),
  );
  if (examples.length === 0) return;

  const { outcomes, stopped } = await python.run(stepsFor(examples));
  if (stopped) {
    const cut = examples[Math.max(0, outcomes.length - 1)];
    report(cut?.line ?? 1, `This transcript ${describeStop(stopped, python.seconds)}.`);
    return;
  }
  for (const [at, example] of examples.entries()) {
    const outcome = outcomes[at];
    if (!outcome || (await agrees(example, outcome, python))) continue;
    const ending = outcome.error ? errorLine(outcome.error) : echoOf(outcome);
    const claim = quote([example.shown, example.raises].filter(Boolean).join('\n'));
    const truth = quote(outcome.stdout + ending);
    report(example.line, `The transcript shows ${claim}, but Python shows ${truth}.`);
  }
}

function quote(text: string): string {
  return text ? `"${text.trimEnd().replaceAll('\n', '\\n')}"` : 'nothing';
}

async function verifyExercise(exercise: Exercise, { python, report }: Checker): Promise<void> {
  const kind = kindNamed(exercise.kind);
  if (kind.check) return kind.check(exercise, python, report);
  try {
    const solution = await kind.solution(exercise, python);
    if ((await kind.grade(exercise, solution, python)).verdict !== 'right') {
      report(exercise.line, `Its own answer, ${quote(solution)}, is not graded as right.`);
    }
    for (const { answer, line } of exercise.ifs) {
      const { verdict } = await kind.grade(exercise, answer, python);
      if (verdict !== 'wrong') report(line, `This If can never show: its answer is ${verdict}.`);
    }
  } catch (error) {
    if (!(error instanceof BrokenExercise)) throw error;
    report(exercise.line, `"${exercise.id}" has no answer. ${error.message}`);
  }
}
