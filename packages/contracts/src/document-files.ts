import { contract, operation, t } from '@samewire/core';
import { DocumentFile, FileType, namespace } from './document-types.js';
import { InvalidValue, NotFound } from './faults.js';

/** The content of the documents' files. It is a contract of its own, since ASMX has no streams. */
export const IProjectDocumentFiles = contract(
  'IProjectDocumentFiles',
  { namespace, soap: { service: 'ProjectDocumentFiles' } },
  {
    UploadFile: operation({
      doc: 'Adds a file to a card. Nothing is stored unless all of it comes.',
      input: { Content: t.stream },
      requestHeaders: { CardId: t.int, FileName: t.string, FileType },
      output: t.field(DocumentFile, { xml: { name: 'File' }, dataContract: { name: 'File' } }),
      faults: { InvalidValue, NotFound },
      action: `${namespace}/UploadFile`,
      wcf: { request: { name: 'FileUpload' }, response: { name: 'FileUploaded' } },
      web: { method: 'POST', uriTemplate: 'files' },
      // It begins a transaction of its own only once the content has come.
      transaction: { flow: 'allowed' },
    }),
    DownloadFile: operation({
      doc: "Gives a file's content.",
      input: { FileId: t.int },
      out: { Content: t.stream },
      responseHeaders: { FileName: t.string, FileSize: t.long },
      faults: { NotFound },
      action: `${namespace}/DownloadFile`,
      wcf: { request: { name: 'FileKey' }, response: { name: 'FileDownload' } },
      web: { method: 'GET', uriTemplate: 'files/{FileId}' },
      idempotent: true,
    }),
  },
);
