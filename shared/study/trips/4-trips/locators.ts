import type { Position } from '../../../engine/model.ts';
import { InputError } from '../../../input-error.ts';
import type { Cells, Column } from '../2-table/cells.ts';
import type { End, TripLayout } from '../3-columns/trip-layout.ts';
import type { Zones } from '../zones/zones.ts';

export const FAR = 'far outside the city';
export const SWAPPED = 'look swapped. If they are, name each as the other with --columns.';

/** A position, or the reason why there is none. */
export type Located = Position | 'no position' | 'unknown zone' | typeof FAR;

/** Reads the position of one end of a trip. */
export interface Locator {
  locate(cells: Cells): Located;
  /** What is wrong with the first value that named no place, for when most do not. */
  cause?: string;
}

export function locatorOf({ header, columns }: TripLayout, end: End, zones: Zones | undefined): Locator {
  const { index } = columns[`${end}-zone`];
  if (index < 0) return byCoordinates(columns[`${end}-lat`], columns[`${end}-lon`]);
  if (zones) return byZone(index, zones);
  throw new InputError(
    `${header.file}: the file has zone ids and no coordinates. Add --zones FILE to give the zones' positions. ` +
      "That file can be TLC's taxi_zones.zip, GeoJSON, or a CSV file of the zones' centres.",
  );
}

function byCoordinates(latColumn: Column, lonColumn: Column): Locator {
  return {
    locate(cells) {
      const lat = cells.degrees(latColumn.index, latColumn.unit);
      const lon = cells.degrees(lonColumn.index, lonColumn.unit);
      // A meter without a fix records 0, 0.
      if (Number.isNaN(lat + lon) || (lat === 0 && lon === 0)) return 'no position';
      if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return rounded({ lat, lon });
      this.cause ??= cells.rowFault(`latitude ${lat} and longitude ${lon} ${whyNowhere(lat, lon)}`).message;
      return FAR;
    },
  };
}

function byZone(index: number, zones: Zones): Locator {
  return {
    locate(cells) {
      const position = zones.at(cells, index);
      if (position) return rounded(position);
      if (cells.text(index) === '') return 'no position';
      this.cause ??= cells.fault(index, 'is neither the id nor the name of a zone in --zones.').message;
      return 'unknown zone';
    },
  };
}

function whyNowhere(lat: number, lon: number): string {
  if (Math.abs(lon) <= 90 && Math.abs(lat) <= 180) return SWAPPED;
  const [unit, suffix] =
    Math.abs(lat) > 90e6 || Math.abs(lon) > 180e6 ? ['ten-millionths', 'e7'] : ['millionths', 'microdegrees'];
  return (
    `are not degrees. If they are ${unit} of a degree, say so for each column, as in --columns pickup-lat=NAME:${suffix}. ` +
    'If they are on a map grid, export them in WGS 84.'
  );
}

/** Six decimals are about 10 cm. The digits beyond are noise, and differ between exports of the same trip. */
function rounded({ lat, lon }: Position): Position {
  return { lat: Math.round(lat * 1e6) / 1e6, lon: Math.round(lon * 1e6) / 1e6 };
}
