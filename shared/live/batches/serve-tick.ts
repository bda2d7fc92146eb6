import type { Market } from '../../market/config.ts';
import type { Cause } from '../../market/time.ts';
import type { Services } from '../services.ts';
import { type Head, LEASE_SECONDS, passLease, readHead, releaseLease, takeLease } from '../store/head.ts';
import { findNotedMarket } from '../store/markets.ts';
import { arrivalsWiring } from '../wiring.ts';
import { closeBatch } from './close-batch.ts';
import type { Tick } from './ticks.ts';

const LEASE_POLL_SECONDS = 0.2;
/** A tick starts no new batch after this long. Later ticks carry on: a Lambda may not trigger itself. */
const BACKLOG_SECONDS = 60;
/** A tick can come early only by the difference between two clocks. */
const MAX_EARLY_SECONDS = 2;
/** A writer takes messages within its lease, and SQS then hides them for a while. */
const HIDDEN_SECONDS = LEASE_SECONDS + arrivalsWiring.visibilitySeconds;

/** Closes the batch that a tick asks for, unless one has been closed since. In a busy market, it closes several. */
export async function serveTick(services: Services, tick: Tick): Promise<void> {
  const { clock } = services;
  const market = await findMarket(services, tick.market);
  if (!market) return services.log.warn('A tick names a market that is not deployed', { market: tick.market });
  if (tick.due > clock.now()) await clock.sleep(Math.min(tick.due - clock.now(), MAX_EARLY_SECONDS));

  const stopAt = clock.now() + BACKLOG_SECONDS;
  const newOwner = (): string => services.randomBytes(8).toString('hex');
  let owner = newOwner();
  let head = await waitForLease(services, market.name, owner, tick.due);
  try {
    for (let cause: Cause | undefined = tick.cause; head; ) {
      ({ head, next: cause } = await closeBatch(services, market, head, cause));
      if (!cause || clock.now() >= stopAt) return;
      // If the lease were free for a moment, a waiting copy would take it, and would have to read the state.
      const to = newOwner();
      head = await passLease(services, market.name, { from: owner, to }, head);
      owner = to;
    }
  } finally {
    if (head) await releaseLease(services, market.name, owner, head);
  }
}

/** Only the ticker says that a market is removed. To a copy from before a deploy, a new one would look the same. */
async function findMarket(services: Services, name: string): Promise<Market | undefined> {
  const market = services.markets.get(name) ?? (await findNotedMarket(services, name));
  return services.markets.has(name) || market?.removedAt !== undefined ? market : undefined;
}

/** Nothing, if another writer has served the tick or is doing so. */
async function waitForLease(services: Services, market: string, owner: string, due: number): Promise<Head | undefined> {
  const { clock } = services;
  for (
    const giveUpAt = clock.now() + LEASE_SECONDS + 1;
    clock.now() < giveUpAt;
    await clock.sleep(LEASE_POLL_SECONDS)
  ) {
    const { servedUntil, leasedAt, leasedUntil } = await readHead(services, market);
    const isLeased = leasedUntil >= clock.now();
    if (servedUntil >= due || (isLeased && leasedAt >= due)) return undefined;
    const head = isLeased ? undefined : await takeLease(services, market, owner, due);
    const hasLastFailed = leasedAt > servedUntil;
    if (head) return hasLastFailed ? { ...head, hiddenUntil: leasedAt + HIDDEN_SECONDS } : head;
  }
  return undefined;
}
