import type { Reply } from '../replies.js';
import { type Action, always } from '../requests/action.js';
import { asElements, matches, page } from '../search.js';
import type { ApiRequest } from '../server.js';
import type { World } from '../world.js';
import { type PreferenceRequest, readPreferenceRequest } from './preference-request.js';
import { Preference, PREFERENCES_PATH } from './preference.js';

export const CREATE_PREFERENCE: Action<PreferenceRequest> = {
  method: 'POST',
  path: /^\/checkout\/preferences$/,
  key: 'optional',
  read: readPreferenceRequest,
  perform(request, { world, sellerId }) {
    const preference = new Preference(world, sellerId, request);
    return always(201, world.store.set(`${PREFERENCES_PATH}/${preference.id}`, preference).body);
  },
};

/** Returns nothing for a request of another route. */
export function searchPreferences({ store }: World, { path, query }: ApiRequest, sellerId: string): Reply | undefined {
  if (path !== `${PREFERENCES_PATH}/search`) return undefined;
  const found = store
    .list(`${PREFERENCES_PATH}/`, sellerId)
    .filter(({ external_reference, site_id }) => matches(query, { external_reference, site_id }))
    .map((body) => ({ ...body, items: (body.items as { title?: string }[]).map(({ title }) => title) }));
  return page(found, query, asElements);
}
