/** How the page speaks of orders and drivers, which the API calls tasks and workers. */
import type { FoundWorker } from '../shared/live/console-data/found.ts';
import type { Alert, Order, Phase, WorkerRef } from '../shared/live/console-data/snapshot.ts';
import type { Desk } from './desk.ts';
import { type Content, element, identifier } from './dom.ts';
import { duration } from './format.ts';
import { linkToDriver } from './link.ts';

const phases: Record<Phase, string> = {
  booked: 'Pre-booked',
  waiting: 'Waiting',
  offered: 'Offered',
  // Not every firm reports its pick-ups, so this says no more than is known.
  to_pickup: 'Accepted',
  arrived: 'At the pick-up',
  picked_up: 'On the trip',
  completed: 'Completed',
  cancelled: 'Cancelled',
  expired: 'Expired',
};

export const driverStatuses: Record<FoundWorker['status'], string> = {
  available: 'Free',
  busy: 'Busy',
  paused: 'Paused',
  outside_area: 'Outside the area',
  off_duty: 'Off duty',
};

export const alerts: Record<Alert['reason'], string> = {
  stalled: 'Stalled',
  expiring: 'About to expire',
  late: 'Late',
  fare: 'Fare to approve',
};

export const tag = (kind: string, words: string): HTMLElement => element('span', `tag ${kind}`, words);

/** An order's alert if it has one, and otherwise its phase. */
export function orderTag({ phase, alert }: Pick<Order, 'phase' | 'alert'>): HTMLElement {
  return alert ? tag(alert.reason, alerts[alert.reason]) : tag(phase, phases[phase]);
}

/** The facts behind an order's alert, in a few words. */
export function alertFacts({ now, money }: Desk, { wait, worker }: Order, alert: Alert): string {
  if (alert.reason === 'fare') return `The driver reported ${money(alert.reportedCents)}`;
  if (alert.reason === 'expiring') return `No driver, ${duration(wait!.deadline - now)} left`;
  if (alert.reason === 'stalled') return `${worker!.id} is not coming nearer`;
  return `${worker ? `${worker.id} was due` : 'No driver, and due'} ${duration(now - alert.since)} ago`;
}

/** A driver's id, which is a link if the viewer may open that driver. In an exchange, a member may open only its own. */
export function driverId({ market, viewer }: Desk, driver: WorkerRef): Content {
  const mayOpen = !market.exchange || viewer.isHost || driver.partner === viewer.id;
  return mayOpen ? linkToDriver(driver) : identifier(driver.id);
}

/** Whose driver an order has. */
export function useOf({ firm }: Desk, { owner, worker }: Order): string {
  if (worker!.use === 'lent') return `lent to ${firm(owner!)}`;
  if (worker!.use === 'borrowed') return `borrowed from ${firm(worker!.partner)}`;
  return 'own driver';
}
