import type { Contact } from '@samewire/contracts';

/** A contact as the list shows it. */
export interface Row {
  readonly id: number;
  /** Empty for a contact with no name. */
  readonly name: string;
  readonly initials: string;
  readonly phone: string;
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function rowOf({ ContactID, FirstName, LastName, Phone }: Contact): Row {
  const names = [FirstName, LastName].flatMap((name) => name?.trim() || []);
  return {
    id: ContactID!,
    name: names.join(' '),
    initials: names.map((name) => /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? '').join(''),
    phone: Phone ?? '',
  };
}

/** By name, with the nameless last. */
export function rowsOf(contacts: readonly Contact[]): Row[] {
  return contacts
    .map(rowOf)
    .sort((a, b) => Number(!a.name) - Number(!b.name) || collator.compare(a.name, b.name));
}

const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The rows that have every word, whatever its case and accents. A number needs no punctuation. */
export function matching(rows: readonly Row[], search: string): readonly Row[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter(({ name, phone }) => {
    const text = folded(`${name} ${phone} ${phone.replace(/\D/g, '')}`);
    return words.every((word) => text.includes(word));
  });
}
