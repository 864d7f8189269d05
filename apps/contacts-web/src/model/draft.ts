import type { Contact } from '@samewire/contracts';

export const fields = ['FirstName', 'LastName', 'Phone'] as const;
export type Field = (typeof fields)[number];

const blank: Contact = { FirstName: null, LastName: null, Phone: null };

/**
 * A contact while it is edited. What the user has typed stays, and the other fields follow the
 * store, so that saving does not undo what someone else has changed in them.
 */
export class Draft {
  /** Its contact has been deleted, so saving adds it anew. */
  deleted = false;
  busy = false;
  problem: { readonly field?: Field | undefined; readonly text: string } | undefined;
  #stored: Contact;
  /** Each with what was stored when the user began to change it. */
  readonly #typed = new Map<Field, { text: string; over: string }>();

  constructor(contact = blank) {
    this.#stored = contact;
  }

  /** None for a new contact. */
  get id(): number | undefined {
    return this.#stored.ContactID ?? undefined;
  }

  get empty(): boolean {
    return fields.every((field) => this.text(field).trim() === '');
  }

  text(field: Field): string {
    return this.#typed.get(field)?.text ?? this.#storedText(field);
  }

  type(field: Field, text: string): void {
    this.#typed.set(field, { text, over: this.#typed.get(field)?.over ?? this.#storedText(field) });
    if (!this.problem?.field || this.problem.field === field) this.problem = undefined;
  }

  /** What someone else has put in a field that the user has changed too. */
  rival(field: Field): string | undefined {
    const typed = this.#typed.get(field);
    const stored = this.#storedText(field);
    return typed && stored !== typed.over && stored !== typed.text.trim() ? stored : undefined;
  }

  follow(contacts: readonly Contact[]): void {
    if (this.id === undefined) return;
    const stored = contacts.find(({ ContactID }) => ContactID === this.id);
    this.deleted = !stored;
    this.#stored = stored ?? this.#stored;
  }

  /** A field that was left alone goes back exactly as it came. */
  toContact(): Contact {
    const contact = { ...blank };
    for (const field of fields) {
      const typed = this.#typed.get(field);
      contact[field] = typed ? typed.text.trim() || null : this.#stored[field];
    }
    return contact;
  }

  #storedText(field: Field): string {
    return this.#stored[field] ?? '';
  }
}
