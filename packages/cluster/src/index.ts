export {
  shareThroughRedis,
  type RedisOptions,
  type RedisSharing,
} from './redis/share-through-redis.js';
export type { Line } from './workers/messages.js';
export { startWorkers } from './workers/start-workers.js';
export { PrimaryLink } from './workers/worker.js';
