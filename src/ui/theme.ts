import { Chalk } from 'chalk';
import { ASCII_GLYPHS, type Look, PLAIN_LOOK, type Role, UNICODE_GLYPHS } from '../plain/look.ts';
import { highlight } from './highlight.ts';

const chalk = new Chalk({ level: 1 });

/**
 * Only the terminal's own colours, and of those none that vanishes on a light or a dark
 * background: no white, black, yellow or blue. Text itself keeps the default colour.
 */
const STYLES: Record<Role, (text: string) => string> = {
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

export function lookFor(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): Look {
  const look: Look = {
    ...PLAIN_LOOK,
    glyphs: hasUnicode(env, platform) ? UNICODE_GLYPHS : ASCII_GLYPHS,
    ornaments: true,
    foldsCode: true,
  };
  if (env.NO_COLOR || env.FORCE_COLOR === '0') return look;
  return { ...look, coloured: true, paint: (text, role) => STYLES[role](text), highlight };
}

function hasUnicode(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): boolean {
  if (env.PYTRUTHY_ASCII) return false;
  // The old Windows console and the Linux one have fonts that lack these glyphs.
  if (platform === 'win32') return Boolean(env.WT_SESSION || env.TERM_PROGRAM || env.TERM);
  if (/^(linux|vt\d+)$/.test(env.TERM ?? '')) return false;
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return !locale || /utf-?8/i.test(locale);
}
