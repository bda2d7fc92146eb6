import type { FoundWorker } from '../../shared/live/console-data/found.ts';
import { endPause } from '../actions/drivers.ts';
import type { Desk } from '../desk.ts';
import { element } from '../dom.ts';
import { counted, decimal, moment } from '../format.ts';
import { driverSubject, linkToOrder } from '../link.ts';
import { driverStatuses, tag } from '../words.ts';
import { actionBar, type Controls, facts, title } from './card.ts';

export function driverCard({ now, firm, viewer }: Desk, driver: FoundWorker, controls: Controls): HTMLElement {
  const { id, partner, status, pause, task, reportedAt } = driver;
  const isPaused = status === 'paused';
  const why =
    pause?.reason === 'stalled'
      ? 'had an order and did not come'
      : `left ${counted(pause?.misses ?? 0, 'offer')} unanswered`;
  return element(
    'article',
    '',
    title('Driver', id, tag(status, driverStatuses[status])),
    isPaused
      ? element('p', 'why late', `The driver ${why}, and gets no offers until ${moment(pause!.until, now)}.`)
      : '',
    actionBar(controls, driverSubject(driver), isPaused && partner === viewer.id ? [endPause(driver)] : []),
    facts([
      ['Firm', firm(partner)],
      ['Order', task && linkToOrder(task)],
      ['Last seen', driver.position && moment(reportedAt, now)],
      ['Reputation', decimal(driver.reputation, 2)],
      ['Skills', driver.skills?.join(', ')],
    ]),
  );
}
