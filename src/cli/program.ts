import { Command } from 'commander';
import { version } from '../../package.json';
import { TOPICS } from '../quiz/topics.ts';
import { UserError } from '../text/user-error.ts';
import { visible } from '../text/visible.ts';
import { suggestion } from '../text/words.ts';
import { USUAL_QUIZ_SIZE } from '../tutor/quiz-plan.ts';
import { answer } from './answer.ts';
import { explain } from './explain.ts';
import { learn } from './learn.ts';
import { list } from './list.ts';
import { newCourse } from './new.ts';
import { progress } from './progress.ts';
import { quiz } from './quiz.ts';
import { reset } from './reset.ts';
import { review } from './review.ts';
import { show } from './show.ts';
import { verify } from './verify.ts';

const OWN_PYTHON = [
  '--python <path>',
  'use your own Python (3.10 or later) and its packages. This is NOT sandboxed: the code can do all that you can',
] as const;

const LEADING_MINUS = '(Text that starts with a minus needs "--" before it.)';

const EXAMPLES = `
Examples:
  pytruthy                       open the course map
  pytruthy learn short-circuit   go straight to a lesson
  pytruthy explain "[] or 0"     see why it is true or false
  pytruthy --learner "Sam"       keep separate progress on a shared computer

Exit status: 0 fine or right, 1 not right or problems found, 2 wrong usage.`;

export function createProgram(): Command {
  const program = new Command('pytruthy')
    .description('Learn how Python decides what is true. Real Python checks your answers.')
    .usage('[options] [command]')
    .version(version)
    .option(
      '--course <path>',
      'a folder of lessons, one .md file or an assignment, instead of the built-in course',
    )
    .option('--learner <name>', 'whose progress to use (default: your user name)')
    .option('--plain', 'a line at a time, without colour: for screen readers and pipes')
    .helpCommand(true)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(visible(text)) })
    .exitOverride()
    .addHelpText('after', EXAMPLES);

  const scriptable = (usage: string, description: string): Command =>
    program.command(usage).description(description).option('--json', 'print one JSON document');

  program
    .command('learn [id]')
    .description('open a lesson, or go straight to an exercise')
    .action((id, _, command) => learn(id, command.optsWithGlobals()));
  scriptable('list', 'list the lessons and their exercises').action((_, command) =>
    list(command.optsWithGlobals()),
  );
  scriptable('show <id>', 'print a lesson or an exercise')
    .option('--solution', 'print the solution too; this is logged as a reveal')
    .action((id, _, command) => show(id, command.optsWithGlobals()));
  scriptable('answer <id> [text...]', 'grade one answer and log it')
    .option('--file <path>', 'take the answer from a file; - is standard input')
    .showHelpAfterError(LEADING_MINUS)
    .action((id, words, _, command) => answer(id, words, command.optsWithGlobals()));
  scriptable('quiz', 'take a quiz of generated questions')
    .option('--count <n>', `how many questions (default: ${USUAL_QUIZ_SIZE})`)
    .option('--seed <text>', 'the same seed gives the same questions, on any computer')
    .option('--topic <name>', `${TOPICS.join(', ')}, or the id of a misconception`)
    .option('--level <n>', 'keep to one level, from 1 to 3')
    .option('--print', 'write a paper quiz as Markdown, with its key')
    .option('--placement', 'answer 12 questions to find which lessons to take')
    .action((_, command) => quiz(command.optsWithGlobals()));
  scriptable('review', 'go over what is due today').action((_, command) =>
    review(command.optsWithGlobals()),
  );
  scriptable('progress', 'show where you stand').action((_, command) =>
    progress(command.optsWithGlobals()),
  );
  scriptable('reset [id]', 'start an exercise, a lesson or the course again')
    .option('-y, --yes', 'do not ask first')
    .action((id, _, command) => reset(id, command.optsWithGlobals()));
  scriptable(
    'explain [code...]',
    'show each truth test that some Python makes; with no code, open a playground',
  )
    .option('--file <path>', 'take the code from a file; - is standard input')
    .option(...OWN_PYTHON)
    .showHelpAfterError(LEADING_MINUS)
    .action((words, _, command) => explain(words, command.optsWithGlobals()));
  const signed = (command: Command): Command =>
    command
      .option('--out <path>', 'where to write the hand-in (default: in this folder)')
      .option('--name <name>', 'your name, as your teacher knows it')
      .option('--student-id <id>', 'your student id');
  signed(
    program
      .command('homework <assignment>')
      .description('work on an assignment, and write its hand-in'),
  ).action(async (path, _, command) =>
    (await import('./homework.ts')).homework(path, command.optsWithGlobals()),
  );
  signed(scriptable('handin <assignment>', 'write the file to hand in')).action(
    async (path, _, command) =>
      (await import('./handin.ts')).handin(path, command.optsWithGlobals()),
  );
  scriptable('assign <lessons...>', 'write an assignment of lessons or single exercises')
    .requiredOption('--out <path>', 'the file to write')
    .option('--title <text>', 'what to call it')
    .option('--due <date>', 'an ISO date or time: 2027-03-04, 2027-03-04T17:00')
    .option('--drills <n>', 'add generated questions, different for each student')
    .option('--force', 'replace a file that is already there')
    .action(async (ids, _, command) =>
      (await import('./assign.ts')).assign(ids, command.optsWithGlobals()),
    );
  const reporting = (command: Command): Command =>
    command
      .option('--roster <path>', 'a class list as CSV, to see who is missing')
      .option('--csv <path>', 'where to write the grade book')
      .option('--html <path>', 'where to write the report, as one web page');
  reporting(
    scriptable('grade <assignment> <paths...>', 'grade hand-ins afresh: files, folders or zips'),
  ).action(async (path, paths, _, command) =>
    (await import('./grade.ts')).grade(path, paths, command.optsWithGlobals()),
  );
  reporting(
    program.command('host [lessons...]').description('open a live room on the local network'),
  )
    .option('--port <n>', 'the port to listen on; 0 takes any that is free')
    .option('--bind <address>', 'listen on this address alone')
    .option('--title <text>', 'what to call the room')
    .option('--new', 'start a new room, even if there is a recent one to resume')
    .option('--resume', 'resume the last room with these lessons, however old')
    .action(async (ids, _, command) =>
      (await import('./host.ts')).host(ids, command.optsWithGlobals()),
    );
  program
    .command('join <url>')
    .description('join a live room')
    .action(async (url, _, command) =>
      (await import('./join.ts')).join(url, command.optsWithGlobals()),
    );
  scriptable('new <folder>', 'start a course of your own').action((folder, _, command) =>
    newCourse(folder, command.optsWithGlobals()),
  );
  scriptable('verify [path]', 'check a course by running it')
    .option('--watch', 'check again each time a file is saved')
    .option(...OWN_PYTHON)
    .action((path, _, command) => verify(path, command.optsWithGlobals()));

  // Set after the commands are made, so that they do not inherit it.
  return program.allowExcessArguments().action((options) => {
    const [word] = program.args;
    if (word === undefined) return learn(undefined, options);
    const nearest = suggestion(
      word,
      program.commands.map((command) => command.name()),
    );
    throw new UserError(`There is no command "${word}".${nearest} --help lists them all.`);
  });
}
