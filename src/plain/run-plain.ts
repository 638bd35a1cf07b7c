import type { Link } from '../classroom/room/link.ts';
import type { Python } from '../python/python.ts';
import type { Start } from '../tutor/start.ts';
import type { Tutor } from '../tutor/tutor.ts';
import type { Dialogue } from './dialogue.ts';
import { runPlain } from './plain-course.ts';
import { PlainPlayground } from './plain-playground.ts';
import { attachRoom } from './plain-room.ts';

export interface LearnerParts {
  tutor: Tutor;
  /** A Python that keeps its names. */
  playground: Python;
  seed: string;
  /** Undefined is the course map. */
  start?: Start | 'playground';
  /** To the host, in a live room. */
  link?: Link;
}

/** Runs plain mode until the learner quits, or their input ends. */
export async function runPlainMode(
  { tutor, playground, seed, start, link }: LearnerParts,
  dialogue: Dialogue,
): Promise<void> {
  if (link) attachRoom(link, tutor, dialogue);
  const prompt = new PlainPlayground(playground, dialogue);
  const running =
    start === 'playground'
      ? prompt.run()
      : runPlain({ tutor, dialogue, playground: prompt }, seed, start);
  await running.finally(() => dialogue.close());
}
