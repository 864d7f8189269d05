import type { Client } from '@samewire/client';
import type { Contact, ILiveContactProvider } from '@samewire/contracts';
import { Draft, type Field } from './draft.js';
import { isNotFound, messageOf, problemOf } from './problems.js';
import { matching, type Row, rowOf, rowsOf } from './rows.js';

export type Connection = 'connecting' | 'live' | 'reconnecting' | 'offline';

/** What the page has in its middle. */
export type Content = 'loading' | 'unavailable' | 'empty' | 'noMatch' | 'rows';

/** A deletion that waits for the user's word. */
export interface Removal {
  readonly row: Row;
  busy: boolean;
  problem?: string | undefined;
}

/** All that the page knows and does. It touches no DOM: a view reads it, and calls its commands. */
export class ContactsModel {
  connection: Connection = 'connecting';
  /** Why the list could not be read. */
  loadProblem: string | undefined;
  search = '';
  draft: Draft | undefined;
  removal: Removal | undefined;
  #contacts: readonly Contact[] | undefined;
  #rows: readonly Row[] = [];
  #pushes = 0;
  readonly #views = new Set<() => void>();

  constructor(
    private readonly service: Client<typeof ILiveContactProvider>,
    private readonly reconnect: () => void,
  ) {}

  get rows(): readonly Row[] {
    return matching(this.#rows, this.search);
  }

  /** None until a list has come. */
  get total(): number | undefined {
    return this.#contacts?.length;
  }

  get content(): Content {
    if (!this.#contacts) return this.trouble ? 'unavailable' : 'loading';
    if (this.total === 0) return 'empty';
    return this.rows.length === 0 ? 'noMatch' : 'rows';
  }

  /** Why the list may be out of date. */
  get trouble(): string | undefined {
    if (this.connection === 'reconnecting') return 'The server cannot be reached. Trying again…';
    if (this.connection === 'offline') return 'The server has refused the connection.';
    return this.loadProblem;
  }

  /** A write that waited for the connection could land long after the user has given it up. */
  get canWrite(): boolean {
    return this.connection === 'live';
  }

  subscribe(render: () => void): void {
    this.#views.add(render);
  }

  connectionChanged(connection: Connection): void {
    this.connection = connection;
    this.loadProblem = undefined;
    this.#changed();
  }

  pushed(contacts: readonly (Contact | null)[] | null): void {
    this.#pushes++;
    this.#accept(contacts);
  }

  /** Reads the list, which also subscribes to it. */
  async load(): Promise<void> {
    const before = this.#pushes;
    // A push that overtakes the reply may be the newer. If it is the older, another follows it.
    const overtaken = () => this.#pushes !== before;
    try {
      const contacts = await this.service.GetContacts();
      if (!overtaken()) this.#accept(contacts);
    } catch (error) {
      if (!overtaken()) this.loadProblem = messageOf(error);
      this.#changed();
    }
  }

  retry(): void {
    if (this.connection !== 'live') this.reconnect();
    else if (this.loadProblem !== undefined) void this.load();
  }

  find(search: string): void {
    this.search = search;
    this.#changed();
  }

  add(): void {
    this.draft = new Draft();
    this.#changed();
  }

  edit(id: number): void {
    const contact = this.#contactWith(id);
    this.draft = contact && new Draft(contact);
    this.#changed();
  }

  type(field: Field, text: string): void {
    this.draft?.type(field, text);
    this.#changed();
  }

  askToDelete(id: number): void {
    const contact = this.#contactWith(id);
    this.removal = contact && { row: rowOf(contact), busy: false };
    this.#changed();
  }

  cancel(): void {
    this.draft = this.removal = undefined;
    this.#changed();
  }

  /** The list is not touched here: the service pushes it to this page as to any other. */
  async save(): Promise<void> {
    const { draft } = this;
    if (!draft || draft.busy || !this.canWrite) return;
    draft.problem = draft.empty ? { text: 'Enter a name or a phone number.' } : undefined;
    draft.busy = !draft.problem;
    this.#changed();
    if (draft.problem) return;
    try {
      const { id, deleted } = draft;
      const contact = draft.toContact();
      if (id === undefined || deleted) await this.service.AddContact({ contact });
      else await this.service.UpdateContact({ contact, id });
      if (this.draft === draft) this.draft = undefined;
    } catch (error) {
      if (isNotFound(error)) draft.deleted = true;
      else draft.problem = problemOf(error);
    }
    draft.busy = false;
    this.#changed();
  }

  async confirmDelete(): Promise<void> {
    const { removal } = this;
    if (!removal || removal.busy || !this.canWrite) return;
    removal.busy = true;
    removal.problem = undefined;
    this.#changed();
    try {
      await this.service.DeleteContact({ id: removal.row.id });
    } catch (error) {
      // That someone else was quicker is no failure.
      if (!isNotFound(error)) removal.problem = problemOf(error).text;
    }
    removal.busy = false;
    if (this.removal === removal && removal.problem === undefined) this.removal = undefined;
    this.#changed();
  }

  #contactWith(id: number): Contact | undefined {
    return this.#contacts?.find(({ ContactID }) => ContactID === id);
  }

  /** In .NET any list or record may be null, though this service sends none. */
  #accept(list: readonly (Contact | null)[] | null): void {
    this.#contacts = list?.filter((contact) => contact !== null) ?? [];
    this.#rows = rowsOf(this.#contacts);
    this.loadProblem = undefined;
    this.draft?.follow(this.#contacts);
    this.#changed();
  }

  #changed(): void {
    for (const render of this.#views) render();
  }
}
