import type { Market } from '../../market/config.ts';
import type { Services } from '../services.ts';
import { findBatch } from '../store/batch-index.ts';
import type { Head } from '../store/head.ts';
import { type Partner, webhookStatus } from '../store/partner.ts';
import { depthOf } from '../store/queues.ts';
import { isUpgradeComplete, readUpgrade } from '../store/upgrade.ts';
import { deadLetterQueue, queuesFor } from '../wiring.ts';
import { remember, turnOf } from './remember.ts';
import type { Health, WebhookRow } from './snapshot.ts';
import type { Viewer } from './viewer.ts';

/** Results that are this recent need no look at the index. */
const USUAL_RESULTS_SECONDS = 60;

/** A dead letter may be any firm's, so only those who see the whole market are told of them. */
export async function readHealth(services: Services, viewer: Viewer, head: Head): Promise<Health> {
  const { market, partners, seesMarket } = viewer;
  const [deadLetters, resultsSeconds, upgrade] = await Promise.all([
    seesMarket
      ? remember(services, `dead-letters#${market.name}`, turnOf(services, market), () =>
          countDeadLetters(services, market),
        )
      : undefined,
    resultsLag(services, market, head),
    unfinishedUpgrade(services),
  ]);
  const { servedUntil, closedAt, settled } = head;
  const webhooks = partners.map(webhookRow);
  return { tickedAt: Math.max(servedUntil, closedAt), settled, resultsSeconds, upgrade, deadLetters, webhooks };
}

async function unfinishedUpgrade(services: Services): Promise<Health['upgrade']> {
  return (await isUpgradeComplete(services)) ? undefined : { beganAt: (await readUpgrade(services)).beganAt };
}

async function resultsLag(services: Services, market: Market, head: Head): Promise<number> {
  const now = services.clock.now();
  if (head.settled >= head.sequence || now - head.settledAt < USUAL_RESULTS_SECONDS) return 0;
  const oldest = await findBatch(services, market.name, head.settled + 1);
  return oldest && !oldest.settled ? now - oldest.closedAt : 0;
}

/** The rest of the console matters most just when SQS is in trouble, so a failure here is only reported. */
async function countDeadLetters(services: Services, market: Market): Promise<Health['deadLetters']> {
  const count = async (queue: string): Promise<{ queue: string; count: number }> => ({
    queue,
    count: await depthOf(services, deadLetterQueue(queue)),
  });
  try {
    return (await Promise.all([...queuesFor([market.name]).keys()].map(count))).filter(({ count }) => count > 0);
  } catch (error) {
    services.log.warn('Dead letters were not counted', { market: market.name, error });
    return 'unknown';
  }
}

/** Field by field, because a partner also holds key hashes, signing secrets and a URL that is its own business. */
function webhookRow(partner: Partner): WebhookRow {
  const { id, role } = partner;
  const status = webhookStatus(partner);
  if (!status) return { partner: id, role, status: 'none' };
  const { lastSuccessAt, lastFailureAt, lastFailure } = partner.health;
  return { partner: id, role, status, lastSuccessAt, lastFailureAt, lastFailure };
}
