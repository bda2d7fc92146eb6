import { z } from 'zod';
import type { Market } from '../../market/config.ts';
import { closeAfter } from '../../market/time.ts';
import type { Services } from '../services.ts';
import { addToDepth } from '../store/counters.ts';
import { type Outgoing, send } from '../store/queues.ts';

/** Asks for a market's batch to close at `due`. Once any batch has begun at or after that time, it does nothing. */
export const tickSchema = z.object({
  v: z.literal(1),
  market: z.string(),
  due: z.number(),
  cause: z.enum(['time', 'depth']),
});

export type Tick = z.infer<typeof tickSchema>;

/** The schedule fires once a minute, so every tick is sent twice, and one late or lost firing costs nothing. */
const HORIZON_SECONDS = 125;

/** The time trigger. A schedule cannot fire more often than once a minute, but a message can be delayed by seconds. */
export async function sendTimeTicks(services: Services, markets: readonly Market[]): Promise<void> {
  const now = services.clock.now();
  const ticks: Outgoing[] = [];
  for (const { name, batchSeconds } of markets) {
    // SQS delays by whole seconds, so closer ticks would arrive together.
    const interval = Math.max(1, batchSeconds);
    for (let due = closeAfter(now, interval); due <= now + HORIZON_SECONDS; due += interval) {
      ticks.push(toMessage({ v: 1, market: name, due, cause: 'time' }, due - now));
    }
  }
  await send(services, 'ticks', ticks);
}

/** The depth trigger. It is a hint, so its failure must not fail a request whose tasks are already queued. */
export async function countTowardsDepth(services: Services, market: Market, tasks: number): Promise<void> {
  try {
    const depth = await addToDepth(services, market.name, tasks);
    const fillsABatch = Math.floor(depth / market.batchSize) > Math.floor((depth - tasks) / market.batchSize);
    if (!fillsABatch) return;
    await send(services, 'ticks', [
      toMessage({ v: 1, market: market.name, due: services.clock.now(), cause: 'depth' }),
    ]);
  } catch (error) {
    services.log.warn('The depth trigger failed', { market: market.name, error });
  }
}

function toMessage(tick: Tick, delaySeconds?: number): Outgoing {
  return { body: JSON.stringify(tick), group: tick.market, delaySeconds };
}
