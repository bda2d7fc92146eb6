import { control, Map as LeafletMap, latLngBounds, layerGroup, svg, tileLayer } from 'leaflet';
import type { Found } from '../../shared/live/console-data/found.ts';
import type { Snapshot, View } from '../../shared/live/console-data/snapshot.ts';
import { byId, say } from '../dom.ts';
import type { Service } from '../service.ts';
import { followTraffic } from './framing.ts';
import { gridOf } from './grid.ts';
import { type Mark, marksOf, routesOf } from './marks.ts';
import { drawStreets } from './streets.ts';
import { describeNearest } from './tooltip.ts';
import { tripOf } from './trip.ts';

export interface LiveMap {
  show(view: View, now: number): void;
  /** Singles out what a search found, or with nothing, stops doing so. `move` takes the map there, or back. */
  single(found: Found | undefined, move: boolean): void;
}

/** A ring that is any smaller is lost in a crowd. */
const LEAST_FRESH_RADIUS = 2.5;
const TRIP_ZOOM = 15;

export function createMap(service: Service, { area, currency, tileUrl, tileAttribution }: Snapshot['market']): LiveMap {
  const map = new LeafletMap(byId('map'), {
    preferCanvas: true,
    zoomSnap: 0.1,
    maxZoom: 18,
    trackResize: false,
    fadeAnimation: false,
    // Leaflet's would take the attribution as markup.
    attributionControl: false,
  });
  control.scale({ imperial: false }).addTo(map);
  if (tileUrl) tileLayer(tileUrl).addTo(map);
  say('attribution', tileUrl && tileAttribution);

  const { follow, frame } = followTraffic(map, latLngBounds([area.south, area.west], [area.north, area.east]));
  const describe = describeNearest(map);
  const layers = layerGroup().addTo(map);
  map.createPane('trip').style.zIndex = '450';
  const tripRenderer = svg({ pane: 'trip' });
  const trip = layerGroup().addTo(map);
  drawStreets(map, service);
  service.signal.addEventListener('abort', () => map.remove());
  let marks: Mark[] = [];

  function sizeMarks(): void {
    const radius = radiusFor(map, marks);
    for (const mark of marks) mark.setRadius(mark.kind === 'fresh' ? Math.max(radius, LEAST_FRESH_RADIUS) : radius);
  }
  map.on('moveend', sizeMarks);

  return {
    show(view, now) {
      const { scene } = view;
      layers.clearLayers();
      marks = marksOf(view, now, currency);
      follow(marks.map((mark) => mark.getLatLng()));
      sizeMarks();
      const isFresh = ({ kind }: Mark): boolean => kind === 'fresh';
      const [crowd, fresh] = [marks.filter((mark) => !isFresh(mark)), marks.filter(isFresh)];
      for (const layer of [...gridOf(area, scene.shortages), ...crowd, routesOf(scene), ...fresh])
        layers.addLayer(layer);
      describe(marks);
    },
    single(found, move) {
      const { layers: drawn, points } = tripOf(found ?? { workers: [] }, tripRenderer);
      trip.clearLayers();
      for (const layer of drawn) trip.addLayer(layer);
      map.getContainer().classList.toggle('singled', points.length > 0);
      if (!move) return;
      if (points.length === 0) frame();
      else map.fitBounds(points, { animate: false, maxZoom: TRIP_ZOOM, padding: [90, 70] });
    },
  };
}

/** In pixels. The more marks are in sight, the smaller each is. */
function radiusFor(map: LeafletMap, marks: readonly Mark[]): number {
  const bounds = map.getBounds();
  const inSight = marks.filter((mark) => bounds.contains(mark.getLatLng())).length;
  const { x, y } = map.getSize();
  return Math.min(Math.max(0.15 * Math.sqrt((x * y) / (inSight + 1)), 1.5), 4.5);
}
