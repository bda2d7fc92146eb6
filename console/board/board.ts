import type { Board, Order, Sample } from '../../shared/live/console-data/snapshot.ts';
import type { Desk } from '../desk.ts';
import { byId, element, fill, keyed } from '../dom.ts';
import { decimal } from '../format.ts';
import { addressOf, currentSubject } from '../link.ts';
import { orderRow, type Progress, pausedRow } from './rows.ts';

const board = byId('board');

/** The lists of orders. It is one stop for the Tab key, and the arrow keys move within it. */
export function openBoard(desk: Desk, progressOf: Progress): (lists: Board) => void {
  const { signal } = desk.service;
  let shown: Board | undefined;
  let isPressed = false;

  function draw(): void {
    // A row that moved between the press and the release would swallow the click.
    if (!shown || isPressed) return;
    const orders = (sample: Sample<Order>): Sample<HTMLElement> => ({
      ...sample,
      shown: sample.shown.map((order) => orderRow(desk, order, progressOf)),
    });
    const { attention, waiting, booked, underWay, lent, paused } = shown;
    const pausedRows = paused.shown.map((driver) => pausedRow(desk, driver, progressOf));
    const stop = stops().find(({ tabIndex }) => tabIndex === 0)?.dataset.key;
    fill(
      'board',
      section('Needs attention', orders(attention), 'Nothing needs you now.', attention.count > 0 ? 'urgent' : ''),
      section('Waiting', orders(waiting)),
      section('Pre-booked', orders(booked), '', '', shown.hasMoreBooked),
      section('Under way', orders(underWay)),
      lent.count > 0 ? section('Lent to other firms', orders(lent)) : '',
      paused.count > 0 ? section('Paused drivers', { ...paused, shown: pausedRows }) : '',
    );
    const open = addressOf(currentSubject());
    for (const row of stops()) row.ariaCurrent = row.dataset.key === open ? 'true' : null;
    makeStop(stops().find(({ dataset }) => dataset.key === stop));
  }

  function onKey(event: KeyboardEvent): void {
    const all = stops();
    const here = all.indexOf(event.target as HTMLElement);
    const next = all[{ ArrowDown: here + 1, ArrowUp: here - 1, Home: 0, End: all.length - 1 }[event.key] ?? -1];
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  fill('board');
  board.addEventListener('keydown', onKey, { signal });
  board.addEventListener('focusin', ({ target }) => makeStop(stops().find((stop) => stop === target)), { signal });
  board.addEventListener('pointerdown', () => (isPressed = true), { signal });
  for (const end of ['pointerup', 'pointercancel']) addEventListener(end, () => (isPressed = false), { signal });
  addEventListener('hashchange', draw, { signal });
  return (lists) => {
    shown = lists;
    draw();
  };
}

const stops = (): HTMLElement[] => [...board.querySelectorAll<HTMLElement>('summary, [open] .row')];

function makeStop(chosen = board.querySelector<HTMLElement>('[open] .row') ?? stops()[0]): void {
  for (const stop of stops()) stop.tabIndex = stop === chosen ? 0 : -1;
}

function section(title: string, rows: Sample<HTMLElement>, whenEmpty = '', tone = '', hasMore = false): HTMLElement {
  const { count, shown } = rows;
  const heading = element('summary', '', title, element('span', 'count', `${decimal(count)}${hasMore ? '+' : ''}`));
  const isCut = hasMore || shown.length < count;
  const note = isCut ? `These are the first ${decimal(shown.length)}. Search for any other.` : count ? '' : whenEmpty;
  const made = element(
    'details',
    tone,
    keyed(`${title} heading`, heading),
    ...shown,
    note && element('p', 'empty', note),
  );
  return keyed(title, Object.assign(made, { open: true }));
}
