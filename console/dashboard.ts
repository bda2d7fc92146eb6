import type { Snapshot, View } from '../shared/live/console-data/snapshot.ts';
import { createCharts } from './charts.ts';
import { byId, fill } from './dom.ts';
import { headline, paperFigures } from './headline.ts';
import { showHealth } from './health/line.ts';
import { showLegend } from './map/legend.ts';
import { createMap } from './map/map.ts';
import { openPartners } from './partners/panel.ts';
import { openSearch } from './search/panel.ts';
import type { Service } from './service.ts';
import { armsTable, assignmentsTable, batchesTable, webhooksTable } from './tables.ts';
import { showUnserved } from './unserved.ts';

export interface Dashboard {
  /** `view` is the latest, and `snapshot.view` is set only when it is new. */
  show(snapshot: Snapshot, view: View): void;
}

/** Shows one market until the user leaves it. */
export function openDashboard(service: Service, market: Snapshot['market']): Dashboard {
  const { currency } = market;
  const parts = [byId('dashboard'), byId('search')];
  // The map and the charts measure their boxes, so those must be in sight first.
  for (const part of parts) part.hidden = false;
  service.signal.addEventListener('abort', () => {
    for (const part of parts) part.hidden = true;
  });

  let showHeadline: (() => void) | undefined;
  let viewedAt = 0;
  const map = createMap(service, market);
  const charts = createCharts(service.signal);
  const search = openSearch(service, currency, map);
  const partners = openPartners(service, () => showHeadline?.());

  return {
    show(snapshot, view) {
      const { now, health } = snapshot;
      showHealth(snapshot, view);
      partners.refresh(snapshot);
      if (snapshot.view) viewedAt = now;
      search.refresh(now, `${viewedAt}/${health.settled}`);
      fill('webhooks', webhooksTable(health.webhooks, now));
      if (!snapshot.view) return;

      showHeadline = () => fill('totals', ...headline(view, partners.owedToday(), currency));
      showHeadline();
      showUnserved(view);
      fill('assignments', assignmentsTable(view.scene.latest, currency));
      fill('batches', batchesTable(view.batches));
      fill('paper', ...paperFigures(view.totals, currency));
      byId('arms-card').hidden = !view.arms;
      fill('arms', armsTable(view.arms ?? []));
      showLegend(view);
      charts.show(view.batches);
      map.show(view, now);
    },
  };
}
