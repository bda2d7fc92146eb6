import type { Snapshot } from '../shared/live/console-data/snapshot.ts';
import { type Charts, createCharts } from './charts.ts';
import { byId } from './dom.ts';
import { showLegend } from './map/legend.ts';
import { createMap, type LiveMap } from './map/map.ts';
import { armsTable, assignmentsTable, batchesTable, webhookFailures, webhooksTable } from './tables.ts';
import { totals } from './totals.ts';

export interface Dashboard {
  show(snapshot: Snapshot): void;
  /** The next snapshot may be of another market. */
  hide(): void;
}

export function createDashboard(): Dashboard {
  let map: LiveMap | undefined;
  let charts: Charts | undefined;
  return {
    show({ now, market, webhooks, view }) {
      // The map and the charts measure their boxes, so they are made only once those are in sight.
      byId('dashboard').hidden = false;
      map ??= createMap(market);
      charts ??= createCharts();

      byId('webhooks').replaceChildren(webhooksTable(webhooks, now), ...webhookFailures(webhooks));
      if (!view) return;
      byId('totals').replaceChildren(...totals(view, market.currency));
      byId('batches').replaceChildren(batchesTable(view.batches));
      byId('assignments').replaceChildren(assignmentsTable(view.scene.latest, market.currency));
      byId('arms-card').hidden = !view.arms;
      byId('arms').replaceChildren(armsTable(view.arms ?? []));
      showLegend(view.scene);
      charts.show(view.batches);
      map.show(view.scene, now);
    },
    hide() {
      map?.remove();
      map = undefined;
      byId('dashboard').hidden = true;
    },
  };
}
