import type { Figures } from '../shared/live/console-data/figures.ts';
import type { View } from '../shared/live/console-data/snapshot.ts';
import type { Tally } from '../shared/market/tally.ts';
import { element } from './dom.ts';
import { counted, decimal, minutes, money, NO_VALUE, percent, total } from './format.ts';
import { countUnserved } from './unserved.ts';

/** Today's figures. What is owed comes from the statement, and is absent until that has been read. */
export function headline({ today, scene }: View, owedCents: number | undefined, currency: string): HTMLElement[] {
  // A task that was booked before midnight may be given back after it.
  const served = Math.max(0, today.served);
  const decided = served + today.cancelled + countUnserved(today);
  const free = scene.inner.count + scene.outer.count;
  return [
    figure('Served today', percent(served, decided), `${decimal(served)} of ${counted(decided, 'task')}`),
    figure('Wait until pick-up', ...waitOf(today)),
    figure('Fares', money(today.fareCents, currency), counted(today.completed, 'completed ride')),
    figure('Owed to partners', owedCents === undefined ? NO_VALUE : money(owedCents, currency), "on today's statement"),
    figure(
      'Waiting now',
      decimal(scene.tasks.count),
      `${counted(free, 'worker')} free, ${decimal(scene.busy.count)} busy`,
    ),
  ];
}

/** A few reported pick-ups would not speak for a fleet that mostly reports none. */
function waitOf({ measured, estimated, completed }: Figures): [value: string, note: string] {
  if (measured.count > 0 && measured.count >= completed / 2)
    return [minutes(measured.seconds / measured.count), `mean, measured at ${counted(measured.count, 'pick-up')}`];
  if (estimated.count === 0) return [NO_VALUE, 'no ride yet'];
  return [minutes(estimated.seconds / estimated.count), 'mean, estimated at booking'];
}

export function paperFigures({ innerUtility, outerRevenue, assigned }: Tally, currency: string): HTMLElement[] {
  return [
    figure('Inner utility', total(innerUtility), `${currency} × reputation`),
    figure('Outer revenue', total(outerRevenue), `${currency} after travel`),
    figure('Assigned', total(assigned), 'with repeats'),
  ];
}

function figure(label: string, value: string, note: string): HTMLElement {
  const shown = element('dd', 'value', value);
  shown.style.setProperty('--letters', String(value.length));
  return element('div', '', element('dt', '', label), shown, element('dd', 'note', note));
}
