import { control, Map as LeafletMap, latLngBounds, layerGroup, tileLayer } from 'leaflet';
import type { Scene, Snapshot } from '../../shared/live/console-data/snapshot.ts';
import { byId, say } from '../dom.ts';
import { followTraffic } from './framing.ts';
import { gridOf } from './grid.ts';
import { type Mark, marksOf, routesOf } from './marks.ts';
import { describeNearest } from './tooltip.ts';

export interface LiveMap {
  show(scene: Scene, now: number): void;
  remove(): void;
}

/** A ring that is any smaller is lost in a crowd. */
const LEAST_FRESH_RADIUS = 2.5;

export function createMap({ area, currency, tileUrl, tileAttribution }: Snapshot['market']): LiveMap {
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

  const follow = followTraffic(map, latLngBounds([area.south, area.west], [area.north, area.east]));
  const describe = describeNearest(map);
  const layers = layerGroup().addTo(map);
  let marks: Mark[] = [];

  function sizeMarks(): void {
    const radius = radiusFor(map, marks);
    for (const mark of marks) mark.setRadius(mark.kind === 'fresh' ? Math.max(radius, LEAST_FRESH_RADIUS) : radius);
  }
  map.on('moveend', sizeMarks);

  return {
    show(scene, now) {
      layers.clearLayers();
      marks = marksOf(scene, now, currency);
      follow(marks.map((mark) => mark.getLatLng()));
      sizeMarks();
      const isFresh = ({ kind }: Mark): boolean => kind === 'fresh';
      const [crowd, fresh] = [marks.filter((mark) => !isFresh(mark)), marks.filter(isFresh)];
      for (const layer of [...gridOf(area, scene.shortages), ...crowd, routesOf(scene), ...fresh])
        layers.addLayer(layer);
      describe(marks);
    },
    remove: () => map.remove(),
  };
}

/** In pixels. The more marks are in sight, the smaller each is. */
function radiusFor(map: LeafletMap, marks: readonly Mark[]): number {
  const bounds = map.getBounds();
  const inSight = marks.filter((mark) => bounds.contains(mark.getLatLng())).length;
  const { x, y } = map.getSize();
  return Math.min(Math.max(0.15 * Math.sqrt((x * y) / (inSight + 1)), 1.5), 4.5);
}
