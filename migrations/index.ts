import { InboxAndWork1797811200000 } from './1797811200000-inbox-and-work.js';
import { ResourcesAndEvents1797811200001 } from './1797811200001-resources-and-events.js';
import { Ledger1797811200002 } from './1797811200002-ledger.js';
import { Sellers1797811200003 } from './1797811200003-sellers.js';
import { Deliveries1797811200004 } from './1797811200004-deliveries.js';
import { Receivables1797811200005 } from './1797811200005-receivables.js';
import { Reconciliation1797811200006 } from './1797811200006-reconciliation.js';
import { Admin1797811200007 } from './1797811200007-admin.js';
import { Statistics1797811200008 } from './1797811200008-statistics.js';
import { Leases1797811200012 } from './1797811200012-leases.js';
import { Views1798070400000 } from './1798070400000-views.js';
import { DeclinedJobs1798156800000 } from './1798156800000-declined-jobs.js';
import { HandlerDeclarations1798156800001 } from './1798156800001-handler-declarations.js';
import { Cutovers1798156800002 } from './1798156800002-cutovers.js';
import { OrderLife1798156800003 } from './1798156800003-order-life.js';
import { Anomalies1798156800004 } from './1798156800004-anomalies.js';
import { Leads1798243200000 } from './1798243200000-leads.js';
import { Questions1798329600000 } from './1798329600000-questions.js';
import { Mount1798329600001 } from './1798329600001-mount.js';
import { DeliveryFailures1798329600002 } from './1798329600002-delivery-failures.js';
import { Erasures1798329600003 } from './1798329600003-erasures.js';
import { Statements1798416000000 } from './1798416000000-statements.js';
import { StatementFetches1798416000001 } from './1798416000001-statement-fetches.js';
import { Compression1798502400000 } from './1798502400000-compression.js';
import { CompactPayments1798588800000 } from './1798588800000-compact-payments.js';
import { LeaseCheck1798588800001 } from './1798588800001-lease-check.js';
import { ReplicaIdentity1798675200000 } from './1798675200000-replica-identity.js';
import { DeliveryQueue1798675200001 } from './1798675200001-delivery-queue.js';
import { JobRules1798675200002 } from './1798675200002-job-rules.js';
import { DeliveryPriorities1798675200003 } from './1798675200003-delivery-priorities.js';
import { PaidOrders1798761600000 } from './1798761600000-paid-orders.js';
import { Searches1798761600001 } from './1798761600001-searches.js';
import { RealStatements1798848000000 } from './1798848000000-real-statements.js';
import { EarlierNotes1798848000001 } from './1798848000001-earlier-notes.js';
import { ClosedMonths1798848000002 } from './1798848000002-closed-months.js';
import { Outcomes1798934400000 } from './1798934400000-outcomes.js';
import { Recoveries1798934400010 } from './1798934400010-recoveries.js';
import { HiddenReferences1798934400020 } from './1798934400020-hidden-references.js';
import { StatementChecks1798934400030 } from './1798934400030-statement-checks.js';
import { SharedCrashes1799020800000 } from './1799020800000-shared-crashes.js';
import { Deadlines1799107200000 } from './1799107200000-deadlines.js';
import { Refunds1799107200001 } from './1799107200001-refunds.js';
import { Extensions1799193600000 } from './1799193600000-extensions.js';

/** A released migration is never edited: add another. TypeORM records each under its class name. */
export const MIGRATIONS = [
  InboxAndWork1797811200000,
  ResourcesAndEvents1797811200001,
  Ledger1797811200002,
  Sellers1797811200003,
  Deliveries1797811200004,
  Receivables1797811200005,
  Reconciliation1797811200006,
  Admin1797811200007,
  Statistics1797811200008,
  Leases1797811200012,
  Views1798070400000,
  DeclinedJobs1798156800000,
  HandlerDeclarations1798156800001,
  Cutovers1798156800002,
  OrderLife1798156800003,
  Anomalies1798156800004,
  Leads1798243200000,
  Questions1798329600000,
  Mount1798329600001,
  DeliveryFailures1798329600002,
  Erasures1798329600003,
  Statements1798416000000,
  StatementFetches1798416000001,
  Compression1798502400000,
  CompactPayments1798588800000,
  LeaseCheck1798588800001,
  ReplicaIdentity1798675200000,
  DeliveryQueue1798675200001,
  JobRules1798675200002,
  DeliveryPriorities1798675200003,
  PaidOrders1798761600000,
  Searches1798761600001,
  RealStatements1798848000000,
  EarlierNotes1798848000001,
  ClosedMonths1798848000002,
  Outcomes1798934400000,
  Recoveries1798934400010,
  HiddenReferences1798934400020,
  StatementChecks1798934400030,
  SharedCrashes1799020800000,
  Deadlines1799107200000,
  Refunds1799107200001,
  Extensions1799193600000,
];
