import { Webhook as Signer } from 'standardwebhooks';
import type { Services } from '../services.ts';
import { stillValid, type Webhook } from '../store/partner.ts';

export function newSecret({ randomBytes, clock }: Services): Webhook['secrets'][number] {
  return { secret: `whsec_${randomBytes(32).toString('base64')}`, createdAt: clock.now() };
}

/** The Standard Webhooks headers. During a rotation there is one signature for each secret. */
export function signedHeaders({ secrets }: Webhook, id: string, body: string, now: number): Record<string, string> {
  const seconds = Math.floor(now);
  const signatures = stillValid(secrets, now).map(({ secret }) =>
    new Signer(secret).sign(id, new Date(seconds * 1000), body),
  );
  return {
    'content-type': 'application/json',
    'user-agent': 'crossdispatch',
    'webhook-id': id,
    'webhook-timestamp': String(seconds),
    'webhook-signature': signatures.join(' '),
  };
}
