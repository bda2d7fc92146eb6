import type { Message } from '../../market/messages.ts';
import { send } from '../store/queues.ts';
import { arrivalsQueue } from '../wiring.ts';
import type { Call } from './route.ts';

type Content<Whole> = Whole extends Message ? Omit<Whole, 'v' | 'at'> : never;

/** Queues a request for its market, under the request's stamp. Once this returns, the API may answer 202. */
export async function enqueue({ services, market, at }: Call, content: Content<Message>): Promise<void> {
  await send(services, arrivalsQueue(market.name), [{ body: JSON.stringify({ v: 1, at, ...content }) }]);
}
