import { SessionManager, MemorySessionStore, setSharedState } from '@samewire/runtime';
import { stateSuite } from '../../test/state-suite.js';
import { PrimaryState } from './primary-state.js';

const primary = new PrimaryState();
const state = primary.join(() => {});
stateSuite(() => state);
afterEach(() => setSharedState(undefined));

test("a dead worker's locks are free at once", async () => {
  const dying = primary.join(() => {});
  await dying.lock('held', 'a', 50_000);
  dying.leave();
  expect(await state.lock('held', 'b', 50_000)).toBeDefined();
});

const inSession = (id, call) =>
  new SessionManager(new MemorySessionStore(), { shared: true }).run(id, call, {
    idleMs: 50_000,
    onCreated() {},
  });

test('a value that cannot be stored fails its call, and leaves the session as it was', async () => {
  setSharedState(state);
  await inSession('a', (session) => session.set('n', 1n));
  await expect(inSession('a', (session) => session.set('n', () => {}))).rejects.toThrow(
    '"n" is a function',
  );
  expect(await inSession('a', (session) => session.get('n'))).toBe(1n);
});

test('a session that is lost after its call has run is no invitation to repeat it', async () => {
  setSharedState({ ...state, unlock: () => Promise.reject(new Error('Gone.')) });
  await expect(inSession('b', (session) => session.set('n', 1))).rejects.toMatchObject({
    name: 'Fault',
    message: 'The call has run, but its session may not have been saved.',
  });
});
