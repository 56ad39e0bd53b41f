import { HttpException, type INestApplicationContext, NotFoundException } from '@nestjs/common';
import { type Command, Option } from 'commander';
import { Deliveries, EarlierEvents, HandlerRegistry, type Replayed } from '../../events/handlers/index.js';
import { Database } from '../../platform/database/database.js';
import { describeError } from '../../platform/values/errors.js';
import { ManualSyncs } from '../../sync/index.js';
import { NOTIFICATION_STATUSES, type NotificationFilter, NotificationRow, Replayer } from '../../webhooks/index.js';
import { AS_JSON, checkPeriod, instant, matching, type Output } from '../arguments.js';
import { audited } from '../audited.js';
import { ExitCode } from '../exit-code.js';
import { withRecibo } from '../open.js';
import { printable } from '../table.js';
import { type MissedOptions, replayMissed } from './replay-missed.js';

interface Result extends Replayed {
  refused: { id: string; reason: string }[];
}

/** What the audit record says of a replay. */
interface Asked extends NotificationFilter {
  command: string;
  id?: string;
  mode?: string;
}

type HandlerReplay = Partial<MissedOptions> & { missed?: boolean };

type Replay = (recibo: INestApplicationContext) => Promise<Result>;
type Filter = Omit<NotificationFilter, 'resourceId'> & { resource?: string };

const NOTES =
  '\nThis command only queues jobs. A running worker processes them.\nExit code: 0 queued, 1 some could not be replayed, 2 could not run.';
const REPLAYABLE = NOTIFICATION_STATUSES.filter((status) => status !== 'rejected');

const toId = matching(/^\d{1,18}$/, "Give a notification's id, which is a number.");

export function addReplayCommands(program: Command): void {
  const replay = program.command('replay').description('replay notifications, dead syncs or deliveries');
  replay.addHelpText('afterAll', NOTES);
  replay
    .command('notifications', { isDefault: true })
    .description('re-fetch the resources of notifications, selected by id or by filter')
    .argument('[ids...]', 'notification ids, as the admin API lists them', (id, ids?: string[]) => [
      ...(ids ?? []),
      toId(id),
    ])
    .addOption(new Option('--status <status>', 'only notifications with this status').choices(REPLAYABLE))
    .option('--topic <name>', 'only notifications of this topic')
    .option('--resource <id>', 'only notifications about this payment or other resource')
    .option('--app <name>', 'only notifications of this application')
    .option('--from <time>', 'received from this date (midnight UTC), or time with its zone', instant)
    .option('--to <time>', 'received before this date or time', instant)
    .option(...AS_JSON)
    .action(replayNotifications);
  replay
    .command('dead')
    .description('retry every dead sync, whether it came from a notification, a sweep or a scheduled re-fetch')
    .option(...AS_JSON)
    .action((options: Output) => report(options, { command: 'dead' }, replayDeadWork));
  replay
    .command('handler')
    .description("retry a handler's dead deliveries, or send it events that it never received")
    .argument('<name>', 'the name of a durable handler or a forwarding target')
    .option('--from <time>', 'instead, send the events from before the handler existed, starting at this date', instant)
    .option(
      '--missed',
      'with --from: every event of the period that the handler never received, including historical events',
    )
    .option('--to <time>', 'with --missed: only events that occurred before this time', instant)
    .addOption(
      new Option('--mode <mode>', "with --missed: this mode instead of the handler's").choices(['live', 'test']),
    )
    .option('--dry-run', 'with --missed: only count the events')
    .option('--yes', 'with --missed: do not ask for confirmation')
    .option(...AS_JSON)
    .action(replayHandler);
}

function replayNotifications(ids: string[], { json, ...filter }: Filter & Output): Promise<void> {
  const [hasIds, hasFilter] = [ids.length > 0, Object.keys(filter).length > 0];
  if (hasIds === hasFilter) {
    throw new Error('Give either ids or a filter, such as --status dead. See "recibo replay notifications --help".');
  }
  checkPeriod(filter);
  const chosen = { ...filter, resourceId: filter.resource };
  return report({ json }, { command: 'notifications', id: ids.join(' ') || undefined, ...chosen }, async (recibo) => {
    const replayer = recibo.get(Replayer);
    if (ids.length === 0) return { replayed: await replayer.replayAll(chosen), refused: [] };
    return eachOf(ids, async (id) => {
      const [row] = await recibo.get(Database).find(NotificationRow, { where: { id } });
      if (!row) throw new NotFoundException('There is no such notification');
      await replayer.replay(row);
    });
  });
}

async function replayDeadWork(recibo: INestApplicationContext): Promise<Result> {
  const syncs = recibo.get(ManualSyncs);
  const { replayed } = await eachOf(await syncs.deadJobIds(), (id) => syncs.replayJob(id));
  // A job that is gone by its turn was finished meanwhile, or has joined an earlier one.
  return { replayed, refused: [] };
}

function replayHandler(name: string, options: HandlerReplay & Output): Promise<void> {
  const { missed, from, to, mode, dryRun } = options;
  if (missed && !from) throw new Error('--missed can ship old orders, so it needs a period: give --from');
  if (!missed && (to || mode || dryRun)) throw new Error('--to, --mode and --dry-run need --missed');
  checkPeriod(options);
  const command = ['handler', name, missed && '--missed', dryRun && '--dry-run'].filter(Boolean).join(' ');
  return report(options, { command, from, to, mode }, async (recibo) => {
    const names = (await recibo.get(HandlerRegistry).list()).map((handler) => handler.name);
    if (!names.includes(name)) throw new Error(`There is no handler ${name}. Known: ${names.join(', ') || 'none'}.`);
    const earlier = recibo.get(EarlierEvents);
    if (missed && from) return { ...(await replayMissed(earlier, name, { ...options, from })), refused: [] };
    const replayed = await (from ? earlier.catchUp(name, from) : recibo.get(Deliveries).replayDead(name));
    return { replayed, refused: [] };
  });
}

/** Goes on past one that cannot be replayed, but not past a failure of the database. */
async function eachOf(ids: string[], replay: (id: string) => Promise<unknown>): Promise<Result> {
  const result: Result = { replayed: 0, refused: [] };
  for (const id of new Set(ids)) {
    try {
      await replay(id);
      result.replayed += 1;
    } catch (error) {
      if (!(error instanceof HttpException)) throw error;
      result.refused.push({ id, reason: describeError(error) });
    }
  }
  return result;
}

async function report({ json, dryRun }: Output & { dryRun?: boolean }, asked: Asked, replay: Replay): Promise<void> {
  const { command, from, to, ...given } = asked;
  const details = { ...given, from: from?.toJSON(), to: to?.toJSON() };
  const result = await withRecibo(
    (recibo) => audited(recibo, `replay ${command}`, details, () => replay(recibo), exitCodeOf),
    { create: false },
  );
  const refusals = result.refused.map(({ id, reason }) => printable(`Not replayed: ${id}. ${reason}`));
  const lines = [`${dryRun ? 'Would be queued' : 'Queued again'}: ${result.replayed}.`, ...refusals];
  if (result.uncertain)
    lines.push(`Left out, because an earlier release may have delivered them: ${result.uncertain}.`);
  console.log(json ? JSON.stringify(result) : lines.join('\n'));
  process.exitCode = exitCodeOf(result);
}

function exitCodeOf({ refused }: Result): number {
  return refused.length === 0 ? ExitCode.fine : ExitCode.foundFault;
}
