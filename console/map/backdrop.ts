import { canvas, divIcon, type LatLngBounds, type Map as LeafletMap, marker, polygon, polyline } from 'leaflet';
import type { Scenery } from '../../shared/live/console-data/demonstration.ts';
import type { Backdrop } from '../../shared/live/console-data/snapshot.ts';
import { byId, element } from '../dom.ts';
import { palette } from '../palette.ts';
import type { Service } from '../service.ts';
import { latLng } from './marks.ts';

/** In pixels at `USUAL_ZOOM`, by rank, from a motorway to a service road. */
const WEIGHTS = [4.6, 4.2, 3.8, 3, 2.4, 1.6, 0.9];
const USUAL_ZOOM = 14;
const RETRY_SECONDS = 30;

/**
 * Draws the market's streets, if it has roads, and the demo's town around them. They have a canvas of their own, which
 * a new batch leaves alone. `onTown` is given the town's box.
 */
export async function drawBackdrop(
  map: LeafletMap,
  service: Service,
  onTown: (box: LatLngBounds) => void,
): Promise<void> {
  byId('streets-credit').hidden = true;
  const backdrop = await service.own<Backdrop>('/streets').catch(() => undefined);
  if (service.signal.aborted) return;
  if (!backdrop) {
    setTimeout(() => service.signal.aborted || drawBackdrop(map, service, onTown), RETRY_SECONDS * 1000);
    return;
  }
  const { streets, scenery } = backdrop;
  map.createPane('streets').style.zIndex = '300';
  const style = { renderer: canvas({ pane: 'streets' }), interactive: false, smoothFactor: 0.3 };
  if (scenery) onTown(drawScenery(map, scenery, style));
  const color = scenery ? palette.card : palette.street;
  const drawn = streets.map(({ rank, lines }) => ({ rank, line: polyline(lines, { ...style, color }).addTo(map) }));
  function setWidths(): void {
    const scale = 1.6 ** (map.getZoom() - USUAL_ZOOM);
    for (const { rank, line } of drawn) line.setStyle({ weight: Math.max(0.4, scale * WEIGHTS[rank]!) });
  }
  setWidths();
  map.on('zoomend', setWidths);
  byId('streets-credit').hidden = streets.length === 0 || scenery !== undefined;
}

function drawScenery(map: LeafletMap, { blocks, parks, water, districts }: Scenery, style: object): LatLngBounds {
  const paint = (outlines: Scenery['blocks'], color: string): LatLngBounds => {
    const rings = outlines.map((outline) => [outline.map(latLng)]);
    return polygon(rings, { ...style, color, weight: 1, fillOpacity: 1 })
      .addTo(map)
      .getBounds();
  };
  const town = paint(blocks, palette.block);
  paint(parks, palette.park);
  paint(water, palette.water);
  map.createPane('districts').style.zIndex = '350';
  for (const district of districts) {
    const icon = divIcon({ html: element('span', '', district.name), className: 'district', iconSize: [160, 16] });
    marker(latLng(district), { icon, pane: 'districts', interactive: false, keyboard: false }).addTo(map);
  }
  return town;
}
