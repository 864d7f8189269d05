export interface ContactFields {
  FirstName: string | null;
  LastName: string | null;
  Phone: string | null;
}

export interface StoredContact extends ContactFields {
  ContactID: number;
}

/** Every method works in the ambient transaction, if there is one, or else refuses. */
export interface ContactRepository {
  /** In the order of their ids. */
  list(): Promise<StoredContact[]>;
  /** Gives the new id, which no deleted contact has had. */
  add(fields: ContactFields): Promise<number>;
  /** These two give false if no contact has the id. */
  update(id: number, fields: ContactFields): Promise<boolean>;
  remove(id: number): Promise<boolean>;
}
