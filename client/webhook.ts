import { Webhook, WebhookVerificationError } from 'standardwebhooks';
import type { Event } from './api.ts';
import { CrossdispatchError, SignatureError } from './errors.ts';

/** As `fetch` gives them, or as Node's servers and Lambda do. */
export type DeliveryHeaders =
  { get(name: string): string | null } | Readonly<Record<string, string | readonly string[] | undefined>>;

const SIGNED_HEADERS = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];

export function verifyWebhook(body: string | Uint8Array, headers: DeliveryHeaders, secret: string): Event {
  if (typeof body !== 'string' && !ArrayBuffer.isView(body)) {
    throw new CrossdispatchError('A webhook is verified by its raw body, as text or bytes, before anything parses it.');
  }
  if (!secret) throw new CrossdispatchError("The webhook's secret is missing. `putWebhook` returns it.");
  const webhook = new Webhook(secret);
  try {
    return webhook.verify(body, Object.fromEntries(SIGNED_HEADERS.map((name) => [name, read(headers, name)]))) as Event;
  } catch (cause) {
    if (!(cause instanceof WebhookVerificationError)) throw cause;
    throw new SignatureError(`The delivery could not be verified: ${cause.message}`, { cause });
  }
}

function read(headers: DeliveryHeaders, name: string): string {
  if (typeof headers.get === 'function') return headers.get(name) ?? '';
  return String(Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1] ?? '');
}
