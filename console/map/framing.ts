import { type LatLng, type LatLngBounds, type Map as LeafletMap, latLngBounds } from 'leaflet';
import { byId } from '../dom.ts';

/** The share of the points on each side that may be left out of sight, so that a few strays do not shrink the rest. */
const STRAYS = 0.04;
const CLOSEST_ZOOM = 14;
const PADDING = 36;

/** Keeps the traffic in sight until the user moves the map. Returns the function to call with each new set of points. */
export function followTraffic(map: LeafletMap, whole: LatLngBounds): (points: readonly LatLng[]) => void {
  const button = byId('fit');
  let traffic: LatLngBounds | undefined;
  let isFraming = false;

  function frame(): void {
    isFraming = true;
    map.invalidateSize({ animate: false });
    map.fitBounds(traffic ?? whole, { animate: false, maxZoom: CLOSEST_ZOOM, padding: [PADDING, PADDING] });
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

  return (points) => {
    if (points.length === 0) return;
    traffic = boundsOf(points);
    // A map that moved with every batch would be hard to read, so it waits until the fit is plainly wrong.
    const isFarOut = Math.min(map.getBoundsZoom(traffic), CLOSEST_ZOOM) - map.getZoom() > 1;
    if (button.hidden && (isFarOut || !map.getBounds().contains(traffic))) frame();
  };
}

function boundsOf(points: readonly LatLng[]): LatLngBounds {
  const skipped = Math.floor(points.length * STRAYS);
  const lats = points.map(({ lat }) => lat).sort((a, b) => a - b);
  const lons = points.map(({ lng }) => lng).sort((a, b) => a - b);
  return latLngBounds([lats[skipped]!, lons[skipped]!], [lats.at(-1 - skipped)!, lons.at(-1 - skipped)!]);
}
