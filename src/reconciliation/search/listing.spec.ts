import { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import { toListing } from './listing.js';

const listedAt = (time: Date) =>
  toListing(new Fields({ id: 1, date_last_updated: time.toISOString() }), '7', undefined);

test('a date next year is not one that the stored state must reach', () => {
  const now = new Date();
  expect(listedAt(now)).toMatchObject({ updatedAt: now.toISOString(), verdict: 'ahead' });
  expect(listedAt(new Date(Date.now() + 365 * DAY))).toMatchObject({ updatedAt: null, verdict: 'ahead' });
});
