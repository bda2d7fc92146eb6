import type { Content } from '../../market/messages.ts';
import { sendToMarket } from '../batches/arrivals.ts';
import type { Call } from './route.ts';

/** Queues a request for its market, under the request's stamp. Once this returns, the API may answer 202. */
export function enqueue({ services, market, partner, at }: Call, content: Content): Promise<void> {
  return sendToMarket(services, market.name, content, { at, sender: partner.id });
}
