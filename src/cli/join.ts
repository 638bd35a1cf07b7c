import { existsSync } from 'node:fs';
import { loadAssignment } from '../classroom/assignment.ts';
import { writeDocument } from '../classroom/document.ts';
import { RoomClient, Unreachable } from '../classroom/room/client.ts';
import { Link } from '../classroom/room/link.ts';
import { parseAddress, Refusal, ROOM_LIMITS, ROOM_PREFIX } from '../classroom/room/protocol.ts';
import { type Seat, seatFor } from '../classroom/room/seat.ts';
import { Dialogue } from '../plain/dialogue.ts';
import { SHARED } from '../plain/standing.ts';
import { say } from '../text/prose.ts';
import { UserError } from '../text/user-error.ts';
import { writeTextFile } from '../text/write-file.ts';
import type { Options } from './context.ts';
import { dataFolder } from './folders.ts';
import { writeHandIn } from './handin.ts';
import { askName } from './homework.ts';
import { interact } from './interact.ts';
import { outputWidth, print } from './output.ts';
import { openAssignment, usable } from './source.ts';

export async function join(url: string, given: Options): Promise<void> {
  const address = parseAddress(url);
  const dialogue =
    given.learner === undefined
      ? new Dialogue(process.stdin, process.stdout, outputWidth())
      : undefined;
  try {
    if (dialogue) dialogue.tell(SHARED);
    const name =
      (dialogue ? await askName(dialogue, given, 'Your name') : given.learner)?.trim() ?? '';
    if (name.length > ROOM_LIMITS.nameCharacters)
      throw new UserError(
        `In a room, a name has a limit of ${ROOM_LIMITS.nameCharacters} characters.`,
      );
    const seat = seatFor(dataFolder('seats'), address.code, name);
    const client = new RoomClient(address, seat.token);
    await fetchLessons(client, name, seat);

    const { assignment, common } = openAssignment(seat.lessons);
    const options = { ...given, learner: name, course: seat.lessons, inRoom: true };
    const link = new Link(client, common, name);
    await interact(options, () => undefined, {
      dialogue,
      link,
      greet(_, log) {
        link.hear(log.history());
        log.onAppend = (entry) => link.hear([entry]);
        link.start();
      },
      async farewell(tutor, log) {
        await link.stop();
        if (link.unsent === 0) return;
        print([
          say(
            'The host may not have all of your work. Join again when you can, or hand it in as a file.',
          ),
        ]);
        writeHandIn(assignment, tutor, log, options);
      },
    }).finally(() => link.stop());
  } finally {
    dialogue?.close();
  }
}

/** Somebody who has been in the room can go on without the host. */
async function fetchLessons(client: RoomClient, name: string, { lessons }: Seat): Promise<void> {
  try {
    const assignment = await client.join(name);
    if (!assignment.id.startsWith(ROOM_PREFIX))
      throw new UserError('What the host sent is not the lessons of a room.');
    usable(loadAssignment(assignment, 'the room'), 'from the host');
    writeTextFile(lessons, writeDocument(assignment));
  } catch (error) {
    if (!(error instanceof Unreachable || error instanceof Refusal)) throw error;
    if (existsSync(lessons)) return;
    const advice =
      ' Check the address, and that you are on the same network. Or ask the host for the lessons as a file.';
    throw new UserError(error.message + (error instanceof Unreachable ? advice : ''));
  }
}
