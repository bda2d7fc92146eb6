/** The address's fragment names the market and what is open in it, so the address is always a link to pass on. */
import { element, identifier } from './dom.ts';

const SUBJECT_FIELDS = ['find', 'task', 'worker', 'partner'] as const;

/** `find` is a task or a worker, whichever has the id. */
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

export function addressOf(subject: Subject): string {
  return `#${new URLSearchParams({ market: fragment().get('market') ?? '', ...subject })}`;
}

export const linkToTask = (id: string): HTMLElement => linkTo({ task: id }, id);
export const linkToWorker = (partner: string, id: string): HTMLElement => linkTo({ worker: id, partner }, id);

function linkTo(subject: Subject, id: string): HTMLElement {
  return Object.assign(element('a', '', identifier(id)), { href: addressOf(subject) });
}
