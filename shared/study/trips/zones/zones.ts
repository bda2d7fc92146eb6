import type { Position } from '../../../engine/model.ts';
import type { Cells } from '../2-table/cells.ts';
import { keyOf } from '../2-table/row.ts';

/** Names for a zone's id, best first. Chicago's community areas have "area_numbe". */
const ID_FIELDS = [
  /^(?:location|zone|taxizone)id$/,
  /^(?:areanumber?|areanum1|communityarea)$/,
  /^id$/,
  /^objectid$/,
  /^(?:zone|name)$/,
];

/** The index of the name that holds a zone's id, or -1. */
export function findZoneIdField(names: readonly string[]): number {
  const keys = names.map(keyOf);
  return ID_FIELDS.map((field) => keys.findIndex((key) => field.test(key))).find((index) => index >= 0) ?? -1;
}

/** The index of the name that holds what a zone is called, or -1. */
export function findZoneNameField(names: readonly string[]): number {
  return names.findIndex((name) => /^(?:zone|(?:zone|area)?name|community|neighbou?rhood)$/.test(keyOf(name)));
}

/** One key for all spellings of an id: 7, "7", "007" and "7.0", or "Soho" and "SOHO". */
export function zoneKey(id: string): number | string {
  const text = id.normalize('NFKC').trim().toLowerCase();
  return /^\d+(?:[.,]0*)?$|^[\d.]+e[+-]?\d+$/.test(text) ? Number(text.replace(',', '.')) : text;
}

/** The position that stands for each zone. */
export class Zones {
  readonly positions = new Map<number | string, Position>();
  private readonly named = new Map<string, Position & { readonly zones: number }>();

  /** Zones that share a name, as the parts of Corona do in New York, stand for it at the mean of their positions. */
  add(id: number | string, name: string, position: Position): void {
    this.positions.set(id, position);
    const key = nameKey(name);
    const { lat, lon, zones } = this.named.get(key) ?? { lat: 0, lon: 0, zones: 0 };
    const mean = (earlier: number, value: number): number => (earlier * zones + value) / (zones + 1);
    if (key !== '')
      this.named.set(key, { lat: mean(lat, position.lat), lon: mean(lon, position.lon), zones: zones + 1 });
  }

  /** The position of the zone whose id or name is in the cell. */
  at(cells: Cells, column: number): Position | undefined {
    const id = cells.row.bareNumber(column);
    if (!Number.isNaN(id)) return this.positions.get(id);
    const text = cells.text(column);
    return this.positions.get(zoneKey(text)) ?? this.named.get(nameKey(text));
  }
}

/** Without letter case, accents, spaces or punctuation. */
function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
