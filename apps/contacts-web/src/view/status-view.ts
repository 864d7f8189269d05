import type { Connection, Content, ContactsModel } from '../model/contacts-model.js';
import { find, setText } from './dom.js';

const labels: Record<Connection, string> = {
  connecting: 'Connecting',
  live: 'Live',
  reconnecting: 'Reconnecting',
  offline: 'Offline',
};

/** The header, the search, and what stands above the list or in its place. */
export function statusView(model: ContactsModel): () => void {
  const search = find<HTMLInputElement>('#search');
  search.addEventListener('input', () => model.find(search.value));
  find('#add').addEventListener('click', () => model.add());
  for (const button of document.querySelectorAll('.retry')) {
    button.addEventListener('click', () => model.retry());
  }

  const placeholders = (): Record<Content, [title: string, hint?: string]> => ({
    loading: ['Loading contacts…'],
    unavailable: ['The contacts cannot be shown', model.trouble],
    empty: ['No contacts yet', 'Add one here or in the database, and it appears at once.'],
    noMatch: ['No match', `No contact has “${model.search.trim()}”.`],
    rows: [''],
  });

  return () => {
    const { connection, content, total, trouble } = model;
    document.body.dataset.connection = connection;
    document.body.dataset.content = content;
    setText(find('#connection'), labels[connection]);
    const part = model.search.trim() && total ? `${model.rows.length} of ` : '';
    const count = total === undefined ? '' : `${part}${total} contact${total === 1 ? '' : 's'}`;
    setText(find('#count'), count);

    const stale = trouble !== undefined && total !== undefined;
    find('#banner').hidden = !stale;
    setText(find('#banner p'), stale ? `This list may be out of date. ${trouble}` : '');

    const [title, hint] = placeholders()[content];
    find('#placeholder').hidden = content === 'rows';
    find('#placeholder .retry').hidden = content !== 'unavailable';
    setText(find('#placeholder h2'), title);
    setText(find('#placeholder p'), hint);
  };
}
