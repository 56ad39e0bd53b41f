import { loadEnvironment } from '../platform/index.js';
import { startService } from '../standalone/index.js';
import { stopSignal } from './stop-signal.js';

export async function serve(): Promise<void> {
  const stopped = stopSignal();
  const service = await startService(loadEnvironment());
  await stopped;
  await service.stop();
}
