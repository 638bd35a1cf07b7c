import { type Choice, choice } from './choice.ts';
import { type Code, code } from './code.ts';
import type { Common, Kind } from './kind.ts';
import { type Output, output } from './output.ts';
import { type Predict, predict } from './predict.ts';
import { type Sort, sort } from './sort.ts';
import { type Trace, trace } from './trace.ts';

type Body = Sort | Choice | Predict | Output | Trace | Code;
export type KindName = Body['kind'];
export type Exercise = Common & Body;

const KINDS: { [Name in KindName]: Kind<Extract<Body, { kind: Name }>> } = {
  sort,
  choice,
  predict,
  output,
  trace,
  code,
};

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

/** Pass the result only exercises of that kind. */
export function kindNamed(name: KindName): Kind<Body> {
  return KINDS[name];
}
