// Draws what a terminal shows as SVG, which moves without any script.
import type { IBufferCell, Terminal } from '@xterm/headless';

const [CELL, ROW, MARGIN] = [9, 19, 12];
const [BACKGROUND, FOREGROUND] = ['#16181d', '#dcdfe4'];
const PALETTE = ['#16181d', '#f07178', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2'];
/** Fonts draw these with gaps between them, so they become rectangles of this opacity. */
const BLOCKS: Record<string, number> = { '█': 1, '░': 0.3 };

export interface Shot {
  shapes: string;
  seconds: number;
}

export function shapesOf({ buffer: { active }, rows, cols }: Terminal): string {
  const shapes = [];
  for (let row = 0; row < rows; row++) {
    const line = active.getLine(active.baseY + row);
    const y = MARGIN + row * ROW;
    // Each character is placed by itself, as no font is sure to be there.
    const runs = new Map<string, { xs: number[]; text: string }>();
    for (let column = 0; column < cols; column++) {
      const cell = line?.getCell(column);
      const character = cell?.getChars().trim();
      if (!cell || !character) continue;
      const x = MARGIN + column * CELL;
      const style = styleOf(cell);
      const shade = BLOCKS[character];
      if (shade) {
        const box = `x="${x}" y="${y + 3}" width="${CELL}" height="${ROW - 5}"`;
        shapes.push(`<rect ${box} fill-opacity="${shade}"${style}/>`);
        continue;
      }
      const run = runs.get(style) ?? { xs: [], text: '' };
      runs.set(style, { xs: [...run.xs, x], text: run.text + character });
    }
    for (const [style, { xs, text }] of runs)
      shapes.push(`<text x="${xs.join(' ')}" y="${y + ROW - 4}"${style}>${escaped(text)}</text>`);
  }
  return shapes.join('\n');
}

function styleOf(cell: IBufferCell): string {
  const colour = cell.isFgPalette() && PALETTE[cell.getFgColor()];
  return [
    colour ? ` fill="${colour}"` : '',
    cell.isBold() ? ' font-weight="bold"' : '',
    cell.isItalic() ? ' font-style="italic"' : '',
    cell.isDim() ? ' opacity=".6"' : '',
  ].join('');
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** Where nothing may move, the first shot stays. */
export function svgOf(shots: Shot[], size: { cols: number; rows: number }, title: string): string {
  const [width, height] = [size.cols * CELL + 2 * MARGIN, size.rows * ROW + 2 * MARGIN];
  const total = shots.reduce((sum, { seconds }) => sum + seconds, 0);
  let elapsed = 0;
  const percent = (): string => `${((100 * elapsed) / total).toFixed(2)}%`;
  const motions = shots.map(({ seconds }, at) => {
    const from = percent();
    elapsed += seconds;
    const steps = `0%{opacity:0}${from}{opacity:1}${percent()},100%{opacity:0}`;
    return `@keyframes s${at}{${steps}}#s${at}{animation:s${at} ${total.toFixed(1)}s step-end infinite}`;
  });
  const groups = shots.map(
    ({ shapes }, at) => `<g id="s${at}" opacity="${at === 0 ? 1 : 0}">\n${shapes}\n</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" fill="${FOREGROUND}" font-size="15" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace">
<title>${escaped(title)}</title>
<style>
text{font-variant-ligatures:none}
@media (prefers-reduced-motion:no-preference){
${motions.join('\n')}
}
</style>
<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>
${groups.join('\n')}
</svg>
`;
}
