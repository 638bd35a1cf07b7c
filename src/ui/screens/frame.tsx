import { Box, Text } from 'ink';
import { type ReactElement, useLayoutEffect } from 'react';
import { fit, padTo, widthOf } from '../../plain/cells.ts';
import { layOut } from '../../plain/layout.ts';
import type { Look, Token } from '../../plain/look.ts';
import { say } from '../../text/prose.ts';
import { count } from '../../text/words.ts';
import type { KeyHint } from '../fields/field.ts';
import { useStage } from '../stage.ts';
import { arrange, type Content, type Viewport } from '../viewport.ts';

export const MARGIN = 1;

interface FrameProps extends Content {
  title: Token[];
  /** Stands at the right of the title, already painted. */
  aside?: string;
  /** The most useful first. The last is always shown; the others as far as they fit. */
  keys: KeyHint[];
}

function titleRows(rows: number): number {
  return rows >= 18 ? 2 : 1;
}

export function bodyRows(rows: number): number {
  return Math.max(1, rows - titleRows(rows) - 2);
}

/** The parts that every screen has: a title, a body that scrolls, a status row and the keys. */
export function Frame({ title, aside = '', keys, ...content }: FrameProps): ReactElement {
  const { shell, look, width, rows, placeCursor } = useStage();
  const top = titleRows(rows);
  const space = bodyRows(rows);
  const warning = shell.notice ? [say({ text: shell.notice, role: 'wrong' })] : [];
  const notice = layOut(warning, width, look).slice(0, Math.max(0, space - 2));
  const height = space - notice.length;
  const viewport = arrange(content, height, shell.scrolling.offset);

  useLayoutEffect(() => {
    const { cursor } = viewport;
    shell.scrolling.extent = viewport;
    placeCursor(cursor && { row: top + cursor.row, column: MARGIN + cursor.column });
  });

  const titleWidth = width - (aside ? 2 + widthOf(aside) : 0);
  const status = [...shell.status, ...whatIsHidden(viewport, look)].filter(Boolean).join('  ');
  return (
    <Box flexDirection="column" paddingLeft={MARGIN}>
      <Lines
        height={top}
        lines={[padTo(fit(title, titleWidth, look), width - widthOf(aside)) + aside]}
      />
      <Lines height={height} lines={viewport.rows} />
      {notice.length > 0 && <Lines height={notice.length} lines={notice} />}
      <Lines height={1} lines={[fit([{ text: status, role: 'accent' }], width, look)]} />
      <Lines height={1} lines={[keyRow(keys, width, look)]} />
    </Box>
  );
}

function Lines({ lines, height }: { lines: string[]; height: number }): ReactElement {
  return (
    <Box height={height} flexShrink={0} flexDirection="column" overflowY="hidden">
      {lines.map((line, row) => (
        <Text key={row} wrap="truncate">
          {line || ' '}
        </Text>
      ))}
    </Box>
  );
}

function whatIsHidden(
  { offset, maxOffset, inputAbove, inputBelow }: Viewport,
  { glyphs }: Look,
): string[] {
  return [
    offset < maxOffset ? `${glyphs.down} PgDn for more` : '',
    offset > 0 ? `${glyphs.up} PgUp` : '',
    inputAbove + inputBelow > 0 ? `+${count(inputAbove + inputBelow, 'row')}` : '',
  ];
}

function keyRow(keys: KeyHint[], width: number, look: Look): string {
  const draw = (shown: KeyHint[], gap: string): string =>
    shown.map(([key, label]) => `${look.paint(key, 'strong')} ${label}`).join(gap);
  let shown = keys;
  while (shown.length > 2 && widthOf(draw(shown, '  ')) > width) shown = shown.toSpliced(-2, 1);
  return widthOf(draw(shown, '   ')) <= width ? draw(shown, '   ') : draw(shown, '  ');
}
