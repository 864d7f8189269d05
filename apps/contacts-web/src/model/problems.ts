import { CallError, isTypedFault } from '@samewire/client';
import { ILiveContactProvider } from '@samewire/contracts';
import { type Draft, fields } from './draft.js';

const { UpdateContact } = ILiveContactProvider.operations;

export const isNotFound = (error: unknown): boolean =>
  isTypedFault(error, UpdateContact, 'NotFound');

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Why a write failed, in words for the page, with the field to put them beside. */
export function problemOf(error: unknown): NonNullable<Draft['problem']> {
  if (isTypedFault(error, UpdateContact, 'InvalidValue')) {
    const { Member, Problem, MaxLength } = error.value;
    const field = fields.find((each) => each === Member);
    if (Problem === 'TooLong') return { field, text: `Use at most ${MaxLength} characters.` };
    if (Problem === 'BadCharacter') return { field, text: 'Remove the control character.' };
  }
  if (error instanceof CallError && error.mayHaveRun) {
    return { text: 'No answer came, so it may have worked. Check the list before you try again.' };
  }
  return { text: messageOf(error) };
}
