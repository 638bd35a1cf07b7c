import { type ReactElement, useMemo } from 'react';
import { bar, recapBlocks } from '../../plain/content.ts';
import { layOut } from '../../plain/layout.ts';
import type { Token } from '../../plain/look.ts';
import { tally } from '../../tutor/summary.ts';
import type { KeyHint } from '../fields/field.ts';
import type { LessonState } from '../lesson-state.ts';
import { useStage } from '../stage.ts';
import { exerciseContent, exerciseKeys } from './exercise.ts';
import { Frame } from './frame.tsx';

const ROOMY = 56;

/** The step of a lesson that is open: a page to read, an exercise, or the recap. */
export function LessonScreen({ state }: { state: LessonState }): ReactElement {
  const { controller, look, width } = useStage();
  const { course, progress } = controller.tutor;
  const { lesson, step, moves } = state.visit;
  const question = state.view?.question;
  const prose = useMemo(() => {
    if (step.type === 'recap') return [];
    return layOut(
      step.type === 'reading' ? step.blocks : [...step.lead, ...(question ?? [])],
      width,
      look,
    );
  }, [step, question, width, look]);

  const { solved, total } = tally(lesson.exercises, progress);
  const score = `${solved}/${total}`;
  const title: Token[] = [{ text: `${lesson.number}  ${lesson.title}`, role: 'strong' }];
  if (step.title && width >= ROOMY) title.push({ text: ` ${look.glyphs.dot} ${step.title}` });
  const header = { title, aside: width >= 70 ? `${bar(solved, total, 8, look)}  ${score}` : score };
  const back: KeyHint[] = moves.includes('back') ? [['Ctrl+P', 'back']] : [];
  const menu: KeyHint = ['Esc', 'menu'];

  switch (step.type) {
    case 'reading':
      return (
        <Frame
          {...header}
          above={prose}
          keys={[
            ...(state.actions.includes('run') ? [['R', 'run the code'] as const] : []),
            ['Enter', 'continue'],
            ...(state.visit.explainable ? [['Ctrl+T', 'step through'] as const] : []),
            ...back,
            ['?', 'help'],
            menu,
          ]}
        />
      );
    case 'exercise':
      return (
        <Frame
          {...header}
          {...exerciseContent(state, step.exercise, prose, width, look)}
          keys={[...exerciseKeys(state), ...back, menu]}
        />
      );
    case 'recap': {
      const onward = course.lessons[lesson.number] ? 'next lesson' : 'course map';
      const retry: KeyHint[] = moves.includes('missed') ? [['R', 'retry these']] : [];
      const first: KeyHint[] =
        state.onEnter === 'missed'
          ? [
              ['Enter', 'retry these'],
              ['N', onward],
            ]
          : [['Enter', onward], ...retry];
      return (
        <Frame
          {...header}
          above={layOut(recapBlocks(course, lesson, progress), width, look)}
          keys={[...first, ['A', 'redo the lesson'], ...back, menu]}
        />
      );
    }
  }
}
