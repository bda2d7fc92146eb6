import { byId, element, fill, identifier, say } from '../dom.ts';
import { addressOf, currentSubject, type Subject } from '../link.ts';
import type { LiveMap } from '../map/map.ts';
import { Newest } from '../newest.ts';
import type { Service } from '../service.ts';
import { taskCard, workerCard } from './cards.ts';
import { idOf, lookUp, type Result } from './lookup.ts';

export interface SearchPanel {
  /** Looks again at what is open, if `version` is new. */
  refresh(now: number, version: string): void;
}

const input = byId('search-id') as HTMLInputElement;
const panel = byId('found-card');

/** Shows whatever the address names, for as long as it does. */
export function openSearch(service: Service, currency: string, map: LiveMap): SearchPanel {
  const { signal } = service;
  const newest = new Newest(signal);
  let subject: Subject = {};
  let shown: Result | undefined;
  let version: string | undefined;
  let now = 0;
  let opener: Element | null = null;

  function show(result: Result): void {
    const { task, events, workers } = result;
    const cards = workers.map((worker) => workerCard(worker, now));
    if (task) cards.unshift(taskCard(task, events, currency, now));
    const nothing = ['No task or worker has the id ', identifier(idOf(subject)!), '. It must match exactly.'];
    fill('found', ...(cards.length > 0 ? cards : [element('p', 'empty', ...nothing)]));
    say('found-note');
    map.single(result, shown === undefined);
    shown = result;
  }

  function look(): void {
    newest.show(lookUp(service, subject, shown), show, (cause) => {
      version = undefined;
      say('found-note', cause);
    });
  }

  function follow(): void {
    const wasOpen = !panel.hidden;
    [subject, shown] = [currentSubject(), undefined];
    if (!wasOpen) opener = document.activeElement;
    panel.hidden = idOf(subject) === undefined;
    fill('found');
    say('copy-link', 'Copy link');
    map.single(undefined, wasOpen && panel.hidden);
    if (panel.hidden) {
      newest.drop();
      if (wasOpen)
        (opener instanceof HTMLElement && opener.isConnected ? opener : input).focus({ preventScroll: true });
      return;
    }
    say('found-note', 'Searching…');
    panel.focus();
    look();
  }

  function go(to: Subject): void {
    if (location.hash === addressOf(to)) follow();
    else location.hash = addressOf(to);
  }

  function submit(event: Event): void {
    event.preventDefault();
    const find = input.value.trim();
    // What is searched for goes into the address, where a key must never be.
    input.setCustomValidity(/cd_(inner|outer)_/.test(find) ? 'That is a key. Search for a task or a worker.' : '');
    if (input.reportValidity() && find) go({ find });
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !panel.hidden) go({});
    const isInDate = event.target instanceof HTMLInputElement && event.target !== input;
    if (event.key !== '/' || isInDate || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  }

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(new URL(addressOf(subject), location.href).href);
      say('copy-link', 'Copied');
    } catch {
      say('found-note', "The browser refused. Copy the page's address instead: it holds no key.");
    }
  }

  input.value = '';
  panel.hidden = true;
  input.addEventListener('input', () => input.setCustomValidity(''), { signal });
  byId('search').addEventListener('submit', submit, { signal });
  byId('copy-link').addEventListener('click', copyLink, { signal });
  byId('close-found').addEventListener('click', () => go({}), { signal });
  addEventListener('keydown', onKey, { signal });
  addEventListener('hashchange', follow, { signal });
  follow();

  return {
    refresh(time, latest) {
      now = time;
      if (latest === version || newest.isWaiting || panel.hidden) return;
      version = latest;
      look();
    },
  };
}
