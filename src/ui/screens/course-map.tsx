import type { ReactElement } from 'react';
import { overall } from '../../plain/content.ts';
import { layOut } from '../../plain/layout.ts';
import { lessonTable } from '../../plain/lesson-table.ts';
import { mapNote } from '../../plain/standing.ts';
import { agendaOf } from '../../tutor/review-plan.ts';
import { stateOf } from '../../tutor/summary.ts';
import { pointer } from '../fields/field.ts';
import { useController, useStage } from '../stage.ts';
import { bodyRows, Frame } from './frame.tsx';

const ENTER_LABELS = { new: 'start', started: 'continue', done: 'open' };

export function CourseMap({ selected }: { selected: number }): ReactElement {
  const controller = useController();
  const { look, width, rows: height } = useStage();
  const { course, progress } = controller.tutor;
  const lesson = course.lessons[selected];
  const state = lesson ? stateOf(lesson, progress) : 'new';
  const rows = lessonTable(course, progress, width - 2, look);
  const lines = rows.map(
    (row) => (row.lesson ? pointer(row.lesson === lesson, look) : '') + row.text,
  );
  const note = mapNote(controller.tutor, 'Press L');
  const begun = course.lessons.some((one) => stateOf(one, progress) !== 'new');
  // A note takes the place of the introduction, but the offer of a first run goes with it.
  const introduction = layOut(note && begun ? [] : course.introduction.blocks, width, look);
  const below = [...introduction, ...layOut(note ? [note] : [], width, look)];
  const due = course.homework ? 0 : agendaOf(controller.tutor).due.length;
  return (
    <Frame
      title={[{ text: course.title, role: 'strong' }]}
      aside={overall(course, progress) + (due > 0 ? ` ${look.glyphs.dot} ${due} to review` : '')}
      above={[]}
      input={{ lines, focus: rows.findIndex((row) => row.lesson === lesson) }}
      below={
        below.length > 0 && lines.length + below.length !== bodyRows(height)
          ? ['', ...below]
          : below
      }
      keys={[
        ['Enter', ENTER_LABELS[state]],
        [look.glyphs.arrows, 'choose'],
        ...(course.homework
          ? []
          : ([
              ['Z', 'quiz'],
              ['R', 'review'],
            ] as const)),
        ['Q', 'quit'],
        ['P', 'playground'],
        ...(state === 'new' ? [] : [['A', 'redo the lesson'] as const]),
        ['Esc', 'menu'],
      ]}
    />
  );
}
