export interface ContactFields {
  FirstName: string | null;
  LastName: string | null;
  Phone: string | null;
}

export interface StoredContact extends ContactFields {
  ContactID: number;
}

/** All listeners get the same list, so none may change it. What one throws is logged. */
export type ContactsListener = (contacts: readonly StoredContact[]) => unknown;

/** Every method but `watch` works in the ambient transaction, if there is one, or else refuses. */
export interface ContactRepository {
  /** In the order of their ids. */
  list(): Promise<StoredContact[]>;
  /** Gives the new id, which no deleted contact has had. */
  add(fields: ContactFields): Promise<number>;
  /** These two give false if no contact has the id. */
  update(id: number, fields: ContactFields): Promise<boolean>;
  remove(id: number): Promise<boolean>;
  /**
   * Gives the listener the whole committed list after each change, whoever made it. Changes that
   * are close together may come as one. It resolves once no later change can be missed, with the
   * function that stops it.
   */
  watch(listener: ContactsListener): Promise<() => void>;
}
