export { shareThroughRedis, type RedisOptions, type RedisSharing } from '@samewire/cluster';
