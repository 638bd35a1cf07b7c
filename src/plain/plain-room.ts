/** A learner's side of a room in plain mode: two more commands, and word of what happens. */

import type { Asked, Link } from '../classroom/room/link.ts';
import { kindNamed } from '../exercises/exercise.ts';
import { say } from '../text/prose.ts';
import { leadOf } from '../tutor/steps.ts';
import type { Tutor } from '../tutor/tutor.ts';
import type { Dialogue } from './dialogue.ts';
import { PLAIN_LOOK } from './look.ts';
import { takesLines } from './plain-lesson.ts';
import { revealedBlocks, sendAnswer } from './room-question.ts';

export function attachRoom(link: Link, tutor: Tutor, dialogue: Dialogue): void {
  dialogue.tell(say('At any time, type :hand to raise or lower your hand.'));
  let told = { trouble: undefined as string | undefined, id: 0, revealed: false };
  link.onChange = () => {
    const { trouble, asked } = link;
    if (trouble !== told.trouble)
      dialogue.tell(say({ text: trouble ?? 'The host can be reached again.' }));
    if (asked?.revealed && !(told.revealed && told.id === asked.id))
      dialogue.tell(say('The host has shown the answer. Type :room to see it.'));
    else if (asked && asked.id !== told.id)
      dialogue.tell(say('The host asks everybody a question. Type :room to answer it.'));
    told = { trouble, id: asked?.id ?? 0, revealed: asked?.revealed ?? false };
  };

  dialogue.commands.set(':hand', async () => {
    link.toggleHand();
    dialogue.tell(say(link.hand ? 'Your hand is up.' : 'Your hand is down.'));
  });
  dialogue.commands.set(':room', async () => {
    const { asked } = link;
    if (asked) await dialogue.reporting(() => answer(asked, link, tutor, dialogue));
    dialogue.tell(say(asked ? 'Back to where you were.' : 'The host is not asking anything.'));
  });
}

async function answer(asked: Asked, link: Link, tutor: Tutor, dialogue: Dialogue): Promise<void> {
  const { exercise } = asked;
  const kind = kindNamed(exercise.kind);
  dialogue.tell(...leadOf(exercise, tutor.course), ...kind.question(exercise));
  if (asked.revealed) return dialogue.tell(...(await revealedBlocks(asked, tutor, PLAIN_LOOK)));

  const several = takesLines(exercise);
  dialogue.tell(
    say(kind.howToAnswer(exercise), several ? ' End with a line that holds only a dot.' : ''),
  );
  const lines: string[] = [];
  do {
    const line = await dialogue.ask('room> ');
    if (line === undefined) return;
    if (several && line.trim() === '.') break;
    lines.push(line);
  } while (several);
  dialogue.tell(...(await sendAnswer(asked, lines.join('\n'), link, tutor, PLAIN_LOOK)));
}
