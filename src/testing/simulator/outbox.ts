import { type Channel, compose, type Notifiable, send } from './notification.js';
import type { SimulatedPayment } from './payment.js';
import { isLoopback } from './wire.js';

type Kind = 'payment' | 'order' | 'subscription' | 'invoice';
type Subject = Notifiable & { id: string };

/** The result of a notification that the simulator sent by itself. */
export interface SentNotification {
  kind: Kind;
  id: string;
  channel: Channel;
  /** Without the query, which may hold the URL key. Undefined when there was nowhere to send it. */
  url: string | undefined;
  /** Undefined when the receiver acknowledged it. */
  fault: string | undefined;
}

export interface Sender {
  readonly webhookUrl: string | undefined;
  readonly webhookSecret: string;
}

const CHANNELS = new Map<string | null, Channel[]>([
  ['webhooks', ['webhook']],
  ['ipn', ['ipn']],
]);

/** Notifies of the changes that are made through the API, on a page or by a deadline. It sends once, in the background. */
export class Outbox {
  onSent: ((notification: SentNotification) => void) | undefined;
  private started = 0;
  private finished = 0;

  constructor(private readonly sender: Sender) {}

  notify(kind: Kind, subject: Subject): void {
    void this.send(kind, subject, 'webhook', this.sender.webhookUrl);
  }

  notifyOfPayment(payment: SimulatedPayment): void {
    if (payment.order) return payment.order.notify();
    const { notification_url: own } = payment.body;
    if (typeof own !== 'string') return this.notify('payment', payment);
    const url = new URL(own);
    for (const channel of CHANNELS.get(url.searchParams.get('source_news')) ?? (['webhook', 'ipn'] as const)) {
      void this.send('payment', payment, channel, this.onThisMachine(url));
    }
  }

  /** Returns a function that tells whether no notification has been in transit since this call. */
  watchIdle(): () => boolean {
    const { finished } = this;
    return () => this.started === finished;
  }

  /** An application under test may name its production host. That host must get nothing. */
  private onThisMachine(url: URL): string | undefined {
    if (isLoopback(url)) return url.href;
    return this.sender.webhookUrl && new URL(url.search, this.sender.webhookUrl).href;
  }

  private async send(kind: Kind, subject: Subject, channel: Channel, url: string | undefined): Promise<void> {
    this.started += 1;
    const fault = url ? await this.post(subject, channel, url) : 'there is no webhook URL on this machine';
    this.finished += 1;
    this.onSent?.({ kind, id: subject.id, channel, url: url?.split('?')[0], fault });
  }

  private async post(subject: Subject, channel: Channel, url: string): Promise<string | undefined> {
    try {
      // No URL key is added: Mercado Pago sends only the one that the URL has.
      const status = await send(url, compose(subject, { channel, secret: this.sender.webhookSecret }, undefined));
      return status === 200 || status === 201 ? undefined : `the response was ${status}`;
    } catch {
      return 'there was no response';
    }
  }
}
