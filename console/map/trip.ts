import { circleMarker, type LatLngTuple, type Layer, point, polyline, type Renderer } from 'leaflet';
import type { Position } from '../../shared/engine/model.ts';
import type { Found } from '../../shared/live/console-data/found.ts';
import { palette } from '../palette.ts';
import { latLng } from './marks.ts';

/** Stops often share a spot, so each has its label on a side of its own. */
const stops = {
  'Pick-up': { fill: palette.good, direction: 'bottom', offset: point(0, 7) },
  'Drop-off': { fill: palette.ink, direction: 'right', offset: point(7, 0) },
  Driver: { fill: palette.own, direction: 'top', offset: point(0, -7) },
} as const;

export type Stop = keyof typeof stops;

export function stopAt(place: Position, stop: Stop, renderer: Renderer, isDraft = false): Layer {
  const { fill, ...side } = stops[stop];
  const style = { renderer, interactive: false, color: palette.card, weight: 2.5, fillColor: fill, fillOpacity: 1 };
  const label = isDraft ? `New ${stop.toLowerCase()}` : stop;
  return circleMarker(latLng(place), { ...style, radius: 8 }).bindTooltip(label, {
    ...side,
    permanent: true,
    className: 'stop',
  });
}

/** An order's trip, in straight lines between its labelled stops, or where a driver is. */
export function tripOf({ task, worker }: Found, renderer: Renderer): { layers: Layer[]; points: LatLngTuple[] } {
  const driver = task?.trip?.workerPosition ?? worker?.position;
  const places: Record<Stop, Position | undefined> = {
    'Pick-up': task?.pickup,
    'Drop-off': task?.dropoff,
    Driver: driver,
  };
  const known = Object.entries(places).filter(([, place]) => place) as [Stop, Position][];

  function leg(start: Position | undefined, end: Position | undefined, dashArray?: string): Layer[] {
    const style = { renderer, interactive: false, color: palette.ink, weight: 2.5, dashArray };
    return start && end ? [polyline([latLng(start), latLng(end)], style)] : [];
  }
  return {
    layers: [
      ...leg(driver, task?.phase === 'picked_up' ? task.dropoff : task?.pickup, '1 7'),
      ...leg(task?.pickup, task?.dropoff),
      ...known.map(([stop, place]) => stopAt(place, stop, renderer)),
    ],
    points: known.map(([, place]) => latLng(place)),
  };
}
