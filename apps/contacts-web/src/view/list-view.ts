import type { ContactsModel } from '../model/contacts-model.js';
import type { Row } from '../model/rows.js';
import { find, setText, shownName } from './dom.js';

/** Keeps one element for each contact, so that a pushed list disturbs neither focus nor scroll. */
export function listView(model: ContactsModel): () => void {
  const list = find('#contacts');
  const template = find('li', find<HTMLTemplateElement>('#row').content);
  const items = new Map<number, { element: HTMLElement; row?: Row }>();
  let shown: { search: string; loaded: boolean } = { search: '', loaded: false };

  function itemFor(id: number) {
    const element = template.cloneNode(true) as HTMLElement;
    // The golden angle keeps neighbouring ids far apart in colour.
    element.style.setProperty('--hue', String((id * 137.5 + 110) % 360));
    find('.edit', element).addEventListener('click', () => model.edit(id));
    find('.delete', element).addEventListener('click', () => model.askToDelete(id));
    return items.set(id, { element }).get(id)!;
  }

  return () => {
    const { rows, search } = model;
    const focused =
      list.contains(document.activeElement) && (document.activeElement as HTMLElement);
    const ids = new Set(rows.map(({ id }) => id));
    for (const [id, { element }] of items) {
      if (!ids.has(id) && items.delete(id)) element.remove();
    }
    const news = shown.loaded && shown.search === search;
    let next = list.firstElementChild;
    for (const row of rows) {
      const item = items.get(row.id) ?? itemFor(row.id);
      if (item.element === next) next = next.nextElementSibling;
      else list.insertBefore(item.element, next);
      if (item.row !== row && fill(item.element, row) && news) highlight(item.element);
      item.row = row;
    }
    shown = { search, loaded: model.total !== undefined };
    // Moving an element takes the focus from it.
    if (focused && focused !== document.activeElement) {
      (focused.isConnected ? focused : find('#add')).focus({ preventScroll: true });
    }
  };
}

/** Whether anything has changed. */
function fill(element: HTMLElement, { name, initials, phone }: Row): boolean {
  const changes = [
    setText(find('.name', element), shownName(name)),
    setText(find('.phone', element), phone),
  ];
  setText(find('.avatar', element), initials || '#');
  element.classList.toggle('nameless', name === '');
  find('.edit', element).setAttribute('aria-label', `Edit ${shownName(name)}`);
  find('.delete', element).setAttribute('aria-label', `Delete ${shownName(name)}`);
  return changes.includes(true);
}

function highlight(element: HTMLElement): void {
  element.animate({ backgroundColor: ['var(--fresh)', 'transparent'] }, 1600);
}
