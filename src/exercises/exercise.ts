import { type Choice, choice } from './choice.ts';
import { type Code, code } from './code.ts';
import { type Counterexample, counterexample } from './counterexample.ts';
import type { Common, Kind, Remark } from './kind.ts';
import { type Output, output } from './output.ts';
import { type Predict, predict } from './predict.ts';
import { type Sort, sort } from './sort.ts';
import { type Trace, trace } from './trace.ts';

type Body = Sort | Choice | Predict | Output | Trace | Counterexample | Code;
export type KindName = Body['kind'];
export type Exercise = Common & Body;

const KINDS: { [Name in KindName]: Kind<Extract<Body, { kind: Name }>> } = {
  sort,
  choice,
  predict,
  output,
  trace,
  counterexample,
  code,
};

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

/** Pass the result only exercises of that kind. */
export function kindNamed(name: KindName): Kind<Body> {
  return KINDS[name];
}

export function remarksOf(exercise: Exercise): Remark[] {
  return [...exercise.ifs, ...(kindNamed(exercise.kind).remarks?.(exercise) ?? [])];
}
