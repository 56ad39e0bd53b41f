// Each class is an injection token. What injects `Database` itself gets the general share of the main pool.
import { Database } from './database.js';

/** The inbox's own pool, so that nothing else can starve receiving. */
export class InboxDatabase extends Database {}

/** For what lies between a stored notification and its handlers: the queues, the fetches and the recording. */
export class WorkerDatabase extends Database {}

/** For declarations, and what a declaration over HTTP needs. */
export class CheckoutDatabase extends Database {}

/** For what a return page or a handler asks of Recibo's services, such as a refresh or a stored payment. */
export class LookupDatabase extends Database {}

/** For work that can take minutes, such as imports, exports and erasures. */
export class HeavyDatabase extends Database {}
