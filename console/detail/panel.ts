import type { Desk } from '../desk.ts';
import { byId, element, fill, identifier, keyed, say } from '../dom.ts';
import { addressOf, currentSubject, openSubject, type Subject } from '../link.ts';
import type { LiveMap } from '../map/map.ts';
import { Newest } from '../newest.ts';
import type { Controls } from './card.ts';
import { driverCard } from './driver-card.ts';
import { lookUp, type Result } from './lookup.ts';
import { orderCard } from './order-card.ts';

export interface DetailPanel {
  /** Looks again at what is open, if `version` is new. */
  refresh(version: string): void;
  /** Looks again at once, and meanwhile shows what is pending. */
  redraw(): void;
  close(): void;
}

const panel = byId('detail');

/** Shows the order or driver that the address names, for as long as it does. */
export function openDetail(desk: Desk, map: LiveMap, controls: Controls): DetailPanel {
  const { signal } = desk.service;
  const newest = new Newest(signal);
  let subject: Subject = {};
  let shown: Result | undefined;
  let version: string | undefined;
  let opener: Element | null = null;

  function cardOf({ task, worker, events }: Result): HTMLElement {
    if (task) return orderCard(desk, task, events, controls);
    if (worker) return driverCard(desk, worker, controls);
    const id = identifier((subject.task ?? subject.worker)!);
    return element('p', 'empty', `You have no ${subject.task ? 'order' : 'driver'} with the id `, id, '.');
  }

  function show(result: Result): void {
    fill('found', keyed(addressOf(subject), cardOf(result)));
    say('found-note');
    map.single(result, shown === undefined);
    shown = result;
  }

  function look(): Promise<void> {
    return newest.show(lookUp(desk, subject, shown), show, (cause) => {
      version = undefined;
      say('found-note', cause);
    });
  }

  function follow(): void {
    const wasOpen = !panel.hidden;
    [subject, shown] = [currentSubject(), undefined];
    if (!panel.contains(document.activeElement)) opener = document.activeElement;
    panel.hidden = (subject.task ?? subject.worker) === undefined;
    fill('found');
    say('copy-link', 'Copy link');
    map.single(undefined, wasOpen && panel.hidden);
    if (panel.hidden) {
      newest.drop();
      if (wasOpen) returnFocus();
      return;
    }
    say('found-note', 'Looking…');
    panel.focus();
    look();
  }

  function returnFocus(): void {
    const board = byId('board').querySelector<HTMLElement>('[tabindex="0"]');
    (opener instanceof HTMLElement && opener.isConnected ? opener : board)?.focus({ preventScroll: true });
  }

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(new URL(addressOf(subject), location.href).href);
      say('copy-link', 'Copied');
    } catch {
      say('found-note', "The browser refused. Copy the page's address instead: it holds no key.");
    }
  }

  panel.hidden = true;
  byId('copy-link').addEventListener('click', copyLink, { signal });
  byId('close-detail').addEventListener('click', () => openSubject({}), { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && !panel.hidden && openSubject({}), { signal });
  addEventListener('hashchange', follow, { signal });
  follow();

  return {
    close() {
      history.replaceState(null, '', addressOf({}));
      follow();
    },
    refresh(latest) {
      if (latest === version || newest.isWaiting || panel.hidden) return;
      version = latest;
      look();
    },
    redraw() {
      if (panel.hidden) return;
      // Once nothing is pending, the buttons wait for the answer, so that none is offered on the old facts.
      if (shown && controls.progressOf(subject)) show(shown);
      look();
    },
  };
}
