import type { FoundTask } from '../../shared/live/console-data/found.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { actionsOn } from '../actions/order-actions.ts';
import { causes } from '../causes.ts';
import type { Desk } from '../desk.ts';
import { type Content, element } from '../dom.ts';
import { minutes, moment } from '../format.ts';
import { orderSubject } from '../link.ts';
import { alertFacts, alerts, driverId, orderTag, useOf } from '../words.ts';
import { actionBar, type Controls, facts, title } from './card.ts';
import { timeline } from './timeline.ts';

export function orderCard(
  desk: Desk,
  task: FoundTask,
  events: readonly MarketEvent[],
  controls: Controls,
): HTMLElement {
  const { now, money, firm } = desk;
  const { id, owner, phase, trip, worker, wait, pickupAt } = task;
  const isLent = worker?.use === 'lent';
  const eta =
    trip?.etaSeconds === undefined || phase === 'arrived' || task.alert?.reason === 'stalled'
      ? undefined
      : minutes(trip.etaSeconds);
  return element(
    'article',
    '',
    title(owner === undefined ? 'Order' : `Order of ${firm(owner)}`, id, orderTag({ phase })),
    explanation(desk, task),
    actionBar(controls, orderSubject(task), actionsOn(desk, task)),
    facts([
      ['Fare', isLent ? undefined : money(task.cents)],
      ['Driver', worker && element('span', '', driverId(desk, worker), `, ${useOf(desk, task)}`)],
      [isLent ? 'You are paid' : "Lender's pay", worker && worker.use !== 'own' ? money(trip!.cents) : undefined],
      [phase === 'picked_up' ? 'Drop-off in' : 'Pick-up in', eta],
      ['Booked for', pickupAt === undefined ? undefined : moment(pickupAt, now)],
      ['Waits until', wait && moment(wait.deadline, now)],
      ['Kept for', wait?.assignTo],
      ['Skills', task.skills?.join(', ')],
    ]),
    ...details('Details', task.details),
    ...details("Driver's details", trip?.workerDetails),
    ...(task.postedAt === undefined ? [] : [element('h3', '', 'History'), timeline(desk, task.postedAt, events)]),
  );
}

function explanation(desk: Desk, task: FoundTask): Content {
  const { alert, cause, phase } = task;
  const reason = cause && (phase === 'waiting' || phase === 'expired') ? causes[cause].reason : '';
  const why = (tone: string, lead: string, rest: string): Content =>
    element('p', `why ${tone}`, element('b', '', `${lead}. `), rest);
  if (alert) return why(alert.reason, alerts[alert.reason], `${alertFacts(desk, task, alert)}. ${reason}`);
  return reason && why('', phase === 'waiting' ? 'No driver yet' : 'Not served', reason);
}

function details(heading: string, fields: Record<string, unknown> = {}): HTMLElement[] {
  const asText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const rows = Object.entries(fields).map(([name, value]): [string, string] => [name, asText(value)]);
  return rows.length > 0 ? [element('h3', '', heading), facts(rows)] : [];
}
