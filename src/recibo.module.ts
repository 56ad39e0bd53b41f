import { type DynamicModule, type FactoryProvider, Module, type ModuleMetadata } from '@nestjs/common';
import { CoreModule } from './core.module.js';
import { filterOptions } from './platform/settings/options-filter.js';
import type { ReciboOptions } from './platform/settings/options.js';
import { loadSettings } from './platform/settings/read-settings.js';
import type { Settings } from './platform/settings/settings.js';

/** The options of `ReciboModule.forRootAsync`. */
export type ReciboAsyncOptions = Pick<ModuleMetadata, 'imports'> &
  Pick<FactoryProvider<ReciboOptions>, 'inject' | 'useFactory'>;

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
    return ReciboModule.forRootAsync({ useFactory: () => options });
  }

  /**
   * @example
   * ReciboModule.forRootAsync({ inject: [DataSource], useFactory: (dataSource: DataSource) => ({ dataSource }) })
   */
  static forRootAsync({ imports, inject, useFactory: makeOptions }: ReciboAsyncOptions): DynamicModule {
    const useFactory = async (...injected: unknown[]): Promise<Settings> =>
      loadSettings(filterOptions(await makeOptions(...injected)));
    return { module: ReciboModule, imports: [CoreModule.forRoot({ imports, inject, useFactory })] };
  }
}
