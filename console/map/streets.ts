import { canvas, type Map as LeafletMap, polyline } from 'leaflet';
import type { Streets } from '../../shared/live/console-data/snapshot.ts';
import { byId } from '../dom.ts';
import { palette } from '../palette.ts';
import type { Service } from '../service.ts';

/** In pixels, by rank, from a motorway to a service road. */
const WEIGHTS = [2.2, 2, 1.7, 1.4, 1.1, 0.7, 0.4];
const RETRY_SECONDS = 30;

/** Draws the market's streets, if it has roads. They have a canvas of their own, which a new batch leaves alone. */
export async function drawStreets(map: LeafletMap, service: Service): Promise<void> {
  byId('streets-credit').hidden = true;
  const streets = await service.own<Streets>('/streets').catch(() => undefined);
  if (service.signal.aborted) return;
  if (!streets) {
    setTimeout(() => service.signal.aborted || drawStreets(map, service), RETRY_SECONDS * 1000);
    return;
  }
  map.createPane('streets').style.zIndex = '300';
  const renderer = canvas({ pane: 'streets' });
  for (const { rank, lines } of streets)
    polyline(lines, { renderer, color: palette.street, weight: WEIGHTS[rank], interactive: false }).addTo(map);
  byId('streets-credit').hidden = streets.length === 0;
}
