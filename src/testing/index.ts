// `recibo/testing`. Whatever is exported here is promised to keep working.

export type {
  Fault,
  Notifiable,
  PaymentOptions,
  PayOptions,
  Pointer,
  SimulatedOnlineOrder,
  SimulatedPayment,
  Simulator,
} from './simulator/index.js';
export type { Duration } from './business-clock.js';
export { type DeliverOptions, TestKit, type TestKitOptions } from './test-kit.js';
export type { Failure, WaitOptions } from './work-watcher.js';
