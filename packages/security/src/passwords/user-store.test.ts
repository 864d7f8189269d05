import { hashPassword, userStore } from '../index.js';

const mockScrypt = jest.fn();
jest.mock('node:crypto', () => {
  const real = jest.requireActual('node:crypto');
  return { ...real, scrypt: (...args) => (mockScrypt(args[3]), real.scrypt(...args)) };
});

// Made by Python's hashlib.scrypt. Every later release must accept it.
const stored =
  '$scrypt$ln=4,r=8,p=3$lP3JTWBazvtEuEOmdkd8aw$eHQ0AUoqNPN2p5Exo2cXwhCjLmlxYT0ab/xXwzN4Kh0';
const ada = { name: 'Ada', passwordHash: stored, roles: ['admin'] };

beforeEach(() => mockScrypt.mockClear());
afterEach(() => jest.restoreAllMocks());

test('a stored hash accepts its password, under a name in any letter case, and no other', async () => {
  const users = userStore([ada]);
  expect(await users('ADA', 'cafe\u0301')).toEqual({ name: 'Ada', roles: ['admin'] });
  expect(await users('Ada', 'cafe')).toBeUndefined();
  expect(await users('__proto__', 'café')).toBeUndefined();
});

test('each hash has its own salt', async () => {
  const [a, b] = await Promise.all([1, 2].map(() => hashPassword('same', { cost: 4 })));
  expect(a).not.toBe(b);
  expect(await userStore([{ name: 'x', passwordHash: a }])('x', 'same')).toEqual({ name: 'x' });
});

test('an unknown name costs the same work as a wrong password', async () => {
  const users = userStore([ada]);
  await users('Ada', 'wrong');
  await users('Nobody', 'wrong');
  expect(mockScrypt.mock.calls).toHaveLength(2);
  expect(mockScrypt.mock.calls[1]).toEqual(mockScrypt.mock.calls[0]);
});

test('a right password is hashed once, until it has lain unused', async () => {
  const users = userStore([ada]);
  await Promise.all(Array.from({ length: 100 }, () => users('Ada', 'café')));
  await users('Ada', 'café');
  expect(mockScrypt).toHaveBeenCalledTimes(1);
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  await users('Ada', 'café');
  expect(mockScrypt).toHaveBeenCalledTimes(2);
});

test('a flood gets a bounded number of hashes, and a known caller still passes', async () => {
  const users = userStore([ada], { maxConcurrent: 1, maxWaiting: 2 });
  await users('Ada', 'café');
  const flood = Promise.allSettled(Array.from({ length: 50 }, (_, n) => users(`user${n}`, 'x')));
  expect(await users('Ada', 'café')).toBeDefined();
  const refused = (await flood).filter((each) => each.reason?.problem === 'busy');
  expect(refused).toHaveLength(47);
  expect(mockScrypt).toHaveBeenCalledTimes(4);
});

test('a flood cannot try passwords against the cache', async () => {
  const users = userStore([ada], { maxConcurrent: 1, maxWaiting: 0 });
  await users('Ada', 'café');
  const guesses = await Promise.allSettled(['a', 'b', 'café'].map((each) => users('Ada', each)));
  expect(guesses.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'rejected']);
});

test('a plain password in place of a hash is refused, and not repeated', () => {
  const make = () => userStore([{ name: 'Ada', passwordHash: 'hunter2' }]);
  expect(make).toThrow('0.passwordHash: expected a hash');
  expect(make).not.toThrow('hunter2');
  expect(() => userStore([ada, { ...ada, name: 'ada' }])).toThrow('two users named ada');
});

test('a function is asked at every call, so a new password or a removal holds at once', async () => {
  let row = ada;
  const users = userStore(async (name) => (name === 'Ada' ? row : undefined));
  expect(await users('Ada', 'café')).toEqual({ name: 'Ada', roles: ['admin'] });
  row = { ...ada, roles: [] };
  expect(await users('Ada', 'café')).toEqual({ name: 'Ada', roles: [] });
  expect(mockScrypt).toHaveBeenCalledTimes(1);
  row = { ...ada, passwordHash: await hashPassword('tea', { cost: 4 }) };
  expect(await users('Ada', 'café')).toBeUndefined();
  expect(await users('Ada', 'tea')).toBeDefined();
  row = { ...ada, passwordHash: 'tea' };
  await expect(users('Ada', 'tea')).rejects.toThrow('passwordHash: expected a hash');
  row = null;
  expect(await users('Ada', 'tea')).toBeUndefined();
  expect(mockScrypt).toHaveBeenLastCalledWith(expect.objectContaining({ N: 32768, r: 8, p: 3 }));
});
