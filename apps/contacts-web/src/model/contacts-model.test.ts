import { ConnectionLostError } from '@samewire/client';
import { TypedFault } from '@samewire/core';
import { ContactsModel } from './contacts-model.js';

const ada = { ContactID: 1, FirstName: 'Ada', LastName: null, Phone: '+44 (20) 555' };
const zoe = { ContactID: 2, FirstName: 'Zoë', LastName: ' Abel ', Phone: null };
const notFound = new TypedFault('NotFound', { Kind: 'Contact', Id: 1 }, 'Gone.');
const lost = new ConnectionLostError({ operation: 'AddContact', address: 'ws://host' });

let service, reconnect, model;
const names = () => model.rows.map(({ name }) => name);

function create() {
  service = {
    GetContacts: jest.fn(async () => [zoe, ada]),
    AddContact: jest.fn(async () => {}),
    UpdateContact: jest.fn(async () => {}),
    DeleteContact: jest.fn(async () => {}),
  };
  model = new ContactsModel(service, (reconnect = jest.fn()));
}

beforeEach(async () => {
  create();
  model.connectionChanged('live');
  await model.load();
});

describe('the list', () => {
  test('is in the order of names, with the nameless last', () => {
    model.pushed([{ ContactID: 3, FirstName: ' ', LastName: null, Phone: '1' }, zoe, ada]);
    expect(model.rows).toEqual([
      { id: 1, name: 'Ada', initials: 'A', phone: '+44 (20) 555' },
      { id: 2, name: 'Zoë Abel', initials: 'ZA', phone: '' },
      { id: 3, name: '', initials: '', phone: '1' },
    ]);
  });

  test.each([
    ['abel ZOE', ['Zoë Abel'], 'rows'],
    ['4420', ['Ada'], 'rows'],
    ['(20', ['Ada'], 'rows'],
    ['nobody', [], 'noMatch'],
  ])('searched for %j has %j', (search, found, content) => {
    model.find(search);
    expect([names(), model.content, model.total]).toEqual([found, content, 2]);
  });

  test('is loading, unavailable or empty, as the views are told', async () => {
    create();
    const seen = [model.content];
    model.subscribe(() => seen.push(model.content));
    model.connectionChanged('reconnecting');
    model.connectionChanged('live');
    model.pushed([]);
    expect(seen).toEqual(['loading', 'unavailable', 'loading', 'empty']);
  });

  test('is not put back by a reply that a push has overtaken', async () => {
    const loading = model.load();
    model.pushed([ada]);
    await loading;
    expect(names()).toEqual(['Ada']);
  });

  test('stays when it cannot be read again, and a retry reads it', async () => {
    service.GetContacts.mockRejectedValueOnce(new Error('The database is down.'));
    await model.load();
    expect([model.trouble, model.total]).toEqual(['The database is down.', 2]);
    const rendered = new Promise((resolve) => model.subscribe(resolve));
    model.retry();
    await rendered;
    expect([model.trouble, reconnect.mock.calls]).toEqual([undefined, []]);
  });
});

describe('an edit', () => {
  beforeEach(() => model.edit(1));

  test('keeps what was typed through a push, and takes the other fields from it', async () => {
    model.type('FirstName', 'Augusta ');
    model.pushed([{ ...ada, Phone: '777' }]);
    expect([model.draft.text('FirstName'), model.draft.text('Phone')]).toEqual(['Augusta ', '777']);
    expect(model.draft.rival('FirstName')).toBeUndefined();
    await model.save();
    const contact = { FirstName: 'Augusta', LastName: null, Phone: '777' };
    expect([service.UpdateContact.mock.calls, model.draft]).toEqual([
      [[{ contact, id: 1 }]],
      undefined,
    ]);
  });

  test('tells of a change to the same field', () => {
    model.type('Phone', '1');
    model.pushed([{ ...ada, Phone: '2' }]);
    model.type('Phone', '13');
    expect([model.draft.text('Phone'), model.draft.rival('Phone')]).toEqual(['13', '2']);
  });

  test.each([
    ['a push', () => model.pushed([zoe])],
    ['a fault', () => (service.UpdateContact.mockRejectedValueOnce(notFound), model.save())],
  ])('of a contact that %s says is deleted adds it anew', async (_, learn) => {
    model.type('Phone', '');
    await learn();
    expect([model.draft.deleted, service.AddContact.mock.calls]).toEqual([true, []]);
    await model.save();
    const contact = { FirstName: 'Ada', LastName: null, Phone: null };
    expect(service.AddContact.mock.calls).toEqual([[{ contact }]]);
  });

  test('shows a refusal at its field, until that field is changed', async () => {
    const detail = { Member: 'Phone', Problem: 'TooLong', MaxLength: 15 };
    service.UpdateContact.mockRejectedValueOnce(new TypedFault('InvalidValue', detail, 'Long.'));
    await model.save();
    model.type('LastName', 'King');
    expect(model.draft.problem).toEqual({ field: 'Phone', text: 'Use at most 15 characters.' });
    model.type('Phone', '1');
    expect(model.draft.problem).toBeUndefined();
  });

  test('outlasts the connection, and is not sent without one', async () => {
    model.type('LastName', 'King');
    model.connectionChanged('reconnecting');
    await model.save();
    model.retry();
    expect([service.UpdateContact.mock.calls, reconnect.mock.calls]).toEqual([[], [[]]]);
    model.connectionChanged('live');
    await model.load();
    await model.save();
    expect(service.UpdateContact.mock.calls[0][0].contact.LastName).toBe('King');
  });

  test('that ends late leaves the next one open', async () => {
    const saving = model.save();
    model.cancel();
    model.edit(2);
    await saving;
    expect(model.draft.id).toBe(2);
  });
});

describe('a new contact', () => {
  beforeEach(() => model.add());

  test('needs some text', async () => {
    model.type('FirstName', '  ');
    await model.save();
    expect(model.draft.problem.text).toBe('Enter a name or a phone number.');
    expect(service.AddContact).not.toHaveBeenCalled();
  });

  test('is sent once for a double click, and may have been stored if no answer came', async () => {
    service.AddContact.mockRejectedValueOnce(lost);
    model.type('FirstName', 'Ann');
    await Promise.all([model.save(), model.save()]);
    expect(service.AddContact).toHaveBeenCalledTimes(1);
    expect(model.draft.problem.text).toContain('may have worked');
  });
});

test('a deletion waits for a yes, stays open if it fails, and accepts that another was first', async () => {
  model.askToDelete(1);
  expect([model.removal.row.name, service.DeleteContact.mock.calls]).toEqual(['Ada', []]);
  service.DeleteContact.mockRejectedValueOnce(new Error('Locked.')).mockRejectedValueOnce(notFound);
  await model.confirmDelete();
  expect(model.removal.problem).toBe('Locked.');
  await model.confirmDelete();
  expect([model.removal, service.DeleteContact.mock.lastCall]).toEqual([undefined, [{ id: 1 }]]);
});
