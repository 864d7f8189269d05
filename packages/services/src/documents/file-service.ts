import { IProjectDocumentFiles } from '@samewire/contracts';
import { type Handlers, implement, type ServiceOptions } from '@samewire/runtime';
import { filled, notFound, present } from '../refusals.js';
import { spooled } from './spool.js';
import type { FileRepository } from './sql-files.js';

export function fileService(files: FileRepository, options?: ServiceOptions) {
  const handlers: Handlers<typeof IProjectDocumentFiles> = {
    async UploadFile({ Content }, { requestHeaders }) {
      const cardId = present('CardId', requestHeaders.CardId);
      const Name = filled('FileName', requestHeaders.FileName, 255);
      const fields = { Name, FileType: requestHeaders.FileType ?? 'Other' };
      // The first check spares a caller its upload, and the second is the one that counts.
      const file =
        (await files.hasCard(cardId)) &&
        (await spooled(Content, (upload) => files.add(cardId, fields, upload)));
      if (!file) throw notFound('DocumentCard', cardId);
      return file;
    },

    async DownloadFile({ FileId }, { responseHeaders }) {
      const file = await files.file(FileId);
      if (!file) throw notFound('DocumentFile', FileId);
      responseHeaders.FileName = file.Name;
      responseHeaders.FileSize = file.Size;
      return { Content: files.content(file) };
    },
  };
  return implement(IProjectDocumentFiles, handlers, options);
}
