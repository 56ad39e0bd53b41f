import type { Traceparent } from '../platform/telemetry/tracing.js';
import type { ReciboEvent } from './recibo-event.js';

/** The trace in which each new event was found. It is not a field of the event, since an event's shape is public. */
export const EVENT_TRACES = new WeakMap<ReciboEvent, Traceparent>();
