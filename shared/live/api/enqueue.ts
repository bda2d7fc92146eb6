import { type Content, messageOf } from '../../market/messages.ts';
import { send } from '../store/queues.ts';
import { arrivalsQueue } from '../wiring.ts';
import type { Call } from './route.ts';

/** Queues a request for its market, under the request's stamp. Once this returns, the API may answer 202. */
export async function enqueue({ services, market, at }: Call, content: Content): Promise<void> {
  await send(services, arrivalsQueue(market.name), [{ body: JSON.stringify(messageOf(content, at)) }]);
}
