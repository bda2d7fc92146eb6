import type { Snapshot, View, Workings } from '../shared/live/console-data/snapshot.ts';
import { openForms } from './actions/form.ts';
import { newOrder } from './actions/new-order.ts';
import { trackPending } from './actions/pending.ts';
import { openBalances } from './balances/panel.ts';
import { openBoard } from './board/board.ts';
import { createCharts } from './charts.ts';
import { createDesk, type Desk } from './desk.ts';
import { openDetail } from './detail/panel.ts';
import { byId, fill, isShortcut } from './dom.ts';
import { headline, paperFigures } from './headline.ts';
import { showHealth } from './health/line.ts';
import { createMap } from './map/map.ts';
import { openSearch } from './search.ts';
import type { Service } from './service.ts';
import { armsTable, batchesTable, webhooksTable } from './tables.ts';
import { showUnserved } from './unserved.ts';

export interface Dashboard {
  /** `view` is the latest, and `snapshot.view` is set only when it is new. */
  show(snapshot: Snapshot, view: View): void;
}

/** Shows one market until the user leaves it. */
export function openDashboard(service: Service, first: Snapshot): Dashboard {
  const desk = createDesk(service, first);
  const { signal } = service;
  let latest = first.view!;
  let viewedAt = 0;

  // The map and the charts measure their boxes, so those must be in sight first.
  for (const id of ['dashboard', 'search', ...(desk.viewer.isHost ? [] : ['new-order'])]) {
    byId(id).hidden = false;
    signal.addEventListener('abort', () => (byId(id).hidden = true));
  }
  byId('about-demo').hidden = !desk.demo;
  byId('workings').hidden = !latest.workings;

  const map = createMap(desk);
  const showWorkings = openWorkings(desk);
  const pending = trackPending(desk, () => {
    showBoard(latest.board);
    detail.redraw();
  });
  const start = openForms(desk, map, pending);
  const showBoard = openBoard(desk, pending.progressOf);
  const detail = openDetail(desk, map, { start, progressOf: pending.progressOf });
  const showHeadline = (): void => fill('totals', ...headline(desk, latest, balances.today()));
  const balances = openBalances(desk, showHeadline);
  openSearch(desk);

  function takeOrder(event: Event): void {
    if (desk.viewer.isHost || !byId('action').hidden) return;
    event.preventDefault();
    detail.close();
    start(newOrder(desk));
  }
  byId('new-order').addEventListener('click', takeOrder, { signal });
  addEventListener('keydown', (event) => isShortcut(event, 'n') && takeOrder(event), { signal });

  return {
    show(snapshot, view) {
      const { now, health } = snapshot;
      [desk.now, latest] = [now, view];
      if (snapshot.view) viewedAt = now;
      showHealth(snapshot, view);
      showBoard(view.board);
      balances.refresh(health);
      detail.refresh(`${viewedAt}/${health.settled}`);
      fill('webhooks', webhooksTable(desk, health.webhooks));
      if (!snapshot.view) return;

      pending.check(health, view);
      showHeadline();
      showUnserved(view);
      if (view.workings) showWorkings(view.workings);
      map.show(view);
    },
  };
}

function openWorkings({ service, market }: Desk): (workings: Workings) => void {
  const charts = createCharts(service.signal);
  return ({ batches, totals, arms }) => {
    charts.show(batches);
    fill('batches', batchesTable(batches));
    byId('paper-card').hidden = !totals;
    fill('paper', ...(totals ? paperFigures(totals, market.currency) : []));
    byId('arms-card').hidden = !arms;
    fill('arms', arms ? armsTable(arms) : '');
  };
}
