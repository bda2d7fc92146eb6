import type { Figures, UnservedCause } from '../shared/live/console-data/figures.ts';
import type { UnservedTask, View } from '../shared/live/console-data/snapshot.ts';
import { causes } from './causes.ts';
import { bar, byId, element, fill, say, table } from './dom.ts';
import { counted, decimal, timeOfDay } from './format.ts';
import { linkToOrder } from './link.ts';

export const countUnserved = ({ unserved }: Figures): number => Object.values(unserved).reduce((a, b) => a + b, 0);

export function showUnserved({ today, unserved }: View): void {
  const all = countUnserved(today);
  const counts = (Object.entries(today.unserved) as [UnservedCause, number][])
    .filter(([, count]) => count > 0)
    .sort(([, a], [, b]) => b - a);
  say('unserved-count', `${decimal(all)} expired, ${decimal(today.cancelled)} cancelled`);
  fill(
    'causes',
    table(
      [
        { heading: 'Cause', cell: ([cause]) => labelOf(cause) },
        { heading: '', cell: ([, count]) => bar(count / all) },
        { heading: 'Orders', numeric: true, cell: ([, count]) => decimal(count) },
      ],
      counts,
      'No order has expired today.',
    ),
  );
  byId('unserved-list').hidden = unserved.length === 0;
  say(
    'unserved-summary',
    `${unserved.length < all ? 'The latest' : 'The'} ${counted(unserved.length, 'order')} that expired`,
  );
  fill('unserved', listOf(unserved));
}

function listOf(tasks: readonly UnservedTask[]): HTMLElement {
  return table(
    [
      { heading: 'Order', cell: linkToOrder },
      { heading: 'Cause', cell: ({ cause }) => labelOf(cause) },
      { heading: 'Expired', numeric: true, cell: ({ endedAt }) => timeOfDay(endedAt) },
    ],
    tasks,
    '',
  );
}

function labelOf(cause: UnservedCause): HTMLElement {
  return Object.assign(element('span', '', causes[cause].label), { title: causes[cause].reason });
}
