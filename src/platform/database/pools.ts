// Each class is an injection token. A provider that injects `Database` itself gets the general share of the main pool.
import { Database } from './database.js';

/** The inbox's own pool, so that nothing else can starve receiving. */
export class InboxDatabase extends Database {}

/** For the steps between a stored notification and its handlers: the queues, the fetches and the recording. */
export class WorkerDatabase extends Database {}

/** For declaring receivables, and for the other queries that such an HTTP request needs. */
export class CheckoutDatabase extends Database {}

/** For calls to Recibo's services from a return page or a handler, such as a refresh or the read of a stored payment. */
export class LookupDatabase extends Database {}

/** For work that can take minutes, such as imports, exports and erasures. */
export class HeavyDatabase extends Database {}
