import { Injectable } from '@nestjs/common';
import type { EventEnvelope } from '../../events/index.js';
import type { Queryable } from '../../platform/database/database.js';
import {
  type DeadlineRule,
  Deadlines,
  type DeadlineSubject,
  type Judgement,
  loadStored,
  type Moment,
} from '../../sync/index.js';
import {
  ChargebackDocumentationRequired,
  ChargebackLost,
  ChargebackOpened,
  ChargebackUpdated,
  ChargebackWon,
} from './chargeback.events.js';
import { CHARGEBACK } from './chargeback.rules.js';
import { judgeDeadline } from './judge-deadline.js';

/** Emits `chargeback.deadline_near` and `chargeback.deadline_passed`. */
@Injectable()
export class DeadlineEvents implements DeadlineRule<string[]> {
  readonly kind = CHARGEBACK.kind;
  readonly triggers = [
    ChargebackOpened,
    ChargebackDocumentationRequired,
    ChargebackUpdated,
    ChargebackWon,
    ChargebackLost,
  ].map(({ type }) => type);
  /** A warning that comes too late costs more than one that was not needed. */
  readonly emitsUnconfirmed = true;

  constructor(deadlines: Deadlines) {
    deadlines.add(this);
  }

  idsOf({ resource }: EventEnvelope): Promise<string[]> {
    return Promise.resolve([resource.id]);
  }

  async judge(
    { id, sellerId }: DeadlineSubject,
    moment: Moment<string[]>,
    database: Queryable,
  ): Promise<Judgement<string[]> | undefined> {
    const stored = (await loadStored(database, CHARGEBACK, sellerId, [id])).get(id);
    return stored && judgeDeadline(stored.state, moment);
  }

  fetch(_id: string, run: Parameters<DeadlineRule['fetch']>[1]): Promise<void> {
    return run('chargeback');
  }
}
