import { Delete, Get, HttpCode, Post } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { Database } from '../platform/database/database.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsSerial, IsText, Optional } from '../platform/http/input.js';
import { type Page, pageById, PageQuery } from '../platform/http/paging.js';
import { ManualSyncs } from './manual-syncs.js';
import { selectWork, WORK_STATES, type WorkItem } from './sync-job-list.js';
import { kindOfTopic } from './topic.js';

class WorkQuery extends PageQuery {
  @Optional() @IsIn(WORK_STATES) state?: WorkItem['state'];
}

class WorkPath {
  @IsSerial() id!: string;
}

class SyncBody {
  @IsText() topic!: string;
  @IsText() id!: string;
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsText() app?: string;
  @Optional() @IsText() parentId?: string;
}

class IdQuery {
  @IsText() id!: string;
}

interface SyncTopic {
  name: string;
  /** The kind of resource that it stores. */
  kind: string;
}

interface Queued {
  workId: string;
}

@AdminController('work')
export class WorkController {
  constructor(
    private readonly database: Database,
    private readonly syncs: ManualSyncs,
  ) {}

  /** Lists unfinished syncs and scheduled re-fetches, newest first. */
  @Get()
  async list(@Input('query', WorkQuery) { state, cursor, limit }: WorkQuery): Promise<Page<WorkItem>> {
    const where = '($1::text IS NULL OR state = $1) AND ($2::bigint IS NULL OR id < $2)';
    const rows = await selectWork(this.database, where, [state === 'pending' ? 'ready' : state, cursor], limit + 1);
    return pageById(rows, limit);
  }

  /** Replays a job now, with new attempts. */
  @Post(':id/replay')
  @HttpCode(202)
  async replay(@Input('params', WorkPath) { id }: WorkPath): Promise<Queued> {
    return { workId: await this.syncs.replayJob(id) };
  }

  /** Discards a job that is dead, waiting, or declared by no process. Its notifications become `ignored`, and can be replayed. */
  @Delete(':id')
  @HttpCode(204)
  discard(@Input('params', WorkPath) { id }: WorkPath): Promise<void> {
    return this.syncs.discardJob(id);
  }
}

@AdminController('syncs')
export class SyncsController {
  constructor(private readonly syncs: ManualSyncs) {}

  /** Lists the topics under which an id can be synced. Not paginated. */
  @Get('topics')
  async topics(@Input('query', IdQuery) { id }: IdQuery): Promise<Page<SyncTopic>> {
    const topics = await this.syncs.topicsFor(id);
    return { data: topics.map((topic) => ({ name: topic.name, kind: kindOfTopic(topic) })), next: null };
  }

  /** Fetches a resource now, with no notification. */
  @Post()
  @HttpCode(202)
  async sync(@Input('body', SyncBody) request: SyncBody): Promise<Queued> {
    return { workId: await this.syncs.sync(request) };
  }
}
