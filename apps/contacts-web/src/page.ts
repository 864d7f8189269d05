import { liveContacts } from './model/live-contacts.js';
import { dialogsView } from './view/dialogs-view.js';
import { listView } from './view/list-view.js';
import { statusView } from './view/status-view.js';

// Relative, so that it holds behind a proxy that puts the host below a path.
const { model } = liveContacts(new URL('../live/contacts', location.href));

for (const render of [statusView(model), listView(model), dialogsView(model)]) {
  model.subscribe(render);
  render();
}

// Both are good moments to try again, and not to wait out a long pause.
addEventListener('online', () => model.retry());
document.addEventListener('visibilitychange', () => document.hidden || model.retry());
