import type { ReactElement } from 'react';
import { overall } from '../../plain/content.ts';
import { layOut } from '../../plain/layout.ts';
import { lessonTable } from '../../plain/lesson-table.ts';
import { stateOf } from '../../tutor/summary.ts';
import { pointer } from '../fields/field.ts';
import { useStage } from '../stage.ts';
import { Frame } from './frame.tsx';

const ENTER_LABELS = { new: 'start', started: 'continue', done: 'open' };

export function CourseMap({ selected }: { selected: number }): ReactElement {
  const { controller, look, width } = useStage();
  const { course, progress } = controller.tutor;
  const lesson = course.lessons[selected];
  const state = lesson ? stateOf(lesson, progress) : 'new';
  const rows = lessonTable(course, progress, width - 2, look);
  const lines = rows.map(
    (row) => (row.lesson ? pointer(row.lesson === lesson, look) : '') + row.text,
  );
  const introduction = layOut(course.introduction.blocks, width, look);
  return (
    <Frame
      title={[{ text: course.title, role: 'strong' }]}
      aside={overall(course, progress)}
      above={[]}
      input={{ lines, focus: rows.findIndex((row) => row.lesson === lesson) }}
      below={introduction.length > 0 ? ['', ...introduction] : []}
      keys={[
        ['Enter', ENTER_LABELS[state]],
        [look.glyphs.arrows, 'choose'],
        ...(state === 'new' ? [] : [['A', 'redo the lesson'] as const]),
        ['Q', 'quit'],
        ['P', 'playground'],
        ['?', 'help'],
      ]}
    />
  );
}
