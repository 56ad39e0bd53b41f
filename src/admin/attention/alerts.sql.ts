/** News waits most of the time between two checks, so that a burst makes one message and a passing state makes none. */
const SETTLE = `0.8 * $2::int * interval '1 ms'`;

/** The least time between two attempts. It is longer than an attempt may take, so no two processes send at once. */
const GAP = `interval '20 seconds'`;

const CURRENT = 'jsonb_to_recordset($1) AS item (key text, kind text, count int, "isWholeKind" boolean)';

/** An outcome grows with every new order while its one problem lasts, so its growth is news only this long after a message. */
const REMINDER_GAP = `interval '1 hour'`;

export const NOTE_CURRENT = `
  INSERT INTO recibo.alerts AS known (key, kind, count, news_since, seen_by, seen_at)
  SELECT key, kind, count, now(), $2, now() FROM ${CURRENT}
  ON CONFLICT (key) DO UPDATE SET
    count = excluded.count, sent_count = least(known.sent_count, excluded.count), seen_by = $2, seen_at = now(),
    news_since = CASE
      WHEN excluded.count > known.sent_count AND (known.kind = ANY ($3) AND known.sent_at > now() - ${REMINDER_GAP}) IS NOT TRUE
      THEN coalesce(known.news_since, now()) END`;

/**
 * Some items are about one process's settings or clock, so only the process that last saw an item can end it, unless
 * that process is gone. An item may also be missing only because its kind has too many to list.
 */
export const FORGET_ENDED = `
  DELETE FROM recibo.alerts
  WHERE key NOT IN (SELECT key FROM ${CURRENT}) AND kind NOT IN (SELECT kind FROM ${CURRENT} WHERE "isWholeKind")
    AND (seen_by = $2 OR seen_at < now() - interval '30 seconds')`;

export const CLAIM_NEWS = `
  WITH news AS (SELECT key, news_since FROM recibo.alerts WHERE news_since IS NOT NULL AND key = ANY ($1)),
  claimed AS (
    UPDATE recibo.alert_channel SET attempted_at = now()
    WHERE (attempted_at IS NULL OR attempted_at <= now() - ${GAP})
      AND EXISTS (SELECT FROM news WHERE news_since <= now() - ${SETTLE})
    RETURNING 1)
  SELECT key FROM news, claimed`;

export const MARK_SENT = `
  UPDATE recibo.alerts known
  SET sent_count = least(item.count, known.count), sent_at = now(),
    news_since = CASE WHEN known.count > item.count THEN now() END
  FROM ${CURRENT} WHERE known.key = item.key`;

export const SET_FAILURE = 'UPDATE recibo.alert_channel SET failure = $1';

export const FAILURE = `
  SELECT failure FROM recibo.alert_channel
  WHERE failure IS NOT NULL AND EXISTS (SELECT FROM recibo.alerts WHERE news_since IS NOT NULL)`;
