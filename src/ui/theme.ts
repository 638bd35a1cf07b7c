import { Chalk } from 'chalk';
import { ASCII_GLYPHS, type Look, PLAIN_LOOK, type Role, UNICODE_GLYPHS } from '../plain/look.ts';
import { highlight } from './highlight.ts';

const chalk = new Chalk({ level: 2 });

type Styles = Record<Role, (text: string) => string>;

/** Only the terminal's own colours, and never white, black or yellow. Prose keeps the default. */
const ON_DARK: Styles = {
  code: chalk.cyan,
  strong: chalk.bold,
  emphasis: chalk.italic,
  muted: chalk.dim,
  right: chalk.green.bold,
  wrong: chalk.red.bold,
  accent: chalk.magenta.bold,
  keyword: chalk.magenta,
  string: chalk.green,
  constant: chalk.cyan,
};

const darkGreen = chalk.ansi256(28);

/** The cyan and green of many palettes are too pale for white. */
const ON_LIGHT: Styles = {
  ...ON_DARK,
  code: chalk.blue,
  constant: chalk.blue,
  string: darkGreen,
  right: darkGreen.bold,
};

/** `light` is what the terminal said of its background, if it has. */
export function lookFor(
  env: NodeJS.ProcessEnv,
  platform: NodeJS.Platform,
  light: boolean = /;(7|15)$/.test(env.COLORFGBG ?? ''),
): Look {
  const styles = light ? ON_LIGHT : ON_DARK;
  const look: Look = {
    ...PLAIN_LOOK,
    glyphs: hasUnicode(env, platform) ? UNICODE_GLYPHS : ASCII_GLYPHS,
    ornaments: true,
    numbersCode: true,
    foldsCode: true,
  };
  if (env.NO_COLOR || env.FORCE_COLOR === '0') return look;
  return { ...look, coloured: true, paint: (text, role) => styles[role](text), highlight };
}

function hasUnicode(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): boolean {
  if (env.PYTRUTHY_ASCII) return false;
  // The old Windows console and the Linux one have fonts that lack these glyphs.
  if (platform === 'win32') return Boolean(env.WT_SESSION || env.TERM_PROGRAM || env.TERM);
  if (/^(linux|vt\d+)$/.test(env.TERM ?? '')) return false;
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return !locale || /utf-?8/i.test(locale);
}
