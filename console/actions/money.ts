/** The actions that move money. Each asks first, and says what another firm will be owed. */
import type { FoundTask } from '../../shared/live/console-data/found.ts';
import { fromCents } from '../../shared/market/money.ts';
import type { Desk } from '../desk.ts';
import { orderSubject } from '../link.ts';
import { pathOf } from '../service.ts';
import type { Action } from './action.ts';
import { freshId, moneyField, textField } from './fields.ts';

function payFollows({ firm }: Desk, { worker }: FoundTask): string {
  return worker?.use === 'borrowed' ? ` What you owe ${firm(worker.partner)} for the ride changes in proportion.` : '';
}

export function changeFare(desk: Desk, task: FoundTask): Action {
  const { money } = desk;
  return {
    label: 'Change fare',
    prepare() {
      const fare = moneyField(desk, 'New fare', { cents: task.cents });
      return {
        fields: [fare.element],
        plan() {
          const cents = fare.value();
          return {
            subject: orderSubject(task),
            question: `Change the fare of ${task.id} from ${money(task.cents)} to ${money(cents)}?${payFollows(desk, task)}`,
            yes: `Make it ${money(cents)}`,
            change: { method: 'PATCH', path: pathOf('tasks', task.id), body: { reward: fromCents(cents) } },
            progress: 'Changing fare',
            isDone: (found) => found.task?.cents === cents,
            done: `The fare of ${task.id} is now ${money(cents)}.`,
          };
        },
      };
    },
  };
}

/** The two answers to a fare that a lender has reported. Either makes the fare final. */
export function settleFare(desk: Desk, task: FoundTask, reportedCents: number): Action[] {
  const { money } = desk;
  const settle = (label: string, cents: number, effect: string): Action => ({
    label,
    prepare: () => ({
      plan: () => ({
        subject: orderSubject(task),
        question: `Make ${money(cents)} the final fare of ${task.id}?${effect} A final fare cannot be changed.`,
        yes: `Make it ${money(cents)}`,
        change: {
          method: 'POST',
          path: pathOf('assignments', task.trip!.id, 'complete'),
          body: { fare: fromCents(cents) },
        },
        progress: 'Settling',
        isDone: ({ task: now }) => now?.cents === cents && !now.alert,
        done: `The final fare of ${task.id} is ${money(cents)}.`,
      }),
    }),
  });
  return [
    settle(`Approve ${money(reportedCents)}`, reportedCents, payFollows(desk, task)),
    settle(`Keep ${money(task.cents)}`, task.cents, ' No money moves.'),
  ];
}

export function adjustPay(desk: Desk, task: FoundTask): Action {
  const { money } = desk;
  const { trip, worker } = task;
  const lender = desk.firm(worker!.partner);
  return {
    label: 'Adjust pay',
    prepare() {
      const id = freshId('console');
      const amount = moneyField(desk, 'Amount to add', { mayBeNegative: true });
      amount.input.placeholder = 'Below 0 takes it off';
      const reason = textField('Reason', { required: true, placeholder: 'Such as a tip, a toll or a refund' });
      return {
        fields: [amount.element, reason.element],
        plan() {
          const cents = amount.value();
          const change = cents > 0 ? `Add ${money(cents)} to` : `Take ${money(-cents)} off`;
          const body = { id, amount: fromCents(cents), reason: reason.value() };
          return {
            subject: orderSubject(task),
            question: `${change} what you owe ${lender} for ${task.id}? It goes on both firms' statements, and only another adjustment undoes it.`,
            yes: cents > 0 ? `Add ${money(cents)}` : `Take off ${money(-cents)}`,
            change: { method: 'POST', path: pathOf('assignments', trip!.id, 'adjustments'), body },
            progress: 'Adjusting pay',
            isDone: ({ task: now }) => now?.trip?.id === trip!.id && now.trip.adjustmentCents !== trip!.adjustmentCents,
            done: `The adjustment of ${money(cents)} is on the statement of ${lender}.`,
          };
        },
      };
    },
  };
}
