import { failure } from '../replies.js';
import { type Action, always } from '../requests/action.js';
import { type PreapprovalRequest, readPreapprovalRequest } from './preapproval-request.js';
import { Preapproval } from './preapproval.js';

export const CREATE_PREAPPROVAL: Action<PreapprovalRequest> = {
  method: 'POST',
  path: /^\/preapproval$/,
  key: 'ignored',
  read: readPreapprovalRequest,
  perform(request, { world, sellerId }) {
    const preapproval = new Preapproval(world, sellerId, request);
    // In place of the plain resource, so that its page finds it.
    world.store.set(preapproval.resource.path, preapproval);
    world.outbox.notify('subscription', preapproval.resource);
    if (request.isCardRejected) return () => failure(400, 'bad_request', 'The card was rejected');
    return always(201, preapproval.body);
  },
};
