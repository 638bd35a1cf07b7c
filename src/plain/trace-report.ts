/** An explanation laid out as lines: whole for the terminal and the playground, in part for stepping. */

import {
  adviseOn,
  describeStop,
  errorLine,
  explainSyntaxError,
  traceback,
} from '../exercises/run-feedback.ts';
import { type Explanation, sourceOf, type TraceEvent } from '../python/explanation.ts';
import { type Block, code, listing, type Span, say } from '../text/prose.ts';
import { visibleLine } from '../text/visible.ts';
import { padTo, widthOf } from './cells.ts';
import { hang, layOut, spaced } from './layout.ts';
import type { Look } from './look.ts';
import { type Mark, markedCode } from './marked-code.ts';
import { oneLine, tell } from './trace-words.ts';

const MAX_EXCERPT_LINES = 8;
const MAX_SUBJECT = 60;
const GAP = '   ';

/**
 * The events of each evaluation of one expression, even if an operand ran other tests meanwhile.
 * An expression that is tested over and over with nothing between, as in a loop, is one passage.
 */
export function passagesOf(events: readonly TraceEvent[]): TraceEvent[][] {
  const passages: TraceEvent[][] = [];
  const open = new Map<string, TraceEvent[]>();
  events.forEach((event, at) => {
    const name = JSON.stringify([event.entry, event.within, event.depth]);
    let passage = open.get(name);
    const last = passage?.at(-1);
    if (!passage || !last || (last !== events[at - 1] && startsOver(event, last))) {
      passage = [];
      passages.push(passage);
    }
    passage.push(event);
    if (event.kind === 'result') open.delete(name);
    else open.set(name, passage);
  });
  return passages;
}

function startsOver(event: TraceEvent, { span }: TraceEvent): boolean {
  const further = (event.span.line - span.line || event.span.column - span.column) > 0;
  return event.kind === 'test' && !event.again && !further;
}

export function reportOn(explanation: Explanation, width: number, look: Look): string[] {
  const { events, value } = explanation;
  const last = events.at(-1);
  const repeatsValue =
    last?.kind === 'result' && !last.untested && !last.by && last.value === value;
  const passages = passagesOf(repeatsValue ? events.slice(0, -1) : events);
  return spaced([
    layOut(groupingBlocks(explanation.groupings), width, look),
    ...passages.map((passage) => passageLines(passage, explanation, width, look)),
    layOut(endingBlocks(explanation), width, look),
  ]);
}

function passageLines(
  passage: TraceEvent[],
  { sources }: Explanation,
  width: number,
  look: Look,
): string[] {
  const [first] = passage;
  if (!first) return [];
  const { line, endLine } = first.within;
  const shown: [number, number] = [line, Math.min(endLine, line + MAX_EXCERPT_LINES - 1)];
  const excerpt = markedCode(sources[first.entry] ?? '', shown, marksOf(passage), width, look);
  const inside =
    first.depth > 0 ? [look.paint('Inside the method that answered above:', 'muted')] : [];
  return [
    ...inside,
    ...excerpt,
    ...(look.ornaments ? [''] : []),
    ...eventRows(passage, width, look),
  ];
}

export function marksOf(passage: readonly TraceEvent[]): Mark[] {
  let tests = 0;
  return passage.flatMap((event): Mark[] => {
    if (event.kind === 'result') return [];
    return [
      {
        span: event.span,
        skipped: event.kind === 'skip',
        label: event.kind === 'test' ? String(++tests) : '',
      },
    ];
  });
}

/** A numbered row for each event: in three columns if they fit, and else as sentences. */
export function eventRows(passage: readonly TraceEvent[], width: number, look: Look): string[] {
  let tests = 0;
  const digits = String(passage.filter((event) => event.kind === 'test').length).length;
  const becomes = look.ornaments ? ` ${look.glyphs.becomes} ` : ', which is ';
  const rows = passage.map((event) => {
    const { subject, value, reason, verdict } = tell(event);
    const number = `${event.kind === 'test' ? ++tests : ''}`.padStart(digits);
    const short =
      subject.length > MAX_SUBJECT
        ? `${[...subject].slice(0, MAX_SUBJECT - 3).join('')}...`
        : subject;
    const what = visibleLine(value === undefined ? short : short + becomes + oneLine(value));
    return {
      marker: `${number}  `,
      short,
      value,
      what,
      reason: visibleLine(reason),
      verdict: visibleLine(verdict),
    };
  });

  const widest = (column: 'what' | 'reason' | 'verdict'): number =>
    Math.max(...rows.map((row) => widthOf(row[column])));
  const [whats, reasons] = [widest('what'), widest('reason')];
  if (
    look.ornaments &&
    digits + 2 + whats + reasons + widest('verdict') + 2 * GAP.length <= width
  ) {
    return rows.map(
      ({ marker, what, reason, verdict }) =>
        look.paint(marker, 'accent') +
        look.paint(padTo(what, whats), 'code') +
        GAP +
        (verdict ? padTo(reason, reasons) + GAP + look.paint(verdict, 'strong') : reason),
    );
  }
  return rows.flatMap(({ marker, short, value, reason, verdict }) => {
    const spans: Span[] = short ? [code(short)] : [];
    if (value !== undefined) spans.push({ text: becomes }, code(value));
    const ending = short ? verdict.replace(/^./, (letter) => letter.toUpperCase()) : verdict;
    const joint = short ? '. ' : ' ';
    spans.push(
      { text: `${short ? ': ' : ''}${reason}${verdict && joint}` },
      { text: ending, role: 'strong' },
    );
    return hang(look.paint(marker, 'accent'), layOut([say(...spans)], width - marker.length, look));
  });
}

export function groupingBlocks(groupings: Explanation['groupings']): Block[] {
  return groupings.map(({ source, grouped }) =>
    say('Python groups ', code(oneLine(source)), ' as ', code(oneLine(grouped))),
  );
}

export function printedBlocks(label: string, text: string): Block[] {
  return text === ''
    ? []
    : [say({ text: label, role: 'strong' }), listing(text.replace(/\n$/, ''))];
}

/** How the run ended: what it printed, warned of, raised or gave. */
export function endingBlocks(explanation: Explanation): Block[] {
  const { value, error, stopped, truncated, events } = explanation;
  const blocks = [
    ...printedBlocks('Printed:', explanation.stdout),
    ...printedBlocks('Printed to standard error:', explanation.stderr),
    ...explanation.warnings.map(({ type, message, line }) =>
      say(
        { text: `${type}${line ? ` on line ${line}` : ''}:`, role: 'strong' },
        { text: ` ${message}` },
      ),
    ),
  ];
  if (truncated && events.length > 0) {
    const steps = events.filter((event) => event.kind !== 'result').length;
    blocks.unshift(
      say(`Recording stopped after ${steps.toLocaleString('en')} steps. The code ran on.`),
    );
  } else if (truncated) blocks.unshift(say('The steps of this run could not be recorded.'));

  if (stopped)
    blocks.push(
      say({ text: `The code ${describeStop(stopped, explanation.seconds)}.`, role: 'wrong' }),
      ...traceback(error),
    );
  else if (error?.at) blocks.push(...explainSyntaxError(error, sourceOf(explanation)));
  else if (error) {
    blocks.push(
      say({ text: 'Raises', role: 'wrong' }, { text: ` ${errorLine(error)}` }),
      ...traceback(error),
      ...adviseOn(error),
    );
  } else if (value !== null) blocks.push(say({ text: 'Value: ', role: 'strong' }, code(value)));
  return blocks;
}

/** False for an entry, such as a definition, that did nothing to tell of. */
export function isEventful(explanation: Explanation): boolean {
  return explanation.events.length > 0 || endingBlocks(explanation).length > 0;
}
