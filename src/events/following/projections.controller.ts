import { ConflictException, Delete, Get, HttpCode, NotFoundException, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsText } from '../../platform/http/input.js';
import { type ProjectionStatus, ProjectionStatuses } from './projection-statuses.js';

class ProjectionPath {
  @IsText() name!: string;
}

@AdminController('projections')
export class ProjectionsController {
  constructor(private readonly statuses: ProjectionStatuses) {}

  /** Lists the named projections, with their lag and their failure. Not paginated. */
  @Get()
  async list(): Promise<{ data: ProjectionStatus[] }> {
    return { data: await this.statuses.list() };
  }

  /** Rebuilds a projection. A worker calls its `reset`, and then passes it every event again. */
  @Post(':name/rebuild')
  @HttpCode(202)
  async rebuild(@Input('params', ProjectionPath) { name }: ProjectionPath): Promise<ProjectionStatus> {
    if (!(await this.find(name)).canRebuild)
      throw new ConflictException('This projection has no reset method, so it cannot be rebuilt');
    await this.statuses.askForRebuild(name);
    return this.find(name);
  }

  /** Forgets a projection whose code is gone. Its tables are left as they are. */
  @Delete(':name')
  @HttpCode(204)
  async remove(@Input('params', ProjectionPath) { name }: ProjectionPath): Promise<void> {
    const { hasWorker } = await this.find(name);
    if (hasWorker || name.startsWith('recibo.'))
      throw new ConflictException("This projection is in use, or is Recibo's own");
    await this.statuses.remove(name);
  }

  private async find(name: string): Promise<ProjectionStatus> {
    const [status] = await this.statuses.list(name);
    if (!status) throw new NotFoundException('No projection has this name');
    return status;
  }
}
