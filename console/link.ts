/** The address's fragment names the market and what is open in it, so the address is always a link to pass on. */
import type { TaskRef, WorkerRef } from '../shared/live/console-data/snapshot.ts';
import { type Content, element, identifier, keyed } from './dom.ts';

const SUBJECT_FIELDS = ['task', 'owner', 'ride', 'worker', 'partner'] as const;

/** An order or a driver, as the address and the service name it. */
export type Subject = Partial<Record<(typeof SUBJECT_FIELDS)[number], string>>;

export const fragment = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

/** Changes some fields, and adds nothing to the browser's history. */
export function writeFragment(changes: Record<string, string | undefined>): void {
  const fields = fragment();
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) fields.delete(name);
    else fields.set(name, value);
  }
  history.replaceState(null, '', `#${fields}`);
}

export function currentSubject(): Subject {
  return Object.fromEntries(
    [...fragment()].filter(([name, value]) => SUBJECT_FIELDS.some((field) => field === name) && value),
  );
}

export const orderSubject = ({ id, owner, ride }: TaskRef): Subject => ({ task: id, owner, ride });
export const driverSubject = ({ id, partner }: WorkerRef): Subject => ({ worker: id, partner });

/** Two subjects are the same if their addresses are. */
export function addressOf(subject: Subject): string {
  const fields = SUBJECT_FIELDS.flatMap((name) => (subject[name] === undefined ? [] : [[name, subject[name]]]));
  return `#${new URLSearchParams([['market', fragment().get('market') ?? ''], ...fields])}`;
}

export function openSubject(subject: Subject): void {
  location.hash = addressOf(subject);
}

export const linkToOrder = (order: TaskRef): HTMLElement => linkTo(orderSubject(order), '', identifier(order.id));
export const linkToDriver = (driver: WorkerRef): HTMLElement =>
  linkTo(driverSubject(driver), '', identifier(driver.id));

export function linkTo(subject: Subject, className: string, ...children: Content[]): HTMLElement {
  const href = addressOf(subject);
  return keyed(href, Object.assign(element('a', className, ...children), { href }));
}
