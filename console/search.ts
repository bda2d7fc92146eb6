import type { Hits } from '../shared/live/console-data/found.ts';
import type { Desk } from './desk.ts';
import { byId, element, fill, identifier, isShortcut, say } from './dom.ts';
import { driverSubject, fragment, openSubject, orderSubject, type Subject } from './link.ts';
import { Newest } from './newest.ts';
import { driverStatuses, orderTag, tag } from './words.ts';

const TYPING_MILLISECONDS = 200;
const NO_HITS: Hits = { tasks: [], workers: [], hasMore: false };

const input = byId('search-id') as HTMLInputElement;
const popup = byId('search-popup');

interface Choice {
  readonly subject: Subject;
  readonly id: string;
  readonly what: string;
  readonly status: HTMLElement;
}

/** The search field, which lists its matches as the user types. Enter opens the one that is marked. */
export function openSearch({ service, viewer, firm }: Desk): void {
  const { signal } = service;
  const newest = new Newest(signal);
  let choices: Choice[] = [];
  let marked = 0;
  let listedFor: string | undefined;
  let timer: number | undefined;

  function choicesOf({ tasks, workers }: Hits): Choice[] {
    const of = (partner = viewer.id): string => (partner === viewer.id ? '' : ` of ${firm(partner)}`);
    return [
      ...tasks.map((task) => ({
        ...task,
        subject: orderSubject(task),
        what: `Order${of(task.owner)}`,
        status: orderTag(task),
      })),
      ...workers.map((worker) => ({
        ...worker,
        subject: driverSubject(worker),
        what: `Driver${of(worker.partner)}`,
        status: tag(worker.status, driverStatuses[worker.status]),
      })),
    ].sort((a, b) => Number(b.id === listedFor) - Number(a.id === listedFor));
  }

  function draw(): void {
    const options = choices.map(({ id, what, status }, index) =>
      Object.assign(element('div', '', identifier(id), element('small', '', what), status.cloneNode(true)), {
        id: `hit-${index}`,
        role: 'option',
        ariaSelected: String(index === marked),
        onclick: () => choose(index),
      }),
    );
    fill('hits', ...options);
    input.setAttribute('aria-activedescendant', choices.length > 0 ? `hit-${marked}` : '');
  }

  function list(text: string | undefined, hits: Hits, note?: string): void {
    listedFor = text;
    [choices, marked] = [choicesOf(hits), 0];
    draw();
    say('search-note', note);
    popup.hidden = choices.length === 0 && !note;
    input.ariaExpanded = String(!popup.hidden);
  }

  function close(): void {
    clearTimeout(timer);
    newest.drop();
    list(undefined, NO_HITS);
  }

  function choose(index: number): void {
    const choice = choices[index];
    if (!choice) return;
    close();
    input.value = '';
    openSubject(choice.subject);
  }

  function look(andOpen = false): void {
    clearTimeout(timer);
    const text = input.value.trim();
    // What is searched for goes into an address, which may be logged.
    const isKey = /cd_[a-z0-9-]+_\w{4,}_/.test(text);
    if (!text || isKey) {
      close();
      if (isKey) list(undefined, NO_HITS, 'That is a key. Search for an order or a driver.');
      return;
    }
    const show = (hits: Hits): void => {
      const isEmpty = hits.tasks.length + hits.workers.length === 0;
      const none = 'No open or recent order or driver has that in its id. An older one needs its whole id.';
      list(text, hits, isEmpty ? none : hits.hasMore ? 'There are more. Type more of the id.' : undefined);
      if (andOpen && (choices.length === 1 || choices[0]?.id === text)) choose(0);
    };
    newest.show(service.own<Hits>('/search', { id: text }), show, (cause) => list(undefined, NO_HITS, cause));
  }

  function onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: choices.length - 1 }[event.key];
    if (event.key === 'Escape' && !popup.hidden) close();
    else if (step !== undefined && choices.length > 0) marked = (marked + step) % choices.length;
    else return;
    event.preventDefault();
    event.stopPropagation();
    draw();
  }

  function onType(): void {
    clearTimeout(timer);
    timer = setTimeout(look, TYPING_MILLISECONDS);
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (listedFor === input.value.trim() && choices.length > 0) choose(marked);
    else look(true);
  }

  function onShortcut(event: KeyboardEvent): void {
    if (!isShortcut(event, '/')) return;
    event.preventDefault();
    input.select();
    input.focus();
  }

  input.addEventListener('input', onType, { signal });
  input.addEventListener('keydown', onKey, { signal });
  input.addEventListener('blur', close, { signal });
  // A press on a match must not take the focus from the field, which would close the list before the click.
  popup.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  byId('search').addEventListener('submit', submit, { signal });
  addEventListener('keydown', onShortcut, { signal });
  input.value = fragment().get('find') ?? '';
  look(true);
}
