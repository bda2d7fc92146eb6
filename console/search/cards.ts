import type { FoundTask, FoundWorker } from '../../shared/live/console-data/found.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { toCents } from '../../shared/market/money.ts';
import { causes } from '../causes.ts';
import { type Content, element, identifier } from '../dom.ts';
import { counted, decimal, moment, money } from '../format.ts';
import { linkToTask, linkToWorker } from '../link.ts';
import { timeline } from './timeline.ts';

/** Not every partner reports stages, so the first says no more than is known. */
const stages = { to_pickup: 'Accepted', arrived: 'At the pick-up', picked_up: 'On the trip' };
const workerStatuses: Record<FoundWorker['status'], string> = {
  available: 'Free',
  busy: 'Busy',
  paused: 'Paused',
  outside_area: 'Outside the area',
  off_duty: 'Off duty',
};

export function taskCard(task: FoundTask, events: readonly MarketEvent[], currency: string, now: number): HTMLElement {
  const { id, status, cause, trip, pickupAt } = task;
  const isUnserved = status === 'expired' || status === 'waiting';
  const why = status === 'waiting' ? 'Not assigned yet. ' : 'Not served. ';
  return element(
    'article',
    '',
    title('Task ', id, status, statusOf(task)),
    isUnserved && cause ? element('p', 'why', element('b', '', why), causes[cause].reason) : '',
    facts([
      ['Fare', money(toCents(task.reward), currency)],
      ['Worker', trip && element('span', '', linkToWorker(trip.partner, trip.workerId), ` of ${trip.partner}`)],
      [status === 'assigned' ? 'Payment' : 'Owed', trip?.cents ? money(trip.cents, currency) : undefined],
      ['Booked for', pickupAt === undefined ? undefined : moment(pickupAt, now)],
      ['Waits until', status === 'waiting' ? moment(task.deadline, now) : undefined],
      ['Skills', task.skills?.join(', ')],
    ]),
    timeline(task, events, currency, now),
    ...details('Details', task.details),
    ...details("Worker's details", trip?.workerDetails),
  );
}

function statusOf({ status, trip }: FoundTask): string {
  if (status !== 'assigned' || !trip) return status[0]!.toUpperCase() + status.slice(1);
  return trip.status === 'offered' ? 'Offered' : stages[trip.stage ?? 'to_pickup'];
}

export function workerCard(worker: FoundWorker, now: number): HTMLElement {
  const { id, status, pause, taskId, reportedAt } = worker;
  return element(
    'article',
    '',
    title('Worker ', id, status, workerStatuses[status]),
    facts([
      ['Partner', worker.partner],
      ['Task', taskId && linkToTask(taskId)],
      ['Last report', worker.position && moment(reportedAt, now)],
      ['Reputation', decimal(worker.reputation, 2)],
      ['Missed', pause && `${counted(pause.misses, 'offer')} in a row`],
      ['Paused until', pause && pause.until > now ? moment(pause.until, now) : undefined],
      ['Skills', worker.skills?.join(', ')],
    ]),
  );
}

function title(kind: string, id: string, status: string, words: string): HTMLElement {
  return element('h3', '', element('span', '', kind, identifier(id)), element('span', `tag ${status}`, words));
}

/** One with no value is left out. */
function facts(rows: readonly [name: string, value: Content | undefined][]): HTMLElement {
  const pairs = rows.flatMap(([name, value]) =>
    value ? element('div', '', element('dt', '', name), element('dd', '', value)) : [],
  );
  return element('dl', 'facts', ...pairs);
}

function details(heading: string, fields: Record<string, unknown> = {}): HTMLElement[] {
  const asText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const rows = Object.entries(fields).map(([name, value]): [string, string] => [name, asText(value)]);
  return rows.length > 0 ? [element('h4', '', heading), facts(rows)] : [];
}
