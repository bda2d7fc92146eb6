import { circleMarker, type LatLngTuple, type Layer, point, polyline, type Renderer } from 'leaflet';
import type { Position } from '../../shared/engine/model.ts';
import type { Found } from '../../shared/live/console-data/found.ts';
import { palette } from '../palette.ts';
import { latLng } from './marks.ts';

/** In pixels. Stops often share a spot, so each sort of label has a side of its own. */
const offsets = { top: point(0, -7), bottom: point(0, 7), left: point(-7, 0), right: point(7, 0) };

/** What a search found: a task's trip, in straight lines between its labelled stops, and where any workers are. */
export function tripOf({ task, workers }: Found, renderer: Renderer): { layers: Layer[]; points: LatLngTuple[] } {
  const { from, workerPosition } = task?.trip ?? {};
  const style = { renderer, interactive: false, color: palette.ink };
  const points: LatLngTuple[] = [];

  function leg(start: Position | undefined, end: Position | undefined, dashArray?: string): Layer[] {
    return start && end ? [polyline([latLng(start), latLng(end)], { ...style, weight: 2.5, dashArray })] : [];
  }
  function stop(at: Position | undefined, label: string, fillColor: string, side: keyof typeof offsets): Layer[] {
    if (!at) return [];
    points.push(latLng(at));
    const marker = circleMarker(latLng(at), { ...style, radius: 6, weight: 2, fillColor, fillOpacity: 1 });
    return [marker.bindTooltip(label, { permanent: true, direction: side, offset: offsets[side], className: 'stop' })];
  }

  const layers = [
    ...leg(from, task?.pickup, '2 6'),
    ...leg(task?.pickup, task?.dropoff),
    ...stop(from, 'Worker when booked', palette.card, 'bottom'),
    ...stop(task?.pickup, 'Pick-up', palette.fresh, 'left'),
    ...stop(task?.dropoff, 'Drop-off', palette.ink, 'right'),
    ...[workerPosition, ...workers.map(({ position }) => position)].flatMap((at) =>
      stop(at, 'Worker last seen', palette.inner, 'top'),
    ),
  ];
  return { layers, points };
}
