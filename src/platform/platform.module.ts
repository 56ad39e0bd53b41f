import { type DynamicModule, type FactoryProvider, Module, type ModuleMetadata } from '@nestjs/common';
import { DatabaseServer } from './database/database-server.js';
import { HttpClient } from './http/client/http-client.js';
import { Routes } from './host/routes/routes.js';
import { HeavyRequests } from './http/heavy-requests.js';
import { OpenResponses } from './http/open-responses.js';
import { WrongTokens } from './http/wrong-tokens.js';
import { PeriodicTasks } from './queue/periodic-tasks.js';
import { Settings } from './settings/settings.js';
import { Attention } from './telemetry/attention.js';
import { Telemetry } from './telemetry/telemetry.js';

export type SettingsSource = Pick<FactoryProvider<Settings>, 'useFactory' | 'inject'> & Pick<ModuleMetadata, 'imports'>;

const SERVICES = [PeriodicTasks, Telemetry, Attention, HttpClient, Routes, WrongTokens, HeavyRequests, OpenResponses];

@Module({})
export class PlatformModule {
  static forRoot({ imports, ...source }: SettingsSource): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      imports,
      providers: [
        { provide: Settings, ...source },
        {
          provide: DatabaseServer,
          useFactory: (settings: Settings) => DatabaseServer.open(settings),
          inject: [Settings],
        },
        ...SERVICES,
      ],
      exports: [Settings, DatabaseServer, ...SERVICES],
    };
  }
}
