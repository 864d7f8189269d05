import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@samewire/client';
import { IProjectDocumentFiles, IProjectDocuments } from '@samewire/contracts';
import { readBytes } from '@samewire/core';
import { startHost } from '@samewire/host';
import { transactionScope } from '@samewire/runtime';
import { rest } from '@samewire/rest';
import { sql } from '@samewire/sql';
import { openServices } from '../open-services.js';

let folder, services, host, files, documents;
const logger = { info() {}, warn() {}, error() {} };
const soapHeaders = { CardId: 4, FileName: 'zoë.pdf', FileType: 'Pdf' };
const content = Buffer.from(Array.from({ length: 600_000 }, (_, index) => index % 251));

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'samewire-files-'));
  services = await openServices({ database: join(folder, 'samewire.db') });
  host = await startHost({ port: 0, endpoints: [rest('/', services.files, { logger })] });
  files = connect(IProjectDocumentFiles, host.origin, { protocol: 'rest' });
  documents = connect(IProjectDocuments, services.documents);
});

afterAll(async () => {
  await services.close(host);
  await rm(folder, { recursive: true, force: true });
});

const stored = async () =>
  Promise.all([
    services.database.query(sql`SELECT Id FROM DocumentFile`),
    services.database.query(sql`SELECT FileId, Piece FROM DocumentFileContent`),
  ]);
const fetched = async (FileId) =>
  Buffer.from(await readBytes((await files.DownloadFile({ FileId })).Content));

test('a file is stored in pieces, listed on its card and given back', async () => {
  const file = await files.UploadFile({ Content: content }, { soapHeaders });
  expect(file).toMatchObject({ Name: 'zoë.pdf', FileType: 'Pdf', Size: 600_000n });
  expect(await documents.GetDocumentFiles({ key: { CardId: 4 } })).toEqual([file]);
  expect((await stored())[1].filter(({ FileId }) => FileId === file.Id)).toHaveLength(3);
  expect((await fetched(file.Id)).equals(content)).toBe(true);
});

test('what the first release stored still opens', async () => {
  expect(String(await fetched(1))).toBe('Drawings are numbered by category.\n');
  expect(await fetched(2)).toHaveLength(0);
});

test('an unknown card or file, and a missing name, are faults', async () => {
  const upload = (changes) =>
    files.UploadFile({ Content: content }, { soapHeaders: { ...soapHeaders, ...changes } });
  await expect(upload({ CardId: 99 })).rejects.toMatchObject({ fault: 'NotFound' });
  await expect(upload({ FileName: '' })).rejects.toMatchObject({ fault: 'InvalidValue' });
  await expect(fetched(99)).rejects.toMatchObject({ fault: 'NotFound' });
});

test('an upload blocks no writer while it comes, and leaves nothing if it is interrupted', async () => {
  const before = await stored();
  async function* Content() {
    yield content;
    await documents.AddCategory({ parentId: null, code: 'NEW' });
    throw new Error('The cable was pulled.');
  }
  const context = { requestHeaders: soapHeaders };
  const upload = services.files.handlers.get('UploadFile')({ Content: Content() }, context);
  await expect(upload).rejects.toThrow('The cable was pulled.');
  expect(await stored()).toEqual(before);
});

test("an upload goes with its caller's transaction", async () => {
  const before = await stored();
  const work = transactionScope(async () => {
    await connect(IProjectDocumentFiles, services.files).UploadFile(
      { Content: content },
      { soapHeaders },
    );
    throw new Error('Undo.');
  });
  await expect(work).rejects.toThrow('Undo.');
  expect(await stored()).toEqual(before);
});
