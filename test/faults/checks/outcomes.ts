import { isDeepStrictEqual } from 'node:util';
import { arrivalsQueue, deadLetterQueue } from '../../../shared/live/wiring.ts';
import { messageSchema } from '../../../shared/market/messages.ts';
import { isPoison, nameOf, ownerOf } from '../traffic.ts';

const OUTCOMES = { 'assignment.completed': 'completed', 'task.cancelled': 'cancelled', 'task.expired': 'expired' };

/** For each task, the event by which its owner's feed ended it. */
function endings({ firms }) {
  const endingsIn = (firm) =>
    firm.events('feed').filter(({ type, data }) => type in OUTCOMES && ownerOf(data) === firm.id);
  return new Map(firms.flatMap(endingsIn).map((event) => [nameOf(event.data), event]));
}

export function* nothingLost({ world, market, traffic, queued, isAtRest }) {
  const ended = endings(traffic);
  for (const [id, { accepted }] of traffic.tasks) {
    if (accepted && !ended.has(id)) yield `${id} got a 202, and its partner was never told how it ended`;
  }
  // Worker reports and answers leave no event of their own to look for.
  const applied = new Set(world.commits.flatMap(({ input }) => input.messages.map((one) => JSON.stringify(one))));
  for (const body of queued) {
    if (!applied.has(JSON.stringify(messageSchema.parse(JSON.parse(body))))) yield `no batch took ${body}`;
  }
  for (const body of world.queue(deadLetterQueue(arrivalsQueue(market))).bodies) {
    if (!isPoison(body)) yield `a good message was set aside: ${body}`;
  }
  if (!isAtRest) yield 'the market was still at work an hour after the last fault';
}

export async function* statusesAgree({ traffic }) {
  const ended = endings(traffic);
  for (const [id, task] of traffic.tasks) {
    if (!ended.has(id)) continue;
    const { type, data } = ended.get(id);
    const { status, assignment } = (await traffic.readStatus(task)) ?? {};
    const firstFinal = task.statuses.find((one) => Object.values(OUTCOMES).includes(one));
    if (status !== OUTCOMES[type]) yield `${id} is ${status} after ${type}`;
    else if (firstFinal !== status) yield `${id} was ${firstFinal}, and then ${status}`;
    const agrees = assignment?.id === data.assignmentId && assignment?.payment === data.payment;
    if (status === 'completed' && !(agrees && assignment.status === status)) yield `${id} shows another assignment`;
  }
}

export async function* historiesAreWhole({ traffic, events }) {
  for (const [id, { accepted, owner, body }] of traffic.tasks) {
    if (!accepted) continue;
    const history = await owner.expect(200, 'GET', `/tasks/${body.id}/events`);
    if (history?.partial) yield `${id}'s history calls itself partial`;
    const due = events.filter(({ data }) => nameOf(data) === id);
    if (!isDeepStrictEqual(history?.events, due)) yield `${id}'s history is not its ${due.length} events`;
  }
}
