// Each of these is one atomic step in Redis.

/** Keys: the value, its lock, the next in line. Arguments: a token, the lease, the place's time. */
export const lockScript = `
local next = redis.call('GET', KEYS[3])
if next and next ~= ARGV[1] then return false end
if not redis.call('SET', KEYS[2], ARGV[1], 'NX', 'PX', ARGV[2]) then
  redis.call('SET', KEYS[3], ARGV[1], 'PX', ARGV[3])
  return false
end
redis.call('DEL', KEYS[3])
return { redis.call('GET', KEYS[1]) }`;

export const renewScript = `
if redis.call('GET', KEYS[2]) == ARGV[1] then redis.call('PEXPIRE', KEYS[2], ARGV[2]) end`;

/** Arguments: a token, then nothing, the word delete, or a value and its time. */
export const unlockScript = `
if redis.call('GET', KEYS[2]) ~= ARGV[1] then return 0 end
redis.call('DEL', KEYS[2])
if #ARGV == 2 then redis.call('DEL', KEYS[1]) end
if #ARGV == 3 then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
return 1`;

/** The key holds the time that it was given, so its age needs no host's clock. */
export const rememberScript = `
if redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[1]) then return false end
return math.max(0, redis.call('GET', KEYS[1]) - redis.call('PTTL', KEYS[1]))`;
