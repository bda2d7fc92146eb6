import type { Arm } from '../shared/engine/algorithms/ucb/arm.ts';
import type { AssignmentPoint, BatchRow, WebhookRow } from '../shared/live/console-data/snapshot.ts';
import { toCents } from '../shared/market/money.ts';
import { bar, element, identifier, table } from './dom.ts';
import { decimal, duration, money, NO_VALUE, timeOfDay } from './format.ts';
import { linkToTask, linkToWorker } from './link.ts';

const LISTED_BATCHES = 7;

const causes: Record<BatchRow['cause'], string> = {
  time: 'Its time was up.',
  depth: 'Enough new tasks had arrived to close it early.',
  backlog: 'More was queued than the batch before it could take.',
};

export function batchesTable(batches: readonly BatchRow[]): HTMLElement {
  const cause = ({ cause }: BatchRow): HTMLElement =>
    Object.assign(element('span', `tag ${cause}`, cause), { title: causes[cause] });
  return table(
    [
      { heading: 'Closed', cell: ({ closedAt }) => timeOfDay(closedAt) },
      { heading: 'By', cell: cause },
      { heading: 'Tasks', numeric: true, cell: ({ tasks }) => decimal(tasks) },
      { heading: 'Workers', numeric: true, cell: (batch) => decimal(batch.innerWorkers + batch.outerWorkers) },
      { heading: 'Assigned', numeric: true, cell: ({ assigned }) => decimal(assigned) },
    ],
    batches.slice(0, LISTED_BATCHES),
    'No batch has closed yet.',
  );
}

export function assignmentsTable(assignments: readonly AssignmentPoint[], currency: string): HTMLElement {
  return table(
    [
      { heading: 'Task', cell: ({ id }) => linkToTask(id) },
      { heading: 'Worker', cell: ({ partner, workerId }) => linkToWorker(partner, workerId) },
      { heading: 'Partner', cell: ({ partner }) => identifier(partner) },
      {
        heading: 'Payment',
        numeric: true,
        cell: ({ payment }) => (payment > 0 ? money(toCents(payment), currency) : NO_VALUE),
      },
    ],
    assignments,
    'No assignment is under way.',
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
    'The bandit starts with the first batch that has a task and a worker.',
  );
}

export function webhooksTable(webhooks: readonly WebhookRow[], now: number): HTMLElement {
  const ago = (time?: number): string => (time ? `${duration(now - time)} ago` : NO_VALUE);
  // A success is noted once a minute at most, so a count of seconds would look as if deliveries had stopped.
  const lately = (time?: number): string => (time && now - time < 90 ? 'just now' : ago(time));
  return table(
    [
      { heading: 'Partner', cell: ({ partner }) => identifier(partner) },
      { heading: 'Status', cell: (webhook) => element('span', `tag ${webhook.status}`, healthOf(webhook)) },
      { heading: 'Delivered', cell: ({ lastSuccessAt }) => lately(lastSuccessAt) },
      { heading: 'Failed', cell: ({ lastFailureAt }) => ago(lastFailureAt) },
    ],
    webhooks,
    'The market has no partner.',
  );
}

function healthOf({ status, lastSuccessAt }: WebhookRow): string {
  if (status === 'enabled') return lastSuccessAt === undefined ? 'untried' : 'healthy';
  return status === 'none' ? 'not set' : status;
}
