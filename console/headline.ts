import { type Figures, reportsPickups } from '../shared/live/console-data/figures.ts';
import type { View } from '../shared/live/console-data/snapshot.ts';
import type { Tally } from '../shared/market/tally.ts';
import type { Accounts } from './balances/accounts.ts';
import type { Desk } from './desk.ts';
import { element } from './dom.ts';
import { counted, decimal, minutes, NO_VALUE, percent, total } from './format.ts';
import { countUnserved } from './unserved.ts';

/** Today's figures. The accounts come from the statement, and are absent until that has been read. */
export function headline(desk: Desk, { today }: View, accounts: Accounts | undefined): HTMLElement[] {
  // An order that was given a driver before midnight may be given back after it.
  const served = Math.max(0, today.served);
  const decided = served + today.cancelled + countUnserved(today);
  return [
    figure('Served today', percent(served, decided), `${decimal(served)} of ${counted(decided, 'order')}`),
    figure('Mean wait', ...waitOf(desk, today)),
    figure('Fares', desk.money(today.fareCents), counted(today.completed, 'completed ride')),
    figure(...balanceOf(desk, accounts)),
  ];
}

function waitOf({ demo }: Desk, today: Figures): [value: string, note: string] {
  const isMeasured = today.measured.count > 0 && reportsPickups(today);
  const { seconds, count } = isMeasured ? today.measured : today.estimated;
  if (count === 0) return [NO_VALUE, 'no ride yet'];
  const how = isMeasured ? `measured at ${counted(count, 'pick-up')}` : 'estimated at booking';
  return [minutes(seconds / count), demo ? `${minutes((demo.speed * seconds) / count)} in life` : how];
}

function balanceOf({ viewer, market, money }: Desk, accounts?: Accounts): [label: string, value: string, note: string] {
  const label = viewer.isHost ? "Lenders' pay" : 'Balance';
  if (!accounts) return [label, NO_VALUE, "on today's statement"];
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  if (viewer.isHost) {
    const rides = counted(sum(accounts.totals.map(({ assignments }) => assignments)), 'borrowed ride');
    return [label, money(sum(accounts.totals.map(({ totalCents }) => totalCents))), `for ${rides}`];
  }
  const net = sum(accounts.balances.map(({ netCents }) => netCents));
  if (net === 0 && market.exchange) return [label, money(0), "on today's statement"];
  return [net > 0 ? 'You are owed' : 'You owe', money(Math.abs(net)), "on today's statement"];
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
