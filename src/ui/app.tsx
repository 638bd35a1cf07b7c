import { useStdout } from 'ink';
import { type ReactElement, useCallback, useSyncExternalStore } from 'react';
import { READABLE_WIDTH } from '../plain/layout.ts';
import { clamp } from '../text/numbers.ts';
import type { Controller } from './controller.ts';
import { CourseMap } from './screens/course-map.tsx';
import { MARGIN } from './screens/frame.tsx';
import { Help } from './screens/help.tsx';
import { LessonScreen } from './screens/lesson.tsx';
import { Menu } from './screens/menu.tsx';
import { PlaygroundScreen } from './screens/playground.tsx';
import { StepperScreen } from './screens/stepper.tsx';
import { type Stage, StageContext } from './stage.ts';

export function App(props: Pick<Stage, 'controller' | 'look' | 'placeCursor'>): ReactElement {
  const { controller } = props;
  const { stdout } = useStdout();
  const onResize = useCallback(
    (listener: () => void) => {
      stdout.on('resize', listener);
      return () => stdout.off('resize', listener);
    },
    [stdout],
  );
  const columns = useSyncExternalStore(onResize, () => stdout.columns);
  const rows = useSyncExternalStore(onResize, () => stdout.rows ?? 24);
  useSyncExternalStore(controller.subscribe, controller.version);

  const width = clamp(columns - 2 * MARGIN, 10, READABLE_WIDTH);
  return <StageContext value={{ ...props, width, rows }}>{screenOf(controller)}</StageContext>;
}

function screenOf({ overlay, screen }: Controller): ReactElement {
  if (overlay?.name === 'help') return <Help />;
  if (overlay?.name === 'menu') return <Menu selected={overlay.selected} />;
  if (overlay?.name === 'stepper') return <StepperScreen stepper={overlay} />;
  if (overlay) return <PlaygroundScreen state={overlay} />;
  return screen.name === 'map' ? (
    <CourseMap selected={screen.selected} />
  ) : (
    <LessonScreen state={screen.lesson} />
  );
}
