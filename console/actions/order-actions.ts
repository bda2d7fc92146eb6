import type { FoundTask } from '../../shared/live/console-data/found.ts';
import type { Desk } from '../desk.ts';
import { orderSubject } from '../link.ts';
import { pathOf } from '../service.ts';
import type { Action } from './action.ts';
import { chooseDriver, offerToAnyone, reassign } from './drivers.ts';
import { placeField } from './fields.ts';
import { adjustPay, changeFare, settleFare } from './money.ts';

/** What can be done to an order as it stands, with what its alert calls for first. Only its owner can do anything. */
export function actionsOn(desk: Desk, task: FoundTask): Action[] {
  if (task.owner !== undefined) return [];
  const { phase, alert, worker, wait } = task;
  const isOpen = phase !== 'completed' && phase !== 'cancelled' && phase !== 'expired';
  const isBeforePickup = isOpen && phase !== 'picked_up';
  const actions = [
    ...(alert?.reason === 'fare' ? settleFare(desk, task, alert.reportedCents) : []),
    isBeforePickup && worker && reassign(task),
    wait?.assignTo !== undefined && offerToAnyone(task),
    isBeforePickup && chooseDriver(desk, task),
    isOpen && changeFare(desk, task),
    isOpen && changeDestination(task),
    worker?.use === 'borrowed' && adjustPay(desk, task),
    isOpen && cancel(desk, task),
  ].filter((action) => typeof action === 'object');
  return actions.map((action, index) => (alert && index === 0 ? { ...action, tone: 'primary' } : action));
}

function changeDestination(task: FoundTask): Action {
  return {
    label: 'Change destination',
    prepare(map) {
      const place = placeField(map, 'Drop-off', true);
      return {
        fields: [place.element],
        next: 'Change destination',
        plan() {
          const dropoff = place.value()!;
          // The page is sent places to five decimals, and past 180 degrees in a market that crosses that meridian.
          const isNear = (a: number, b: number): boolean => Math.abs(((a - b + 540) % 360) - 180) < 1e-5;
          return {
            subject: orderSubject(task),
            change: { method: 'PATCH', path: pathOf('tasks', task.id), body: { dropoff } },
            progress: 'Redirecting',
            isDone: ({ task: now }) =>
              !!now?.dropoff && isNear(now.dropoff.lat, dropoff.lat) && isNear(now.dropoff.lon, dropoff.lon),
            done: `${task.id} has its new destination.`,
          };
        },
      };
    },
  };
}

function cancel({ firm }: Desk, task: FoundTask): Action {
  const { id, worker } = task;
  const unpaid = worker?.use === 'borrowed' ? `, and ${firm(worker.partner)} is not paid for the ride` : '';
  const effect = worker ? ` ${worker.id} is called off${unpaid}.` : '';
  return {
    label: 'Cancel order',
    tone: 'danger',
    prepare: () => ({
      plan: () => ({
        subject: orderSubject(task),
        question: `Cancel ${id}?${effect} This cannot be undone.`,
        yes: 'Cancel the order',
        change: { method: 'DELETE', path: pathOf('tasks', id) },
        progress: 'Cancelling',
        isDone: (found) => found.task?.phase === 'cancelled',
        done: `${id} is cancelled.`,
      }),
    }),
  };
}
