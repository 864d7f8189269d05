import type { ContactsModel } from '../model/contacts-model.js';
import { type Draft, type Field, fields } from '../model/draft.js';
import { find, setAvailable, setText, shownName } from './dom.js';

const notConnected = 'Not connected. You can go on once the server is back.';
const deleted = 'Someone else has deleted this contact. Saving adds it again.';

/** The editor, and the question before a deletion. */
export function dialogsView(model: ContactsModel): () => void {
  const editor = dialogOf('#editor', model, () => model.save());
  const confirm = dialogOf('#confirm', model, () => model.confirmDelete());
  const inputOf = (field: Field) => find<HTMLInputElement>(`#${field}`);
  for (const field of fields) {
    inputOf(field).addEventListener('input', () => model.type(field, inputOf(field).value));
  }
  let lastProblem: Draft['problem'];

  function showFields(draft: Draft): void {
    for (const field of fields) {
      const input = inputOf(field);
      // Setting even the same value would move the caret.
      if (input.value !== draft.text(field)) input.value = draft.text(field);
      input.readOnly = draft.busy;
      const problem = draft.problem?.field === field ? draft.problem.text : undefined;
      input.setAttribute('aria-invalid', String(problem !== undefined));
      setText(find(`#${field}-note`), problem ?? rivalNote(draft.rival(field)));
      if (problem && draft.problem !== lastProblem) input.focus();
    }
    lastProblem = draft.problem;
  }

  return () => {
    const { draft, removal } = model;
    if (draft) showFields(draft);
    editor(
      draft && {
        title: draft.id === undefined ? 'New contact' : 'Edit contact',
        busy: draft.busy,
        note: (!draft.problem?.field && draft.problem?.text) || (draft.deleted ? deleted : ''),
      },
    );
    confirm(
      removal && {
        title: `Delete ${shownName(removal.row.name)}?`,
        busy: removal.busy,
        note: removal.problem,
      },
    );
  };
}

function rivalNote(rival: string | undefined): string | undefined {
  if (rival === undefined) return undefined;
  return rival ? `Someone else has changed this to “${rival}”.` : 'Someone else has cleared this.';
}

function dialogOf(selector: string, model: ContactsModel, submit: () => Promise<void>) {
  const dialog = find<HTMLDialogElement>(selector);
  dialog.addEventListener('submit', (event) => {
    event.preventDefault();
    void submit();
  });
  dialog.addEventListener('cancel', () => model.cancel());
  find('.cancel', dialog).addEventListener('click', () => model.cancel());

  return (state: { title: string; busy: boolean; note: string | undefined } | undefined) => {
    if (state) {
      setText(find('h2', dialog), state.title);
      setText(find('.problem', dialog), state.note || (model.canWrite ? '' : notConnected));
      setAvailable(find('[type=submit]', dialog), model.canWrite && !state.busy);
      if (!dialog.open) dialog.showModal();
    } else if (dialog.open) {
      dialog.close();
      // The focus goes back to the button that opened it, unless that has gone with its row.
      const { activeElement } = document;
      if (activeElement === document.body || dialog.contains(activeElement)) find('#add').focus();
    }
  };
}
