import { statusAt } from '../../market/entries.ts';
import type { ReportedFare } from './lists.ts';
import { lentOrderOf, orderOf } from './orders.ts';
import type { Outlook } from './outlook.ts';
import type { Shelved } from './shelved.ts';
import type { Sight } from './sight.ts';
import type { Alert, Board, Order, Sample } from './snapshot.ts';

/** Of each list. */
export const MOST_ROWS = 100;
const URGENCY: readonly Alert['reason'][] = ['stalled', 'expiring', 'late', 'fare'];

/** What belongs on the board, and is not in the market's state. */
export interface Stored {
  readonly shelved: Shelved;
  readonly fares: readonly (ReportedFare & { readonly owner?: string })[];
}

export function boardOf(
  outlook: Outlook,
  { tasks, workers, assignments, rides }: Sight,
  { shelved, fares }: Stored,
): Board {
  const { viewer, now } = outlook;
  const open = [...tasks.filter(({ status }) => status === 'waiting' || status === 'assigned'), ...shelved.tasks];
  const orders = open
    .sort((a, b) => (a.pickupAt ?? a.time) - (b.pickupAt ?? b.time))
    .map((task) => orderOf(outlook, task, assignments.get(task.assignmentId ?? '')));
  const toApprove = fares.map(
    ({ taskId, owner, partner, workerId, rewardCents, reportedCents }): Order => ({
      ...viewer.refTo({ id: taskId, owner }),
      phase: 'completed',
      cents: rewardCents,
      worker: { id: workerId, partner, use: 'borrowed' },
      alert: { reason: 'fare', reportedCents },
    }),
  );
  const lists = Object.groupBy([...orders, ...toApprove], ({ alert, phase }) => {
    if (alert) return 'attention';
    return phase === 'waiting' || phase === 'booked' ? phase : 'underWay';
  });
  const lent = rides.map(({ assignment }) => assignment).filter((assignment) => !viewer.seesTask(assignment));
  const paused = workers.filter((worker) => statusAt(now, worker) === 'paused');
  return {
    attention: first(lists.attention?.sort(mostUrgentFirst)),
    waiting: first(lists.waiting),
    booked: first(lists.booked),
    hasMoreBooked: shelved.hasMore,
    underWay: first(lists.underWay),
    lent: first(lent.sort((a, b) => a.createdAt - b.createdAt).map((assignment) => lentOrderOf(outlook, assignment))),
    paused: first(paused.map(({ id, partner, pause }) => ({ id, partner, until: pause!.until }))),
  };
}

const first = <Row>(rows: readonly Row[] = []): Sample<Row> => ({
  count: rows.length,
  shown: rows.slice(0, MOST_ROWS),
});

function mostUrgentFirst(a: Order, b: Order): number {
  const byReason = URGENCY.indexOf(a.alert!.reason) - URGENCY.indexOf(b.alert!.reason);
  return byReason || (a.alert!.reason === 'expiring' ? a.wait!.deadline - b.wait!.deadline : 0);
}
