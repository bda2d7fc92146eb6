import type { MarketEvent } from '../../market/events.ts';
import type { Services } from '../services.ts';
import type { Partner, Webhook } from '../store/partner.ts';
import { changePartner, findPartner, noteHealth } from '../store/partners.ts';
import { send } from '../store/queues.ts';
import { deadLetterQueue } from '../wiring.ts';
import { type Delivery, type Lane, laneFor, lanes, toMessage } from './delivery.ts';
import { MAX_ATTEMPTS, parseRetryAfter, waitAfter } from './retry-schedule.ts';
import { signedHeaders } from './signing.ts';
import type { Reply } from './transport.ts';

/** A partner who takes longer than this to answer stays in the slow lane for `SLOW_LANE_SECONDS`. */
const PROMPT_SECONDS = 1.5;
const SLOW_LANE_SECONDS = 120;
/** A partner who lets even the slow lane's timeout pass is left alone for this long, or it would fill that lane. */
const PAUSE_SECONDS = 60;
/** A webhook that works is noted as working no more often than this, since each note is a write. */
const HEALTH_SECONDS = 60;
const CLOCK_SKEW_SECONDS = 1;

const succeeded = ({ status }: Reply): boolean => status !== undefined && status >= 200 && status < 300;

/** Makes one attempt at a delivery, and queues what fails for the next. It throws only when AWS fails. */
export async function deliver(services: Services, lane: Lane, delivery: Delivery): Promise<void> {
  // SQS delays a message by 15 minutes at most, so a longer wait is made of several. To hide the message instead would
  // count towards the queue's 120,000 in flight, which one dead partner could fill.
  const early = (delivery.notBefore ?? 0) - services.clock.now();
  if (early > CLOCK_SKEW_SECONDS) return send(services, lanes.slow.queue, [toMessage(delivery, early)]);

  const partner = await findPartner(services, delivery.partner);
  const webhook = partner?.webhook;
  if (!partner || !webhook || webhook.disabled) return;

  const now = services.clock.now();
  if (lane === 'fast' && laneFor(partner, now) === 'slow')
    return send(services, lanes.slow.queue, [toMessage(delivery)]);
  const isPaused = (partner.health.pausedUntil ?? 0) > now && delivery.attempts + 1 < MAX_ATTEMPTS;
  if (isPaused) return retryLater(services, delivery, 0);

  const replies = await Promise.all(delivery.events.map((event) => post(services, lane, webhook, event)));
  const seconds = services.clock.now() - now;

  const events = delivery.events.filter((_, index) => !succeeded(replies[index]!));
  if (replies.some(({ status }) => status === 410)) await disable(services, partner, webhook.url);
  else if (events.length > 0) {
    const asked = replies.map((reply) => parseRetryAfter(reply.status ? reply.retryAfter : undefined, now + seconds));
    await retryLater(services, { ...delivery, events }, Math.max(...asked));
  }
  await note(services, lane, partner, replies, seconds);
}

function post({ transport, clock }: Services, lane: Lane, webhook: Webhook, event: MarketEvent): Promise<Reply> {
  const body = JSON.stringify(event);
  const headers = { ...signedHeaders(webhook, event.id, body, clock.now()), ...webhook.headers };
  return transport.post(webhook.url, headers, body, lanes[lane].timeoutSeconds);
}

async function retryLater(services: Services, delivery: Delivery, retryAfter: number): Promise<void> {
  const attempts = delivery.attempts + 1;
  if (attempts >= MAX_ATTEMPTS) {
    services.log.error('A webhook was given up on', {
      partner: delivery.partner,
      events: delivery.events.map(({ id }) => id),
    });
    // It starts afresh if an operator redrives it.
    const afresh = { ...delivery, attempts: 0, notBefore: undefined };
    return send(services, deadLetterQueue(lanes.slow.queue), [toMessage(afresh)]);
  }
  const wait = waitAfter(attempts, services.randomBytes(1)[0]! / 255, retryAfter);
  await send(services, lanes.slow.queue, [
    toMessage({ ...delivery, attempts, notBefore: services.clock.now() + wait }, wait),
  ]);
}

async function disable(services: Services, { id }: Partner, url: string): Promise<void> {
  services.log.warn('A webhook answered 410 and is disabled', { partner: id });
  await changePartner(services, id, (profile) =>
    profile.webhook?.url === url ? { ...profile, webhook: { ...profile.webhook, disabled: true } } : profile,
  );
}

/** A failure here is only logged: throwing would send the events again. */
async function note(
  services: Services,
  lane: Lane,
  partner: Partner,
  replies: Reply[],
  seconds: number,
): Promise<void> {
  const { id, health } = partner;
  const now = services.clock.now();
  const failed = replies.find((reply) => !succeeded(reply));
  const isKnownToWork = (health.lastSuccessAt ?? 0) > Math.max(now - HEALTH_SECONDS, health.lastFailureAt ?? 0);
  if (isKnownToWork && !failed && seconds <= PROMPT_SECONDS) return;
  const lastFailure = failed && (failed.status === undefined ? failed.failure : `HTTP ${failed.status}`);
  const isSilent = replies.every((reply) => reply.status === undefined && reply.timedOut);
  if (lastFailure) services.log.info('A webhook failed', { partner: id, cause: lastFailure });
  await noteHealth(services, id, {
    ...(replies.some(succeeded) && { lastSuccessAt: now }),
    ...(lastFailure && { lastFailureAt: now, lastFailure }),
    ...(seconds > PROMPT_SECONDS && { slowUntil: now + SLOW_LANE_SECONDS }),
    ...(isSilent && lane === 'slow' && { pausedUntil: now + PAUSE_SECONDS }),
  }).catch((error) => services.log.warn("A webhook's health was not noted", { partner: id, error }));
}
