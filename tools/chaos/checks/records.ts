// The checks of what Recibo recorded: notifications, states, balances and events.
import { type Facts, paymentsOf } from '../facts.js';
import { TOPICS } from '../topics.js';
import { type Check, groupBy, tally } from './check.js';
import type { Evidence, StoredEvent, StoredNotification } from './evidence.js';
import { add, type Balances, cents, expectedBalances } from './payment-model.js';

/** `undone` are the notifications that the database held when a restore replaced it, and that the dump lacked. */
export function checkInbox(
  acknowledged: ReadonlyMap<string, string>,
  undone: readonly StoredNotification[],
  { notifications, dead }: Evidence,
): Check {
  const stored = new Map([...undone, ...notifications].map((row) => [row.requestId, row.body]));
  const violations = [
    ...[...acknowledged]
      .filter(([id, body]) => stored.get(id) !== body)
      .map(([id]) => `request ${id} got 200 and is ${stored.has(id) ? 'stored with another body' : 'not stored'}`),
    ...notifications
      .filter(
        ({ status, requestId }) => status !== 'processed' && (status !== 'rejected' || acknowledged.has(requestId)),
      )
      .map((row) => `request ${row.requestId} is ${row.status}`),
    ...dead.map(({ key, reason }) => `the job ${key} has stopped: ${reason}`),
  ];
  return {
    claim: 'Every acknowledged notification is stored',
    scope: `${acknowledged.size} notifications`,
    violations,
  };
}

export function checkStates({ resources }: Facts, { states, anomalies }: Evidence): Check {
  const stored = new Map(states.map(({ id, sellerId, status }) => [`${sellerId} ${id}`, status]));
  const violations = [...resources].flatMap(([id, { kind, sellerId, versions }]) => {
    const [is, due] = [stored.get(`${sellerId} ${id}`) ?? 'not stored', String(versions.at(-1)!.status)];
    return is === due ? [] : `${kind} ${id} is ${is}, not ${due}`;
  });
  violations.push(...anomalies.map((anomaly) => `an anomaly is unresolved: ${JSON.stringify(anomaly)}`));
  const kinds = [...tally([...resources.values()].map(({ kind }) => kind))];
  const scope = kinds.map(([kind, count]) => `${count} ${kind}s`).join(', ');
  return { claim: 'Every resource has its last status', scope, violations };
}

export function checkBalances(facts: Facts, { paymentBalances, totals }: Evidence): Check {
  const expected: Balances = new Map();
  for (const versions of paymentsOf(facts)) {
    const last = versions.at(-1)!;
    const owners = [`payment ${last.id}`, `seller ${String(last.collector_id)} ${last.live_mode ? 'live' : 'test'}`];
    for (const [account, amount] of expectedBalances(last)) {
      for (const owner of owners) add(expected, `${owner}, ${last.currency_id} ${account}`, amount);
    }
  }
  const booked: Balances = new Map();
  for (const { payment, currency, account, balance } of paymentBalances) {
    add(booked, `payment ${payment}, ${currency} ${account}`, cents(balance));
  }
  for (const { sellerId, mode, currency, account, balance } of totals) {
    add(booked, `seller ${sellerId} ${mode}, ${currency} ${account}`, cents(balance));
  }

  const violations = [...new Set([...expected.keys(), ...booked.keys()])].flatMap((key) => {
    const [is, due] = [booked.get(key) ?? 0n, expected.get(key) ?? 0n];
    return is === due ? [] : `${key}: ${is} cents, not ${due}`;
  });
  return { claim: 'Every balance is right', scope: `${booked.size} balances`, violations };
}

export function checkEvents({ resources }: Facts, { events }: Evidence): Check {
  const ofTopics = events.filter(({ kind }) => kind in TOPICS);
  const byResource = groupBy(ofTopics, ({ resourceId }) => resourceId);
  const violations = [...byResource.keys()].filter((id) => !resources.has(id)).map((id) => `${id} does not exist`);
  for (const [id, { kind, versions }] of resources) {
    const own = byResource.get(id) ?? [];
    const names = own.map(({ name }) => name).filter((name) => name !== `${kind}.updated`);
    const [expected, counts] = [TOPICS[kind].expectedEvents(versions, names), tally(names)];
    for (const name of new Set([...Object.keys(expected), ...names])) {
      const [count, [min, max]] = [counts.get(name) ?? 0, expected[name] ?? [0, 0]];
      if (count < min || count > max) violations.push(`${kind} ${id} has ${name} ${count} times`);
    }
    const distinct = new Set(own.map(({ name, content }) => `${name} ${content}`));
    if (distinct.size < own.length) violations.push(`${kind} ${id} has one event twice, with the same data`);
  }
  return { claim: 'Each event exists once', scope: `${ofTopics.length} events`, violations };
}

export function checkEffects({ events, effects }: Evidence): Check {
  const violations = onceEach(events, effects, 'took effect');
  const places = new Map(effects.map((id, place) => [id, place]));
  for (const [resource, own] of groupBy(events, ({ kind, resourceId }) => `${kind} ${resourceId}`)) {
    const positions = own.flatMap(({ id }) => places.get(id) ?? []);
    if (!isAscending(positions)) violations.push(`the events of ${resource} took effect out of order`);
  }
  return { claim: 'Each event had its effect once, in order', scope: `${effects.length} effects`, violations };
}

export function checkFeed({ events, read }: Evidence): Check {
  const violations = onceEach(events, read, 'was read');
  return { claim: 'The reader of the feed missed nothing', scope: `${read.length} events read`, violations };
}

function onceEach(events: readonly StoredEvent[], ids: readonly string[], verb: string): string[] {
  const counts = tally(ids);
  const logged = new Set(events.map(({ id }) => id));
  return [
    ...events
      .filter(({ id }) => counts.get(id) !== 1)
      .map(({ id, name, resourceId }) => `${name} of ${resourceId} ${verb} ${counts.get(id) ?? 0} times`),
    ...ids.filter((id) => !logged.has(id)).map((id) => `event ${id} ${verb}, but is not in the log`),
  ];
}

function isAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, index) => index === 0 || numbers[index - 1]! < number);
}
