import { expect, test } from 'vitest';
import { loadCourse } from '../../src/course/load.ts';
import { verifyCourse } from '../../src/course/verify.ts';
import { folderWith, MINI } from '../support/files.ts';
import { python } from '../support/python.ts';
import { fenced } from '../support/tutor.ts';

async function problemsIn(text: string, name = 'a.md') {
  const loaded = loadCourse(folderWith({ 'b.md': 'Text', [name]: text }));
  expect(loaded.problems).toEqual([]);
  const { problems } = await verifyCourse(loaded.course, python);
  return problems.map(({ line, message }) => `${line}: ${message}`);
}

const transcript = (text: string) => fenced(text, 'pycon');

test('a sound course has no problems', async () => {
  expect(await verifyCourse(loadCourse(MINI).course, python)).toEqual({
    problems: [],
    warnings: [],
  });
});

test.each([
  '>>> def f():\n...     print(1)\n...     return 2\n...\n>>> f()\n1\n2',
  '>>> def f():\n...\treturn 2\n>>> f()\n2',
  '>>> None\n>>> {2, 1}\n{2, 1}',
  '>>> object()\n<object object at 0x7f00>',
  '>>> 1 / 0\nTraceback (most recent call last):\n  ...\nZeroDivisionError: any wording',
  '>>> 1 / 0\nZeroDivisionError: no traceback line',
  ">>> print('TypeError: only text')\nTypeError: only text",
])('a true transcript passes: %j', async (text) => {
  expect(await problemsIn(transcript(text))).toEqual([]);
});

test('every false line of a transcript is reported', async () => {
  expect(
    await problemsIn(transcript(">>> bool('0')\nFalse\n>>> 0 or 0\n>>> 1 / 0\n0\n>>> True\n1")),
  ).toEqual([
    '2: The transcript shows "False", but Python shows "True".',
    '4: The transcript shows nothing, but Python shows "0".',
    '5: The transcript shows "0", but Python shows "ZeroDivisionError: division by zero".',
    '7: The transcript shows "1", but Python shows "True".',
  ]);
});

test('names carry on within a page and no further', async () => {
  const use = transcript('>>> x\n1');
  expect(await problemsIn(`${transcript('>>> x = 1')}${use}## Next\n${use}`)).toEqual([
    expect.stringMatching(/^10: .*NameError/),
  ]);
});

test('misconceptions and Python blocks are checked too', async () => {
  const text = `## a-belief\n${transcript('>>> 1\n2')}${fenced('x = 1\nif x')}`;
  expect(await problemsIn(text, 'misconceptions.md')).toEqual([
    expect.stringMatching(/^8: This is not valid Python/),
    expect.stringMatching(/^3: The transcript/),
  ]);
});

test('a starter or Mistake that passes and a solution that fails are reported', async () => {
  const [good, bad] = [fenced('x = 1'), fenced('x = 2')];
  const text = `::: code a\n${good}### Tests\n${transcript('>>> x\n1')}### Solution\n${good}${bad}### Mistake\n${good}:::`;
  expect(await problemsIn(text)).toEqual([
    expect.stringMatching(/^1: The starter passes/),
    expect.stringMatching(/^17: This Mistake passes/),
    expect.stringMatching(/^14: This solution fails.*Expected 1; Got 2/),
  ]);
});

test('a question with no key, and an If on the right answer, are reported', async () => {
  const text = `::: predict a\n${fenced('1 +')}:::\n::: predict b\n${fenced('1')}### If \`1\`\nNo.\n:::`;
  expect(await problemsIn(text)).toEqual([
    expect.stringMatching(/^1: "a" has no answer.*not valid Python/),
    expect.stringMatching(/^10: This If can never show/),
  ]);
});
