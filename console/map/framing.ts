import { type LatLng, type LatLngBounds, type Map as LeafletMap, latLngBounds } from 'leaflet';
import { byId } from '../dom.ts';

/** The share of the points on each side that may be left out of sight, so that a few strays do not shrink the rest. */
const STRAYS = 0.04;
const CLOSEST_ZOOM = 15;
const PADDING = 36;

export interface Framing {
  /** Takes each new set of points. */
  follow(points: readonly LatLng[]): void;
  /** Goes back to the traffic. */
  frame(): void;
  /** From now on, keeps this box in sight in place of the traffic. */
  hold(bounds: LatLngBounds): void;
}

/** Keeps the traffic in sight until something else moves the map. */
export function followTraffic(map: LeafletMap, whole: LatLngBounds): Framing {
  const button = byId('fit');
  let traffic: LatLngBounds | undefined;
  let held: LatLngBounds | undefined;
  let isFraming = false;

  function frame(): void {
    isFraming = true;
    map.invalidateSize({ animate: false });
    const padding = held ? 0 : PADDING;
    map.fitBounds(held ?? traffic ?? whole, { animate: false, maxZoom: CLOSEST_ZOOM, padding: [padding, padding] });
    isFraming = false;
    button.hidden = true;
  }

  frame();
  button.onclick = frame;
  map.on('movestart', () => {
    if (!isFraming) button.hidden = false;
  });
  const resizes = new ResizeObserver(() => (button.hidden ? frame() : map.invalidateSize()));
  resizes.observe(map.getContainer());
  map.on('unload', () => resizes.disconnect());

  function follow(points: readonly LatLng[]): void {
    if (points.length === 0 || held) return;
    traffic = boundsOf(points);
    // A map that moved with every batch would be hard to read, so it waits until the fit is plainly wrong.
    const isFarOut = Math.min(map.getBoundsZoom(traffic), CLOSEST_ZOOM) - map.getZoom() > 1;
    if (button.hidden && (isFarOut || !map.getBounds().contains(traffic))) frame();
  }
  function hold(bounds: LatLngBounds): void {
    held = bounds;
    if (button.hidden) frame();
  }
  return { follow, frame, hold };
}

function boundsOf(points: readonly LatLng[]): LatLngBounds {
  const skipped = Math.floor(points.length * STRAYS);
  const lats = points.map(({ lat }) => lat).sort((a, b) => a - b);
  const lons = points.map(({ lng }) => lng).sort((a, b) => a - b);
  return latLngBounds([lats[skipped]!, lons[skipped]!], [lats.at(-1 - skipped)!, lons.at(-1 - skipped)!]);
}
