/** A message that a market cannot take goes to the dead-letter queue, and the market carries on without it. */
import pMap from 'p-map';
import { z } from 'zod';
import type { Market } from '../../market/config.ts';
import { type Message, messageSchema } from '../../market/messages.ts';
import { type MarketState, type StepInput, step } from '../../market/step.ts';
import type { Services } from '../services.ts';
import { chunks } from '../store/chunks.ts';
import { type Received, remove, send } from '../store/queues.ts';
import { arrivalsQueue, deadLetterQueue } from '../wiring.ts';

/** A batch closes no earlier than its messages, so one stamp far ahead would expire everything for good. */
const MOST_SECONDS_AHEAD = 60;
/** Finding each takes several runs of the batch. Past this many, the other suspects stay queued for the next one. */
const MOST_CULPRITS = 10;

/** Every position update is checked, so a busy market would spend a tenth of its time in the usual parser. */
const compiledSchema = z.compile(messageSchema, { strict: true });

/** Nothing, if the body is not a message that the API could have sent. */
export function readMessage(body: string, now: number): Message | undefined {
  try {
    const message = compiledSchema.parse(JSON.parse(body));
    return message.at <= now + MOST_SECONDS_AHEAD ? message : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a batch, leaving out any messages that make it throw. The input that it returns is the one to record. */
export function stepAroundPoison(
  { log, roadsOf }: Services,
  before: MarketState,
  proposed: StepInput,
): ReturnType<typeof step> & { input: StepInput; poison: ReadonlySet<Message> } {
  const run = (input: StepInput): ReturnType<typeof step> => step(before, input, roadsOf(input.market));
  try {
    return { ...run(proposed), input: proposed, poison: new Set() };
  } catch (error) {
    log.error('A batch threw; looking for the message that causes it', { market: proposed.market.name, error });
    const { cleared, poison } = sift(proposed.messages, (messages) => run({ ...proposed, messages }));
    const input = { ...proposed, messages: cleared };
    return { ...run(input), input, poison };
  }
}

/** Halves the messages until each one that makes `run` throw stands alone. It throws if they are not to blame. */
function sift(
  messages: readonly Message[],
  run: (messages: Message[]) => unknown,
): { cleared: Message[]; poison: Set<Message> } {
  run([]);
  const cleared: Message[] = [];
  const poison = new Set<Message>();
  function examine(suspects: readonly Message[]): void {
    try {
      run([...cleared, ...suspects]);
      cleared.push(...suspects);
    } catch {
      if (poison.size === MOST_CULPRITS) return;
      if (suspects.length === 1) poison.add(suspects[0]!);
      else for (const half of chunks(suspects, Math.ceil(suspects.length / 2))) examine(half);
    }
  }
  examine(messages);
  return { cleared, poison };
}

/** Moves messages to the market's dead-letter queue. If that fails, they come round again. */
export async function setAside(services: Services, market: Market, poison: readonly Received[]): Promise<void> {
  const queue = arrivalsQueue(market.name);
  async function move(message: Received): Promise<void> {
    const details = { market: market.name, messageId: message.id };
    try {
      // One at a time, because a call's messages share one size limit.
      await send(services, deadLetterQueue(queue), [{ body: message.body }]);
      await remove(services, queue, [message]);
      services.log.error('An unreadable message was set aside', details);
    } catch (error) {
      services.log.error('An unreadable message could not be set aside', { ...details, error });
    }
  }
  await pMap(poison, move, { concurrency: 32 });
}
