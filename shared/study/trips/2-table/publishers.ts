import type { DateOrder } from '../notation/dates.ts';
import { keyOf } from './row.ts';

/** What a publisher's files leave unsaid. */
interface Habits {
  readonly currency?: string;
  readonly dateOrder?: DateOrder;
}

/** The City of Chicago, and New York's Taxi and Limousine Commission (TLC), each by a column that only it has. */
const PUBLISHERS: [RegExp, Habits][] = [
  [/^pickupcommunityarea$/, { currency: 'USD', dateOrder: 'mdy' }],
  [/^(?:[tl]peppickupdatetime|hvfhslicensenum|mtatax)$/, { currency: 'USD' }],
];

export function habitsOf(names: readonly string[]): Habits {
  return PUBLISHERS.find(([column]) => names.some((name) => column.test(keyOf(name))))?.[1] ?? {};
}
