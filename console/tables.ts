import type { Arm } from '../shared/engine/algorithms/ucb/arm.ts';
import type { BatchRow, WebhookRow } from '../shared/live/console-data/snapshot.ts';
import type { Desk } from './desk.ts';
import { bar, element, identifier, table } from './dom.ts';
import { decimal, duration, NO_VALUE, timeOfDay } from './format.ts';

const LISTED_BATCHES = 7;

const causes: Record<BatchRow['cause'], string> = {
  time: 'Its time was up.',
  depth: 'Enough new orders had arrived to close it early.',
  backlog: 'More was queued than the batch before it could take.',
};

export function batchesTable(batches: readonly BatchRow[]): HTMLElement {
  const cause = ({ cause }: BatchRow): HTMLElement =>
    Object.assign(element('span', `tag ${cause}`, cause), { title: causes[cause] });
  return table(
    [
      { heading: 'Closed', cell: ({ closedAt }) => timeOfDay(closedAt) },
      { heading: 'By', cell: cause },
      { heading: 'Orders', numeric: true, cell: ({ tasks }) => decimal(tasks) },
      { heading: 'Drivers', numeric: true, cell: (batch) => decimal(batch.innerWorkers + batch.outerWorkers) },
      { heading: 'Assigned', numeric: true, cell: ({ assigned }) => decimal(assigned) },
    ],
    batches.slice(0, LISTED_BATCHES),
    'No batch has closed yet.',
  );
}

export function armsTable(arms: readonly Arm[]): HTMLElement {
  const best = Math.max(...arms.map(({ meanUtility }) => meanUtility));
  const share = ({ meanUtility }: Arm): HTMLElement =>
    bar(best > 0 ? Math.max(0, meanUtility) / best : 0, meanUtility === best ? 'best' : '');
  const mean = ({ pulls, meanUtility }: Arm): string => (pulls > 0 ? decimal(meanUtility, 1) : NO_VALUE);
  return table(
    [
      { heading: 'Threshold', numeric: true, cell: ({ threshold }) => decimal(threshold, 1) },
      { heading: 'Pulls', numeric: true, cell: ({ pulls }) => decimal(pulls) },
      { heading: 'Mean utility', cell: share },
      { heading: '', numeric: true, cell: mean },
    ],
    arms,
    'The bandit starts with the first batch that has an order and a driver.',
  );
}

export function webhooksTable({ now, firm }: Desk, webhooks: readonly WebhookRow[]): HTMLElement {
  const ago = (time?: number): string => (time ? `${duration(now - time)} ago` : NO_VALUE);
  // A success is noted once a minute at most, so a count of seconds would look as if deliveries had stopped.
  const lately = (time?: number): string => (time && now - time < 90 ? 'just now' : ago(time));
  return table(
    [
      { heading: 'Firm', cell: ({ partner }) => identifier(firm(partner)) },
      { heading: 'Status', cell: (webhook) => element('span', `tag ${webhook.status}`, healthOf(webhook)) },
      { heading: 'Delivered', numeric: true, cell: ({ lastSuccessAt }) => lately(lastSuccessAt) },
    ],
    webhooks,
    'The market has no partner.',
  );
}

function healthOf({ status, lastSuccessAt }: WebhookRow): string {
  if (status === 'enabled') return lastSuccessAt === undefined ? 'untried' : 'healthy';
  return status === 'none' ? 'not set' : status;
}
