// What the admin API returns, derived from its controllers. Import only types here, or the bundle gains server code.
import type { ClosingsController } from '../../src/accounting/closings.controller.js';
import type { ReleasesController } from '../../src/accounting/releases.controller.js';
import type { AttentionController } from '../../src/admin/attention/attention.controller.js';
import type { InstallationController } from '../../src/admin/installation.controller.js';
import type { StatisticsController } from '../../src/admin/monitoring/statistics.controller.js';
import type { StatusController } from '../../src/admin/monitoring/status.controller.js';
import type { ShippingRisksController } from '../../src/admin/shipping-risks/shipping-risks.controller.js';
import type { TimelineController } from '../../src/admin/timeline/timeline.controller.js';
import type { SellersController } from '../../src/contexts/mp-connect/sellers.controller.js';
import type { EventsController } from '../../src/events/events.controller.js';
import type { HandlersController } from '../../src/events/handlers/handlers.controller.js';
import type * as states from '../../src/index.js';
import type { LedgerController } from '../../src/projections/ledger/ledger.controller.js';
import type { ReportsController } from '../../src/projections/ledger/reports/reports.controller.js';
import type { ReceivablesController } from '../../src/projections/receivables/receivables.controller.js';
import type { LabelsController } from '../../src/statements/labelling/labels.controller.js';
import type { LinesController } from '../../src/statements/lines/lines.controller.js';
import type { DiscrepanciesController } from '../../src/statements/matching/discrepancies.controller.js';
import type { StatementsController } from '../../src/statements/statements.controller.js';
import type { AnomaliesController } from '../../src/sync/anomalies/anomalies.controller.js';
import type { ResourceItem } from '../../src/sync/resource-routes.js';
import type { SyncsController, WorkController } from '../../src/sync/work.controller.js';
import type { NotificationsController } from '../../src/webhooks/admin/notifications.controller.js';

export type { Page } from '../../src/platform/http/paging.js';

/** A value after a trip through JSON, which turns a `Date` into a string. */
type Json<Value> = Value extends Date ? string : { [Key in keyof Value]: Json<Value[Key]> };

type Route = (...input: never[]) => unknown;
type Body<Method extends Route> = Json<Awaited<ReturnType<Method>>>;
type Item<Method extends Route> = Body<Method> extends { data: (infer One)[] } ? One : never;

export type Installation = Body<InstallationController['get']>;
export type UrlKey = Body<InstallationController['urlKey']>;
export type SellerLink = Body<SellersController['createLink']>;
export type Statistics = Body<StatisticsController['statistics']>;
export type Status = Body<StatusController['status']>;
export type ReportedConcern = Item<AttentionController['list']>;
export type Anomaly = Item<AnomaliesController['list']>;

export type Notification = Item<NotificationsController['list']>;
export type NotificationInFull = Body<NotificationsController['get']>;
export type Recovering = Body<NotificationsController['recoverAll']>;
export type SyncTopic = Item<SyncsController['topics']>;
export type ShippingRisks = Body<ShippingRisksController['ofDeliveries']>;
export type Work = Item<WorkController['list']>;
export type DomainEvent = Item<EventsController['list']>;
export type Handler = Item<HandlersController['list']>;
export type Delivery = Item<HandlersController['listDeliveries']>;
export type Replayed = Body<HandlersController['replay']>;

export type Balance = Item<LedgerController['balances']>;
export type Book = Pick<Balance, 'sellerId' | 'mode' | 'currency'>;
export type Entry = Item<LedgerController['entries']>;
export type Report = Body<ReportsController['report']>;
export type Figure = keyof Report['summary'];
export type ReportEntries = Body<ReportsController['entries']>;
export type ReportEntry = Item<ReportsController['entries']>;
export type Closing = Body<ClosingsController['get']>;
export type Release = Item<ReleasesController['list']>;

export type Statement = Item<StatementsController['list']>;
export type StatementInFull = Body<StatementsController['get']>;
export type Line = Item<StatementsController['lines']>;
export type Discrepancy = Item<DiscrepanciesController['list']>;
export type DiscrepancyList = Body<DiscrepanciesController['list']>;
export type DiscrepancyInFull = Body<DiscrepanciesController['get']>;
export type EarlierNote = Item<DiscrepanciesController['notes']>;
export type BookLine = Item<LinesController['list']>;
export type BookLabel = Item<LabelsController['list']>;
export type UnknownLabel = Item<LabelsController['unknown']>;

export type Receivable = Item<ReceivablesController['list']>;
// One controller serves every kind of resource, so its type does not have the state's fields.
export type Payment = Json<ResourceItem & states.Payment>;
export type Subscription = Json<ResourceItem & states.Subscription>;
export type Chargeback = Json<ResourceItem & states.Chargeback>;
export type Listed = Payment | Subscription | Chargeback;

/** What is shown of a state of any kind. A team's own kind may have none of these fields. */
export type State = {
  [Key in 'status' | 'statusDetail' | 'amount' | 'currency' | 'externalReference']?: Payment[Key] | null;
};

/** An event has its resource's state under the kind's name. */
export type EventData = Partial<Record<string, State> & { refund: states.Refund; receivable: states.Receivable }>;

export type Timeline = Body<TimelineController['get']>;
export type Explanation = Timeline['explanations'][number];
export type TimelineItem = Timeline['items'][number];
export type Resource = Timeline['resources'][number] & State;
