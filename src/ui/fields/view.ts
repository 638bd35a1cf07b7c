import { askAbout } from '../../exercises/code-question.ts';
import type { Exercise } from '../../exercises/exercise.ts';
import type { Block } from '../../text/prose.ts';
import { choiceField } from './choice-field.ts';
import type { Field } from './field.ts';
import { sortField } from './sort-field.ts';
import { textField } from './text-field.ts';

/** An exercise in the app: what stays above, and the field that takes the answer. */
export interface View {
  question: Block[];
  field: Field;
}

export function viewOf(exercise: Exercise, draft: string | undefined, order: number[]): View {
  switch (exercise.kind) {
    case 'sort':
      return { question: exercise.prompt, field: sortField(exercise, draft ?? '') };
    case 'choice':
      return { question: exercise.prompt, field: choiceField(exercise, order, draft ?? '') };
    case 'predict':
      return { question: askAbout(exercise), field: textField('value', draft ?? '') };
    case 'output':
      return { question: askAbout(exercise), field: textField('lines', draft ?? '') };
    case 'code':
      return { question: exercise.prompt, field: textField('code', draft ?? exercise.starter) };
  }
}
