// The process that is watched. Its arguments are a folder, the old server, and "leak" or not.
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { migration } from '@samewire/migrate';
import { rest, webSocket } from '@samewire/rest';
import { basic, hashPassword, userStore } from '@samewire/security';
import { openDatabase } from '@samewire/sql';
import { transactionCoordinator } from '@samewire/transactions';
import { wcf } from '@samewire/wcf';
import { IShop, limitMs, login } from './contracts.js';
import { census, sample } from './sample.js';
import { files, ledger, room, shopHandlers } from './services.js';

export type Question = 'sample' | 'census';

const [folder = '', oldServer = '', leak] = process.argv.slice(2);
const logger = { info() {}, warn() {}, error() {} };
const options = { logger, limits: { receiveTimeoutMs: limitMs, streamIdleTimeoutMs: limitMs } };
const idle = { idleTimeoutMs: limitMs };

const database = await openDatabase(join(folder, 'soak.db'), { logger });
const transactions = transactionCoordinator({ log: await database.transactionLog(), logger });
const passwordHash = await hashPassword(login.password);
const authentication = basic({ users: userStore([{ name: login.username, passwordHash }]) });

const shop = implement(IShop, shopHandlers, {
  interceptors: [
    (_input, context, next) => {
      if (leak === 'leak') setTimeout(() => context, 2 ** 30).unref();
      return next();
    },
  ],
});
const { Echo, Refuse } = shopHandlers;
const front = migration(asmx('/Old.asmx', implement(IShop, { Echo, Refuse }), options), {
  fallback: { url: oldServer, otherPaths: false, idleMs: limitMs },
  shadow: ['Echo'],
  record: join(folder, 'recording.jsonl'),
  logger,
});

const { origin, tcpOrigin } = await startHost({
  port: 0,
  tcp: { port: 0, preambleTimeoutMs: limitMs, pooledTimeoutMs: limitMs },
  logger,
  endpoints: [
    asmx('/Shop.asmx', shop, {
      ...options,
      sessions: { operations: ['Visit'], idleMinutes: limitMs / 60_000 },
    }),
    asmx('/Staff.asmx', shop, { ...options, authentication }),
    wcf('/Shop.svc', shop, {
      ...options,
      endpoints: [
        { binding: 'basicHttp' },
        { address: 'ws', binding: 'wsHttp' },
        { binding: { kind: 'netTcp', ...idle } },
      ],
    }),
    rest('/rest', shop, options),
    wcf('/Room.svc', room, {
      ...options,
      endpoints: [
        { binding: { kind: 'netTcp', ...idle } },
        { binding: { kind: 'netHttp', ...idle } },
      ],
    }),
    webSocket('/room', room, { ...options, heartbeatMs: limitMs }),
    wcf('/Files.svc', files, {
      ...options,
      endpoints: [
        { binding: 'basicHttp' },
        { address: 'mtom', binding: { kind: 'basicHttp', encoding: 'mtom' } },
        { binding: { kind: 'netTcp', transferMode: 'streamed' } },
      ],
    }),
    rest('/files', files, options),
    transactions.endpoint,
    wcf('/Ledger.svc', await ledger(database, transactions), options),
    front,
  ],
});

process.on('message', async (question: Question) => {
  process.send!(await (question === 'census' ? census() : sample()));
});
process.on('disconnect', () => process.exit());
process.send!({ http: origin, tcp: tcpOrigin });
