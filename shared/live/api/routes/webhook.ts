import { z } from 'zod';
import { eventTypes } from '../../../market/events.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { type Partner, rotate, type Webhook, webhookStatus } from '../../store/partner.ts';
import { changePartner, noteHealth } from '../../store/partners.ts';
import { checkUrl, RefusedDestination } from '../../webhooks/destination.ts';
import { fixedHeaders } from '../../webhooks/headers.ts';
import { newSecret } from '../../webhooks/signing.ts';
import { Problem, problemWith } from '../problem.ts';
import { type Call, type Route, route } from '../route.ts';

const MOST_SECRETS = 5;

const settings = z.strictObject({
  url: z.url().max(2000).describe('HTTPS, at a public address. A sandbox also takes this machine.'),
  types: z.array(z.enum(eventTypes)).min(1).max(50).optional().describe('Default: every type, future ones included.'),
  headers: fixedHeaders.optional().describe('Sent with each delivery. Their values are never shown again.'),
});

const secretSchema = z
  .object({ secret: z.string().describe('For a Standard Webhooks library.') })
  .meta({ id: 'Secret' });

export const webhookSchema = z
  .object({
    url: z.string(),
    types: z.array(z.enum(eventTypes)).optional(),
    headers: z.array(z.string()).optional().describe('The names of its fixed headers.'),
    status: z.enum(['enabled', 'failing', 'disabled']),
    lastSuccessAt: z.iso.datetime().optional().describe('It is updated once a minute at most.'),
    lastFailureAt: z.iso.datetime().optional(),
    lastFailure: z.string().optional(),
  })
  .meta({ id: 'Webhook' });

export function showWebhook(partner: Partner): z.infer<typeof webhookSchema> | undefined {
  const { webhook, health } = partner;
  if (!webhook) return undefined;
  const { lastSuccessAt, lastFailureAt, lastFailure } = health;
  return {
    url: webhook.url,
    types: webhook.types && [...webhook.types],
    headers: webhook.headers && Object.keys(webhook.headers),
    status: webhookStatus(partner)!,
    lastSuccessAt: lastSuccessAt ? toTimestamp(lastSuccessAt) : undefined,
    lastFailureAt: lastFailureAt ? toTimestamp(lastFailureAt) : undefined,
    lastFailure,
  };
}

const managing = { path: '/v1/webhook', lambda: 'subscriptions', access: 'partner', status: 200 } as const;

export const webhookRoutes: Route[] = [
  route({
    ...managing,
    name: 'putWebhook',
    summary: 'Set your webhook',
    description: 'One webhook serves all your markets. Setting it again keeps only its secret, and enables it.',
    method: 'PUT',
    body: settings,
    answer: secretSchema,
    handle: async (call) => {
      const { url, types, headers } = call.body;
      checkDestination(call, url);
      const webhook = await change(call, (old) => ({
        url,
        types,
        headers,
        secrets: old?.secrets ?? [newSecret(call.services)],
      }));
      // What went wrong at another address says nothing about this one.
      const forgotten = { lastSuccessAt: 0, lastFailureAt: 0, lastFailure: '', pausedUntil: 0 };
      if (url !== call.partner.webhook?.url) await noteHealth(call.services, call.partner.id, forgotten);
      return { secret: webhook!.secrets[0]!.secret };
    },
  }),
  route({
    ...managing,
    name: 'getWebhook',
    summary: 'Read your webhook and its health',
    method: 'GET',
    answer: webhookSchema,
    problems: ['not-found'],
    handle: async ({ partner }) => showWebhook(partner) ?? noWebhook(),
  }),
  route({
    ...managing,
    name: 'deleteWebhook',
    summary: 'Remove your webhook',
    description: 'Deliveries that are waiting are dropped. The events stay in the feed.',
    method: 'DELETE',
    answer: z.object({}),
    handle: async (call) => {
      await change(call, () => undefined);
      return {};
    },
  }),
  route({
    ...managing,
    name: 'rotateWebhookSecret',
    summary: "Replace your webhook's secret",
    description: 'Until the old secret runs out, each delivery is signed with both.',
    method: 'POST',
    path: '/v1/webhook/rotate',
    body: z
      .strictObject({
        graceSeconds: z
          .int()
          .min(0)
          .max(7 * DAY)
          .optional()
          .describe(`Default: ${DAY}.`),
      })
      .optional(),
    answer: secretSchema,
    problems: ['not-found'],
    handle: async (call) => {
      const next = newSecret(call.services);
      const expiresAt = next.createdAt + (call.body?.graceSeconds ?? DAY);
      await change(call, (old) => {
        const webhook = old ?? noWebhook();
        return { ...webhook, secrets: rotate(webhook.secrets, next, expiresAt).slice(0, MOST_SECRETS) };
      });
      return { secret: next.secret };
    },
  }),
];

function noWebhook(): never {
  throw new Problem('not-found', 'You have no webhook. PUT /v1/webhook sets one.');
}

async function change(
  { services, partner }: Call,
  edit: (old?: Webhook) => Webhook | undefined,
): Promise<Webhook | undefined> {
  return (await changePartner(services, partner.id, (profile) => ({ ...profile, webhook: edit(profile.webhook) })))
    ?.webhook;
}

function checkDestination({ services }: Call, url: string): void {
  try {
    checkUrl(new URL(url), services.transport.policy);
  } catch (error) {
    if (!(error instanceof RefusedDestination)) throw error;
    throw problemWith('invalid-request', [{ path: ['url'], message: error.message }]);
  }
}
