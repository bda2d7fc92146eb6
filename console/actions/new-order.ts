import { fromCents } from '../../shared/market/money.ts';
import type { Desk } from '../desk.ts';
import { element } from '../dom.ts';
import type { Action } from './action.ts';
import { freshId, moneyField, placeField, textField } from './fields.ts';

/** For how long a telephone order waits for a driver. */
const WAIT_SECONDS = 600;

export function newOrder(desk: Desk): Action {
  return {
    label: 'New order',
    prepare(map) {
      const id = freshId('TEL');
      const [pickup, dropoff] = [placeField(map, 'Pick-up', true), placeField(map, 'Drop-off', false)];
      const fare = moneyField(desk, 'Fare');
      const time = textField('Pre-book for', { type: 'datetime-local' });
      const rider = {
        name: textField('Name'),
        phone: textField('Phone', { type: 'tel' }),
        note: textField('Note for the driver'),
      };
      const pair = element('div', 'pair', rider.name.element, rider.phone.element);
      return {
        fields: [pickup.element, dropoff.element, fare.element, pair, rider.note.element, time.element],
        next: 'Post the order',
        plan() {
          const details = Object.entries(rider).flatMap(([name, { value }]) => (value() ? [[name, value()]] : []));
          const body = {
            ...{
              id,
              ...pickup.value(),
              dropoff: dropoff.value(),
              reward: fromCents(fare.value()),
              duration: WAIT_SECONDS,
            },
            pickupAt: time.value() ? new Date(time.value()).toISOString() : undefined,
            details: details.length > 0 ? Object.fromEntries(details) : undefined,
          };
          return {
            subject: { task: id },
            change: { method: 'POST', path: '/tasks', body },
            progress: 'Posting',
            isDone: ({ task }) => task !== undefined && !task.isQueued,
            done: `${id} is on the board.`,
          };
        },
      };
    },
  };
}
