/** Days begin at midnight in the browser's time zone. */

/** In epoch seconds, from `from` up to but not including `to`. */
export type Period = { readonly from: number; readonly to: number };

/** The first and the last day, as a date field writes them. */
export type Days = readonly [first: string, last: string];

export function periodOf([first, last]: Days): Period {
  const [start, end] = [new Date(`${first}T00:00`), new Date(`${last}T00:00`)];
  const next = new Date(end.getFullYear(), end.getMonth(), end.getDate() + 1);
  return { from: start.getTime() / 1000, to: next.getTime() / 1000 };
}

/** The periods that an operator asks for most, as of a time. */
export function presetsAt(time: number): Record<'today' | 'yesterday' | 'week' | 'month' | 'lastMonth', Days> {
  const now = new Date(time * 1000);
  const date = now.getDate();
  const day = (dayOfMonth: number, months = 0): string =>
    new Date(Date.UTC(now.getFullYear(), now.getMonth() + months, dayOfMonth)).toISOString().slice(0, 10);
  return {
    today: [day(date), day(date)],
    yesterday: [day(date - 1), day(date - 1)],
    week: [day(date - 6), day(date)],
    month: [day(1), day(date)],
    lastMonth: [day(1, -1), day(0)],
  };
}

export const dayOf = (time: number): Period => periodOf(presetsAt(time).today);
