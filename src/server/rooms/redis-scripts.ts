// KEYS are a room's hash, its stream, and the sorted set of its live clients. The hash holds
// `last` (the number of the last item), `epoch` (new if Redis lost the room), `snapshot` and `at`
// (the number of the last item in the snapshot). Item n has the stream id 0-n, so a gap shows.

const RENEW = `for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ARGV[1]) end`;

/** ARGV: time to live, a fresh epoch, the item. */
export const APPEND = `
  redis.call('HSETNX', KEYS[1], 'epoch', ARGV[2])
  local last = redis.call('HINCRBY', KEYS[1], 'last', 1)
  if last == 1 then redis.call('DEL', KEYS[2]) end
  redis.call('XADD', KEYS[2], string.format('0-%d', last), 'item', ARGV[3])
  ${RENEW}
  redis.call('PUBLISH', KEYS[2], '')`;

/**
 * ARGV: the reader's epoch, its last item, the most items to give. Replies with the epoch, the
 * number that the items follow, the items, and a snapshot if the reader has to start over.
 */
export const READ = `
  local epoch, last, at = unpack(redis.call('HMGET', KEYS[1], 'epoch', 'last', 'at'))
  local from, snapshot = tonumber(ARGV[2]), false
  last = tonumber(last or 0)
  local trimmed = last - redis.call('XLEN', KEYS[2])
  if (epoch or '') ~= ARGV[1] or from < trimmed or from > last then
    from, snapshot = tonumber(at or 0), redis.call('HGET', KEYS[1], 'snapshot') or ''
  end
  local start = string.format('0-%d', from + 1)
  local items = redis.call('XRANGE', KEYS[2], start, '+', 'COUNT', ARGV[3])
  return { epoch or '', from, items, snapshot }`;

/** ARGV: the epoch, the snapshot's last item, the snapshot, the first item to keep. */
export const COMPACT = `
  local epoch, at = unpack(redis.call('HMGET', KEYS[1], 'epoch', 'at'))
  if epoch ~= ARGV[1] or tonumber(at or 0) >= tonumber(ARGV[2]) then return end
  redis.call('HSET', KEYS[1], 'at', ARGV[2], 'snapshot', ARGV[3])
  redis.call('XTRIM', KEYS[2], 'MINID', '0-' .. ARGV[4])`;

/** ARGV: time to live, the length of a lease, then this process's clients. Replies with all. */
export const LEASE = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  for index = 3, #ARGV do redis.call('ZADD', KEYS[3], now + ARGV[2], ARGV[index]) end
  redis.call('ZREMRANGEBYSCORE', KEYS[3], '-inf', now)
  ${RENEW}
  return redis.call('ZRANGE', KEYS[3], 0, -1)`;
