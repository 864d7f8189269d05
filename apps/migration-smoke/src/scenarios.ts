import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { type Client, connect, transactionScope } from '@samewire/client';
import {
  type DocumentCard,
  IAgentService,
  ICalculator,
  IConfiguration,
  IContactProvider,
  IMathAddService,
  IProjectDocumentFiles,
  IProjectDocuments,
} from '@samewire/contracts';
import type { Contract } from '@samewire/core';
import { refused } from './observe.js';

/** Calls of every operation of one contract. It runs at each endpoint, and leaves no row behind. */
export interface Scenario<Of extends Contract = Contract> {
  readonly contract: Of;
  /** Where the modern host has it as plain JSON. */
  readonly rest: { readonly path?: string; readonly prefix?: string };
  readonly needsPassword?: boolean;
  run(client: Client<Of>, hosts: { readonly modern: string }): Promise<void>;
}

const scenario = <Of extends Contract>(each: Scenario<Of>) => each as unknown as Scenario;

/** Runs writes in a transaction that is rolled back. */
async function undone(work: () => Promise<void>): Promise<void> {
  const undo = new Error('Rolled back on purpose.');
  const scope = transactionScope(() => work().then(() => Promise.reject(undo)), {
    isolation: 'readCommitted',
  });
  await scope.catch((error: unknown) => {
    if (error !== undo) throw error;
  });
}

const awkward = ' Zoë <b> & "😀" ';
const absentId = -1;

const cardIn = (CategoryId: number): DocumentCard => ({
  Id: 0,
  CategoryId,
  Number: 'SMOKE-1',
  Title: awkward,
  Revision: null,
  Disciplines: ['Civil', 'Piping'],
  Files: [{ Id: 0, Name: 'a.dwg', FileType: 'Drawing', Size: 0n }],
});

export const scenarios: readonly Scenario[] = [
  scenario({
    contract: IMathAddService,
    rest: {},
    async run(math) {
      assert.equal(await math.Add({ x: 2, y: 3 }), 5);
      await math.Add({ x: 2 ** 31 - 1, y: 1 });
    },
  }),
  scenario({
    contract: ICalculator,
    rest: { prefix: 'Calculator' },
    async run(calculator) {
      await calculator.Add({ x: -40, y: -2 });
      assert.equal(await calculator.Divide({ x: -7, y: 2 }), -3);
      await refused(calculator.Divide({ x: 1, y: 0 }));
    },
  }),
  scenario({
    contract: IContactProvider,
    rest: { prefix: '' },
    async run(contacts) {
      await contacts.GetContacts();
      await undone(async () => {
        const contact = { FirstName: awkward, LastName: '', Phone: null };
        const added = await contacts.AddContact({ contact });
        const id = added!.ContactID!;
        assert.equal(added!.FirstName, awkward);
        await contacts.UpdateContact({ contact: { ...contact, Phone: '555' }, id });
        await contacts.GetContacts();
        await contacts.DeleteContact({ id });
      });
      await refused(contacts.DeleteContact({ id: absentId }));
      await refused(contacts.AddContact({ contact: { Phone: '1'.repeat(16) } }));
    },
  }),
  scenario({
    contract: IProjectDocuments,
    rest: {},
    async run(documents) {
      await documents.GetCategories();
      const filter = { CategoryId: null, Disciplines: [], FileType: null };
      await documents.FindDocumentCards({ filter });
      await documents.FindDocumentCards({ filter: { ...filter, Revision: null } });
      await undone(async () => {
        const input = { parentId: null, code: 'SMOKE', description: awkward };
        const category = await documents.AddCategory(input);
        // The new category's id would show in the card.
        const [first] = (await documents.GetCategories())!;
        assert.notEqual(first!.Id, category!.Id, 'The database needs a category of its own.');
        const card = await documents.AddDocumentCard({ card: cardIn(first!.Id) });
        const key = { CardId: card!.Id };
        assert.equal((await documents.GetDocumentCard({ key }))!.Title, awkward);
        await documents.GetDocumentFiles({ key });
        await documents.DeleteDocumentCard({ key });
      });
      await refused(documents.GetDocumentCard({ key: { CardId: absentId } }));
    },
  }),
  scenario({
    contract: IProjectDocumentFiles,
    rest: { prefix: '' },
    // A download joins no transaction, so its card is really stored, and then deleted.
    async run(files, { modern }) {
      const documents = connect(IProjectDocuments, modern, { protocol: 'rest' });
      const [first] = (await documents.GetCategories())!;
      const CardId = (await documents.AddDocumentCard({ card: cardIn(first!.Id) }))!.Id;
      try {
        const bytes = Buffer.from(Array.from({ length: 2048 }, (_, at) => at % 256));
        const file = await files.UploadFile(
          { Content: Readable.from([bytes]) },
          { soapHeaders: { CardId, FileName: 'plan.pdf', FileType: 'Pdf' } },
        );
        assert.equal(file!.Size, 2048n);
        await files.DownloadFile({ FileId: file!.Id });
      } finally {
        await documents.DeleteDocumentCard({ key: { CardId } });
      }
      await refused(files.DownloadFile({ FileId: absentId }));
    },
  }),
  scenario({
    contract: IConfiguration,
    rest: { prefix: '' },
    async run(configuration) {
      await configuration.GetConfiguration({ prefix: null });
      await configuration.GetConfiguration({ prefix: 'Documents.' });
      await refused(configuration.GetConfiguration({ prefix: 'a'.repeat(101) }));
    },
  }),
  scenario({
    contract: IAgentService,
    rest: { path: '/agent', prefix: '' },
    needsPassword: true,
    async run(agents) {
      assert.equal(await agents.IsAgent(), true);
      await agents.GetAgent();
      const groups = (await agents.GetGroups())!;
      const groupIds = groups.flatMap((each) => (each!.CanSignIn ? each!.Id : []));
      await undone(async () => {
        assert.equal(await agents.SignIn({ groupId: groupIds[0]! }), true);
        await agents.GetGroups();
        await agents.SignOut({ groupId: groupIds[0]! });
        await agents.SignInMultiple({ groupIds });
        await agents.GetGroups();
        await agents.SignOutMultiple({ groupIds });
        await agents.GetGroups();
      });
    },
  }),
];
