import type { Fields } from '../../platform/values/fields.js';
import type { TopicSearch } from '../../sync/index.js';

/** It finds a claim by its creation. Later changes are found by the re-fetches of open claims. */
export const CLAIM_SEARCH: TopicSearch = {
  path: '/post-purchase/v1/claims/search',
  list: 'data',
  updatedField: 'last_updated',
  // A range alone is refused. A claim that closes between the two calls is in the second list.
  filters: ['opened', 'closed'].map((status) => ({
    field: 'date_created',
    query: ({ begin, end }) => ({
      status,
      range: `date_created:after:${toTime(begin - 1000)},before:${toTime(end + 1000)}`,
    }),
  })),
  isOfSeller: (claim, sellerId) =>
    !claim.objects('players').some((one) => one.text('user_id') === sellerId && isBuyer(one)),
};

/** The form that integrators report to work. The range's ends may be excluded, so each is a second wider. */
function toTime(time: number): string {
  return new Date(time).toISOString().replace('Z', '+00:00');
}

/** The search also lists claims on the account's own purchases. A seller can be the complainant too, to cancel a sale. */
function isBuyer(player: Fields): boolean {
  const type = player.text('type');
  return type === null ? player.text('role') === 'complainant' : type === 'buyer' || type === 'payer';
}
