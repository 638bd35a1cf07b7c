import type { Python } from '../python/python.ts';
import { type Block, inOneLine, listing, say } from '../text/prose.ts';
import { explainTrial } from './code-feedback.ts';
import { parseCodeQuestion } from './code-question.ts';
import { type Expectation, expectationsOf, failAlike, type Trial, tryCode } from './code-tests.ts';
import { isPython, type Kind, type Remark, right, unreadable, wrong } from './kind.ts';
import { showPrinted } from './run-feedback.ts';
import { type Example, parseTranscript } from './transcript.ts';

export interface Code {
  kind: 'code';
  prompt: Block[];
  starter: string;
  tests: Example[];
  solutions: { line: number; source: string }[];
  mistakes: (Remark & { source: string })[];
}

function expectations({ tests, solutions }: Code, python: Python): Promise<Expectation[]> {
  return expectationsOf(tests, solutions[0]?.source ?? '', python);
}

/** What the code printed beyond what the tests asked for. */
function strayOutput({ loading, results }: Trial): string {
  const unasked = results.filter(({ expectation }) => expectation.prints === '');
  return (loading?.stdout ?? '') + unasked.map(({ outcome }) => outcome.stdout).join('');
}

export const code: Kind<Code> = {
  sections: ['tests', 'solution', 'mistake', 'rules'],

  parse(source, report) {
    const question = parseCodeQuestion(source, report);
    const named = (name: string): typeof source.sections =>
      source.sections.filter((section) => section.name === name);
    const blocksOf = (name: string): Block[] => named(name).flatMap((section) => section.blocks);

    const tests = blocksOf('tests').flatMap((block) =>
      block.type === 'code' ? parseTranscript(block, report) : [],
    );
    if (tests.length === 0) report(source.line, 'Add "### Tests" with a ```pycon transcript.');

    const solutions = blocksOf('solution')
      .filter(isPython)
      .map((block) => ({ line: block.line ?? source.line, source: block.text }));
    if (solutions.length === 0) report(source.line, 'Add "### Solution" with a ```python block.');

    const mistakes = named('mistake').flatMap(({ line, blocks, misconception }) => {
      const sample = blocks.find(isPython);
      if (!sample) report(line, 'A Mistake needs a ```python block that makes the mistake.');
      const feedback = blocks.filter((block) => block !== sample);
      return sample ? { line, misconception, feedback, source: sample.text } : [];
    });

    if (!question) return undefined;
    const prompt = [...question.prompt, ...question.after];
    return { kind: 'code', prompt, starter: question.code, tests, solutions, mistakes };
  },

  code: ({ starter }) => starter,
  question: ({ prompt, starter }) => [...prompt, listing(starter, 'python')],
  howToAnswer: () => 'Give the whole of the code, with your changes.',

  async grade(exercise, answer, python) {
    if (answer.trim() === '') return unreadable(say('There is no code to test yet.'));
    const expected = await expectations(exercise, python);
    const trial = await tryCode(answer, expected, python);
    if (trial.passed) return right(say('All tests pass.'), ...showPrinted(strayOutput(trial)));

    const explanation = explainTrial(trial, answer, python.seconds);
    // Two runs that never got as far as a test would look alike, whatever their reasons.
    for (const mistake of trial.results.length > 0 ? exercise.mistakes : []) {
      if (failAlike(trial, await tryCode(mistake.source, expected, python))) {
        return { ...wrong([mistake]), feedback: [...explanation, ...mistake.feedback] };
      }
    }
    return wrong([], ...explanation);
  },

  solution: async ({ solutions }) => solutions[0]?.source ?? '',
  present: (_, solution) => [listing(solution, 'python')],

  /** The first test that fails, or all of them if none does. */
  async program(exercise, answer, python) {
    const source = answer ?? exercise.starter;
    const { results } = await tryCode(source, await expectations(exercise, python), python);
    const failed = results.findIndex((result) => result.fault);
    const tests = exercise.tests.slice(0, failed < 0 ? results.length : failed + 1);
    return { entries: [source, ...tests.map((test) => test.source)], from: failed + 1 };
  },

  async check(exercise, python, report) {
    const expected = await expectations(exercise, python);
    const passes = async (source: string): Promise<boolean> =>
      (await tryCode(source, expected, python)).passed;

    if (await passes(exercise.starter)) {
      report(exercise.line, 'The starter passes every test. Add a test that it fails.');
    }
    for (const { line, source } of exercise.mistakes) {
      if (await passes(source))
        report(line, 'This Mistake passes every test. Add one that it fails.');
    }
    for (const { line, source } of exercise.solutions) {
      const trial = await tryCode(source, expected, python);
      if (!trial.passed)
        report(
          line,
          `This solution fails. ${inOneLine(explainTrial(trial, source, python.seconds))}`,
        );
    }
  },
};
