import { type DynamicModule, Module } from '@nestjs/common';
import { CoreModule } from './core.module.js';
import { loadSettings, type ReciboOptions } from './platform/index.js';

/**
 * Mounts the webhook and admin routes, applies migrations and runs the workers.
 *
 * @example
 * @Module({ imports: [ReciboModule.forRoot()] })
 * export class AppModule {}
 */
@Module({})
export class ReciboModule {
  static forRoot(options: ReciboOptions = {}): DynamicModule {
    return { module: ReciboModule, imports: [CoreModule.forRoot({ useFactory: () => loadSettings(options) })] };
  }
}
