import type { EventData, MarketEvent } from '../../shared/market/events.ts';
import { toCents } from '../../shared/market/money.ts';
import { causes } from '../causes.ts';
import type { Desk } from '../desk.ts';
import { type Content, element } from '../dom.ts';
import { decimal, minutes, moment } from '../format.ts';
import { driverId } from '../words.ts';

export function timeline(desk: Desk, postedAt: number, events: readonly MarketEvent[]): HTMLElement {
  const step = (time: number, words: Content[]): HTMLElement =>
    element('li', '', element('time', '', moment(time, desk.now)), element('p', '', ...words));
  const steps = events.flatMap((event) => {
    const words = wordsFor(desk, event);
    const { by } = event.data as { by?: string };
    if (words.length > 0 && by !== undefined)
      words.push(element('small', '', ` ${event.type === 'assignment.created' ? 'chosen by' : 'by'} ${desk.firm(by)}`));
    return words.length > 0 ? step(Date.parse(event.timestamp) / 1000, words) : [];
  });
  return element('ol', 'timeline', step(postedAt, ['Posted']), ...steps);
}

const releases = new Map([
  ['reassigned', 'Taken away from the driver'],
  ['order_changed', 'The driver was released after the change'],
  ['stalled', 'Taken away from the stalled driver'],
]);

function wordsFor(desk: Desk, { type, data }: MarketEvent): Content[] {
  const amount = (value: number): string => desk.money(toCents(value));
  switch (type) {
    case 'assignment.created': {
      const eta = data.etaSeconds === undefined ? '' : ` and ${minutes(data.etaSeconds)}`;
      const terms = data.payment > 0 ? ` of ${desk.firm(data.partnerId)} for ${amount(data.payment)}` : '';
      const driver = driverId(desk, { id: data.workerId, partner: data.partnerId });
      return ['Offered to ', driver, `${terms}, ${decimal(data.distanceKm, 1)} km${eta} away`];
    }
    case 'assignment.accepted':
      return ['Accepted'];
    case 'assignment.stalled':
      return ['The driver stalled'];
    case 'assignment.arrived':
      return ['The driver arrived'];
    case 'assignment.picked_up':
      return ['Picked up'];
    case 'assignment.extended':
      return ['The trip has outlasted its timeout, and goes on'];
    case 'assignment.declined':
      return ['Declined'];
    case 'assignment.expired':
      return ['The driver did not answer in time'];
    // Any other cancelled assignment comes with its task's own event.
    case 'assignment.cancelled':
      return releases.has(data.reason!) ? [releases.get(data.reason!)!] : [];
    case 'assignment.completed':
      return [data.reason === 'timeout' ? 'Completed by the timeout, with no word from the driver' : 'Completed'];
    case 'assignment.updated':
      if (data.changed.includes('fare')) return [`Final fare set at ${amount(data.fare!)}`];
      if (data.changed.includes('reportedFare')) return [`Fare of ${amount(data.reportedFare!)} reported`];
      return data.changed.includes('payment') ? [`Lender's pay changed to ${amount(data.payment)}`] : [];
    case 'assignment.rated':
      return [`Rated ${data.rating} of 5`];
    case 'assignment.adjusted':
      return [
        `Pay of ${desk.firm(data.partnerId)} adjusted by ${amount(data.amount)}: `,
        element('bdi', '', data.reason),
      ];
    case 'task.updated':
      return [editOf(data, amount)];
    case 'task.requeued':
      return ['Waiting again'];
    case 'task.cancelled':
      return data.reason === undefined ? ['Cancelled'] : ['Cancelled: ', element('bdi', '', data.reason)];
    case 'task.expired': {
      const ending = data.reason === 'overflow' ? 'Dropped from a full batch' : 'Expired';
      return [data.cause ? `${ending}: ${causes[data.cause].label.toLowerCase()}` : ending];
    }
    // A worker's events name no task.
    default:
      return [];
  }
}

const editable: Record<EventData<'task.updated'>['changed'][number], string> = {
  reward: 'fare',
  pickup: 'pick-up',
  dropoff: 'destination',
  pickupAt: 'time of the pick-up',
  duration: 'length of the wait',
  details: 'details',
  ownOnly: 'choice of firms',
  exclude: 'drivers who are excluded',
  assignTo: 'chosen driver',
};

function editOf(
  { changed, tooLate, reward, assignTo }: EventData<'task.updated'>,
  amount: (value: number) => string,
): string {
  const values: Record<string, string | undefined> = {
    reward: reward === undefined ? undefined : amount(reward),
    assignTo: assignTo ?? 'anyone',
  };
  const made = changed.map((field) => `the ${editable[field]}${values[field] ? ` to ${values[field]}` : ''}`);
  const missed = tooLate.map((field) => `the ${editable[field]}`);
  return [
    made.length > 0 && `Changed ${made.join(', ')}`,
    missed.length > 0 && `Too late to change ${missed.join(', ')}`,
  ]
    .filter(Boolean)
    .join('. ');
}
