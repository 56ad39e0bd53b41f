import type { IncomingMessage } from 'node:http';
import { Delete, Get, Post, Req, Res } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Database } from '../platform/database/database.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Heavy } from '../platform/http/heavy-requests.js';
import { Input, IsDay, IsFlag, IsSerial, IsText, Optional } from '../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit, type Page, PageQuery } from '../platform/http/paging.js';
import { BookQuery } from './books/book-query.js';
import {
  describeStatement,
  listLines,
  listStatements,
  type StatementDetail,
  type StatementLine,
} from './statement-queries.js';
import { StatementUploads } from './statement-uploads.js';
import type { Statement } from './statement.js';
import { Statements } from './statements.js';

class ImportQuery extends BookQuery {
  @Optional() @IsDay() from?: string;
  @Optional() @IsDay() to?: string;
}

class StatementQuery extends BookQuery {
  @Optional() @IsFlag() withdrawn?: boolean;
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class LineQuery extends PageQuery {
  @Optional() @IsText() account?: string;
  @Optional() @IsText() paymentId?: string;
}

export class StatementPath {
  @IsSerial() id!: string;
}

@AdminController('statements')
export class StatementsController {
  constructor(
    private readonly database: Database,
    private readonly statements: Statements,
    private readonly uploads: StatementUploads,
    private readonly http: HttpAdapterHost,
  ) {}

  /** Imports the body, an account statement or a release report as CSV or XLSX. Responds 200 when nothing in it is new. */
  @Post()
  @Heavy()
  async import(
    @Input('query', ImportQuery) query: ImportQuery,
    @Req() request: IncomingMessage & { raw?: IncomingMessage },
    @Res({ passthrough: true }) response: unknown,
  ): Promise<Statement> {
    const { statement, isNew } = await this.uploads.withFile(request.raw ?? request, (file) =>
      this.statements.import(file, query),
    );
    if (!isNew) this.http.httpAdapter.status(response, 200);
    return statement;
  }

  /** Lists statements, newest first. `withdrawn=true` includes withdrawn statements. */
  @Get()
  list(@Input('query', StatementQuery) query: StatementQuery): Promise<Page<Statement>> {
    return listStatements(this.database, query);
  }

  /** Returns one statement, with the bridge from its opening balance to its closing balance. */
  @Get(':id')
  get(@Input('params', StatementPath) { id }: StatementPath): Promise<StatementDetail> {
    return describeStatement(this.database, id);
  }

  /** Lists a statement's lines, in the file's order. */
  @Get(':id/lines')
  lines(
    @Input('params', StatementPath) { id }: StatementPath,
    @Input('query', LineQuery) query: LineQuery,
  ): Promise<Page<StatementLine>> {
    return listLines(this.database, id, query);
  }

  /** Withdraws a wrong import, by reversing entries. */
  @Delete(':id')
  @Heavy()
  withdraw(@Input('params', StatementPath) { id }: StatementPath): Promise<Statement> {
    return this.statements.withdraw(id);
  }
}
