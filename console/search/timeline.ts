import type { FoundTask } from '../../shared/live/console-data/found.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { toCents } from '../../shared/market/money.ts';
import { causes } from '../causes.ts';
import { type Content, element } from '../dom.ts';
import { decimal, minutes, moment, money } from '../format.ts';
import { linkToWorker } from '../link.ts';

export function timeline(task: FoundTask, events: readonly MarketEvent[], currency: string, now: number): HTMLElement {
  const step = (time: number, words: Content[]): HTMLElement =>
    element('li', '', element('time', '', moment(time, now)), element('p', '', ...words));
  const steps = events.flatMap((event) => {
    const words = wordsFor(event, (amount) => money(toCents(amount), currency));
    return words.length > 0 ? step(Date.parse(event.timestamp) / 1000, words) : [];
  });
  return element('ol', 'timeline', step(task.postedAt, ['Posted']), ...steps);
}

function wordsFor({ type, data }: MarketEvent, amount: (value: number) => string): Content[] {
  switch (type) {
    case 'assignment.created': {
      const eta = data.etaSeconds === undefined ? '' : ` and ${minutes(data.etaSeconds)}`;
      const pay = data.payment > 0 ? `, for ${amount(data.payment)}` : '';
      const way = `${decimal(data.distanceKm, 1)} km${eta} away`;
      return ['Offered to ', linkToWorker(data.partnerId, data.workerId), ` of ${data.partnerId}, ${way}${pay}`];
    }
    case 'assignment.accepted':
      return ['Accepted'];
    case 'assignment.arrived':
      return ['The worker arrived'];
    case 'assignment.picked_up':
      return ['Picked up'];
    case 'assignment.declined':
      return ['Declined'];
    case 'assignment.expired':
      return ['The worker did not answer in time'];
    case 'assignment.completed':
      return [data.reason === 'timeout' ? 'Completed by the timeout, with no word from the worker' : 'Completed'];
    case 'assignment.rated':
      return [`Rated ${data.rating} of 5`];
    case 'assignment.adjusted':
      return [`Payment to ${data.partnerId} adjusted by ${amount(data.amount)}: `, element('bdi', '', data.reason)];
    case 'task.requeued':
      return ['Waiting again'];
    case 'task.cancelled':
      return data.reason === undefined ? ['Cancelled'] : ['Cancelled: ', element('bdi', '', data.reason)];
    case 'task.expired': {
      const ending = data.reason === 'overflow' ? 'Dropped from a full batch' : 'Expired';
      return [data.cause ? `${ending}: ${causes[data.cause].label.toLowerCase()}` : ending];
    }
    // A cancelled assignment comes with its task's own event, and a worker's events name no task.
    default:
      return [];
  }
}
