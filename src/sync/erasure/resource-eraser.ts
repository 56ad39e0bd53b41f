import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { withoutPersonalFields } from '../../mercadopago/index.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { chunks } from '../../platform/values/chunks.js';
import { SECOND } from '../../platform/values/time.js';
import type { ResourceState } from '../resource-type.js';
import { columnsOf, editResources } from '../storage/save-resources.js';
import { erasedAmong, LOAD_ANOMALIES, MARK, OF_PAYER, OF_PAYMENTS, READERS, REWRITE_ANOMALY } from './erasures.sql.js';
import { anonymous, PAYER, paymentsNamedBy, subjectOf } from './subjects.js';

export interface CoveredResource {
  id: string;
  kind: string;
  sellerId: string;
  reference: string | null;
  state: ResourceState;
}

const BATCH = 100;
/** Longer than a recorder's transaction can be idle. A reader that lasts longer is a backup. */
const MAX_WAIT_MS = 10 * SECOND;

/** Removes buyers' details from stored resources, and marks them so that the recorder does not store them again. */
@Injectable()
export class ResourceEraser {
  constructor(private readonly database: HeavyDatabase) {}

  /** Returns every stored resource that concerns the buyer. */
  async markPayer(id: string): Promise<CoveredResource[]> {
    await this.mark([{ kind: PAYER, id }]);
    const own = await this.database.query<CoveredResource>(OF_PAYER, [id]);
    await this.mark(own);
    const related = await this.markPayments(
      own.flatMap((resource) => (resource.kind === 'payment' ? resource.id : paymentsNamedBy(resource.state))),
    );
    return [
      ...new Map(
        [...own, ...related].map((resource) => [`${resource.kind}/${resource.sellerId}/${resource.id}`, resource]),
      ).values(),
    ];
  }

  /** Returns every stored resource that concerns the payments. */
  async markPayments(ids: readonly string[]): Promise<CoveredResource[]> {
    if (ids.length === 0) return [];
    await this.mark(ids.map((id) => ({ kind: 'payment', id })));
    const found = await this.database.query<CoveredResource>(OF_PAYMENTS, [ids]);
    await this.mark(found);
    return found;
  }

  /** Returns how many stored responses it changed. */
  async erase(resources: readonly CoveredResource[]): Promise<number> {
    let changed = 0;
    for (const some of chunks(resources, BATCH)) changed += await this.database.transaction((tx) => rewrite(tx, some));
    return changed;
  }

  /**
   * A recorder's transaction that began earlier has not seen the marks. This waits for it, so that what it stores is
   * found.
   */
  private async mark(subjects: readonly { kind: string; id: string }[]): Promise<void> {
    await this.database.query(MARK, [subjects.map(subjectOf)]);
    const deadline = performance.now() + MAX_WAIT_MS;
    let readers = await this.database.query<{ id: string }>(READERS, [null]);
    while (readers.length > 0 && performance.now() < deadline) {
      await sleep(20);
      readers = await this.database.query<{ id: string }>(READERS, [readers.map(({ id }) => id)]);
    }
  }
}

/** Returns the ids of the payments whose buyer's details must not be stored. */
export async function erasedPayments(database: Queryable, ids: readonly string[]): Promise<Set<string>> {
  const subjects = ids.map((id) => subjectOf({ kind: 'payment', id }));
  const [row] = await database.query<{ erased: string[] }>(`SELECT ${erasedAmong('$1')} AS erased`, [subjects]);
  const erased = new Set(row!.erased);
  return new Set(ids.filter((_id, index) => erased.has(subjects[index]!)));
}

async function rewrite(tx: Transaction, resources: readonly CoveredResource[]): Promise<number> {
  const changed = await editResources(tx, resources, anonymous);
  for (const { id, state } of await tx.query<{ id: string; state: object }>(LOAD_ANOMALIES, columnsOf(resources))) {
    await tx.query(REWRITE_ANOMALY, [id, withoutPersonalFields(state)]);
  }
  return changed;
}
