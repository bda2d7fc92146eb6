import { type Content, messageOf } from '../../market/messages.ts';
import { send } from '../store/queues.ts';
import { arrivalsQueue } from '../wiring.ts';
import type { Call } from './route.ts';

/** Keeps the parts of one request in order, well within a millisecond. */
const STAMP_STEP = 1e-6;

/** Queues a request for its market, under the request's stamp. Once this returns, the API may answer 202. */
export async function enqueue({ services, market, at }: Call, ...contents: Content[]): Promise<void> {
  const messages = contents.map((content, index) => ({
    body: JSON.stringify(messageOf(content, at + index * STAMP_STEP)),
  }));
  await send(services, arrivalsQueue(market.name), messages);
}
