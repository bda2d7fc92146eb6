import type { Area, Position } from '../../engine/model.ts';

/** A map has no seam, so in a market across the 180th meridian, longitudes go on past 180. */
export function mapLongitude({ west, east }: Area, lon: number): number {
  return west > east && lon < 0 ? lon + 360 : lon;
}

/** To about a metre. */
export function onMap(area: Area, { lat, lon }: Position): Position {
  return { lat: Number(lat.toFixed(5)), lon: Number(mapLongitude(area, lon).toFixed(5)) };
}
