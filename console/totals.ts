import type { View } from '../shared/live/console-data/snapshot.ts';
import { element } from './dom.ts';
import { decimal, NO_VALUE, total } from './format.ts';

/** The headline figures. All but the first count from the market's first batch. */
export function totals({ totals, scene }: View, currency: string): HTMLElement[] {
  const { assigned, completed, expired, cancelled, waitSeconds, innerUtility, outerRevenue } = totals;
  const meanWait = assigned > 0 ? `${decimal(waitSeconds / assigned, 1)} s` : NO_VALUE;
  return [
    figure('Waiting now', total(scene.tasks.count), `${total(scene.inner.count + scene.outer.count)} free workers`),
    figure('Assigned', total(assigned), `${total(completed)} completed`),
    figure('Expired', total(expired), `${total(cancelled)} cancelled`),
    figure('Mean wait', meanWait, 'until assigned'),
    figure('Inner utility', total(innerUtility), `${currency} × reputation`),
    figure('Outer revenue', total(outerRevenue), `${currency} after travel`),
  ];
}

function figure(label: string, value: string, note: string): HTMLElement {
  return element('div', '', element('dt', '', label), element('dd', 'value', value), element('dd', 'note', note));
}
