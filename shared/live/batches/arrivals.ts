import { type Content, messageOf } from '../../market/messages.ts';
import { chunks } from '../store/chunks.ts';
import { fitsInMessage, send } from '../store/queues.ts';
import type { Store } from '../store/store.ts';
import { requireVersion } from '../store/upgrade.ts';
import { arrivalsQueue } from '../wiring.ts';

/**
 * The one way into a market's queue. `sender` is the id of the partner that the message is from or about: SQS keeps
 * one sender's backlog from holding up the others. Nothing is sent if the release before could not read all of it.
 */
export async function sendToMarket(
  store: Store,
  market: string,
  content: Content,
  { at, sender }: { readonly at: number; readonly sender: string },
): Promise<void> {
  await requireVersion(store, messageOf(content, at).v);
  // One at a time, because the messages of one call share the size limit.
  for (const body of bodiesOf(content, at)) await send(store, arrivalsQueue(market), [{ body, group: sender }]);
}

/** Tasks do not depend on each other, so too many for one message are halved until they fit. */
function bodiesOf(content: Content, at: number): string[] {
  const body = JSON.stringify(messageOf(content, at));
  if (content.type !== 'tasks' || content.tasks.length === 1 || fitsInMessage(body)) return [body];
  const halves = chunks(content.tasks, Math.ceil(content.tasks.length / 2));
  return halves.flatMap((tasks) => bodiesOf({ ...content, tasks }, at));
}
