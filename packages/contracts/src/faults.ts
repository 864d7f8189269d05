import { t } from '@samewire/core';

const namespace = 'urn:samewire:faults';

/** A value that cannot be stored. `Member` is its path in the record, such as `Files[0].Name`. */
export const InvalidValue = t.record(
  'InvalidValue',
  {
    Member: t.string,
    Problem: t.enum('ValueProblem', ['Missing', 'TooLong', 'BadCharacter', 'Conflict'], {
      namespace,
    }),
    MaxLength: t.nullable(t.int),
  },
  { namespace },
);

/** `Kind` names the type that has no such id, such as `Contact`. */
export const NotFound = t.record('NotFound', { Kind: t.string, Id: t.int }, { namespace });
