import type { Position } from '../../../engine/model.ts';
import type { Cells } from '../2-table/cells.ts';
import { zoneKey } from './zone-ids.ts';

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
