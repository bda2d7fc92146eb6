import type { Board, Order } from '../../shared/live/console-data/snapshot.ts';
import { causes } from '../causes.ts';
import type { Desk } from '../desk.ts';
import { type Content, element, identifier } from '../dom.ts';
import { duration, moment } from '../format.ts';
import { driverSubject, linkTo, orderSubject, type Subject } from '../link.ts';
import { alertFacts, orderTag, tag, useOf } from '../words.ts';

/** What is being done to an order or a driver, if an action waits for its batch. */
export type Progress = (subject: Subject) => string | undefined;

export function orderRow(desk: Desk, order: Order, progressOf: Progress): HTMLElement {
  const subject = orderSubject(order);
  const progress = progressOf(subject);
  // The heading of its list says as much.
  const isPlain = !order.alert && order.wait !== undefined;
  const owner = desk.viewer.isHost ? `${desk.firm(order.owner!)} · ` : '';
  return linkTo(
    subject,
    `row ${order.alert?.reason ?? ''}`,
    identifier(order.id),
    progress ? tag('pending', progress) : isPlain ? '' : orderTag(order),
    element('span', 'amount', desk.money(order.cents)),
    element(
      'span',
      'about',
      ...(order.worker && !order.alert ? [element('i', order.worker.use)] : []),
      owner,
      ...about(desk, order),
    ),
  );
}

function about(desk: Desk, order: Order): Content[] {
  const { alert, worker, wait, pickupAt, phase } = order;
  if (alert) return [alertFacts(desk, order, alert)];
  if (worker) return [...(desk.viewer.isHost ? [] : [identifier(worker.id), ', ']), useOf(desk, order)];
  if (phase === 'booked') return [`Pick-up at ${moment(pickupAt!, desk.now).replace(/:00$/, '')}`];
  const waited = `Waiting for ${duration(desk.now - wait!.since)}`;
  if (wait!.assignTo !== undefined) return [`${waited} · Kept for `, identifier(wait!.assignTo)];
  return [wait!.cause ? `${waited} · ${causes[wait!.cause].label}` : waited];
}

export function pausedRow(desk: Desk, driver: Board['paused']['shown'][number], progressOf: Progress): HTMLElement {
  const subject = driverSubject(driver);
  const progress = progressOf(subject);
  const firm = driver.partner === desk.viewer.id ? '' : `${desk.firm(driver.partner)} · `;
  return linkTo(
    subject,
    'row',
    identifier(driver.id),
    progress ? tag('pending', progress) : tag('paused', 'Paused'),
    element('span', 'about', `${firm}Gets no offers for ${duration(driver.until - desk.now)}`),
  );
}
