import { control, Map as LeafletMap, latLngBounds, layerGroup, svg, tileLayer } from 'leaflet';
import type { Found } from '../../shared/live/console-data/found.ts';
import type { View } from '../../shared/live/console-data/snapshot.ts';
import type { Desk } from '../desk.ts';
import { byId, say } from '../dom.ts';
import { drawBackdrop } from './backdrop.ts';
import { followTraffic } from './framing.ts';
import { glideDrivers } from './glide.ts';
import { gridOf } from './grid.ts';
import { showLegend } from './legend.ts';
import { type Mark, marksOf } from './marks.ts';
import { enablePicking, type Picking } from './picking.ts';
import { describeNearest } from './tooltip.ts';
import { tripOf } from './trip.ts';

export interface LiveMap extends Picking {
  show(view: View): void;
  /** Singles out an order or a driver, or with nothing, stops doing so. `move` takes the map there, or back. */
  single(found: Found | undefined, move: boolean): void;
}

const TRIP_ZOOM = 15;
/** In pixels. */
const RADIUS = { least: 1.8, most: 6.5 };

export function createMap(desk: Desk): LiveMap {
  const { service, market } = desk;
  const { area, tileUrl, tileAttribution } = market;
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

  const { follow, frame, hold } = followTraffic(map, latLngBounds([area.south, area.west], [area.north, area.east]));
  const layers = layerGroup().addTo(map);
  map.createPane('trip').style.zIndex = '450';
  const tripRenderer = svg({ pane: 'trip' });
  const trip = layerGroup().addTo(map);
  const picking = enablePicking(map, area, tripRenderer);
  const describe = describeNearest(map, picking.isPicking);
  const glide = glideDrivers(market.batchSeconds, service.signal);
  drawBackdrop(map, service, hold);
  service.signal.addEventListener('abort', () => map.remove());
  let marks: Mark[] = [];

  function sizeMarks(): void {
    const radius = radiusFor(map, marks);
    for (const mark of marks) mark.setRadius(radius);
  }
  map.on('moveend', sizeMarks);

  return {
    ...picking,
    show(view) {
      const { shortages } = view.scene;
      layers.clearLayers();
      marks = marksOf(desk, view);
      follow(marks.map((mark) => mark.getLatLng()));
      sizeMarks();
      glide(marks);
      for (const layer of [...(shortages ? gridOf(area, shortages) : []), ...marks]) layers.addLayer(layer);
      describe(marks);
      showLegend(desk, view);
    },
    single(found, move) {
      const { layers: drawn, points } = tripOf(found ?? {}, tripRenderer);
      trip.clearLayers();
      for (const layer of drawn) trip.addLayer(layer);
      map.getContainer().classList.toggle('singled', points.length > 0);
      if (!move) return;
      map.invalidateSize();
      if (points.length === 0) frame();
      else if (!map.getBounds().pad(-0.05).contains(points) || map.getBoundsZoom(points) > map.getZoom() + 4)
        map.fitBounds(points, { animate: false, maxZoom: TRIP_ZOOM, padding: [70, 45] });
    },
  };
}

/** The more marks are in sight, the smaller each is. */
function radiusFor(map: LeafletMap, marks: readonly Mark[]): number {
  const bounds = map.getBounds();
  const inSight = marks.filter((mark) => bounds.contains(mark.getLatLng())).length;
  const { x, y } = map.getSize();
  return Math.min(Math.max(0.15 * Math.sqrt((x * y) / (inSight + 1)), RADIUS.least), RADIUS.most);
}
