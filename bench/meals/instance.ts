/** An instance of Reyes et al., "The Meal Delivery Routing Problem" (2018). Places are in metres, and times in minutes. */
import { basename, join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { readTable } from '../../shared/study/trips/2-table/table.ts';

export interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Order {
  readonly restaurant: Place;
  readonly door: Place;
  readonly placed: number;
  readonly ready: number;
}

export interface Courier extends Place {
  readonly on: number;
  readonly off: number;
}

export interface Instance {
  readonly name: string;
  readonly metresPerMinute: number;
  readonly pickupService: number;
  readonly dropoffService: number;
  readonly mostClickToDoor: number;
  readonly pay: number;
  readonly orders: readonly Order[];
  readonly couriers: readonly Courier[];
}

export async function readInstance(folder: string): Promise<Instance> {
  const [parameters] = await readRows(join(folder, 'instance_parameters.txt'), {
    metresPerMinute: 'meters_per_minute',
    pickupService: 'pickup service minutes',
    dropoffService: 'dropoff service minutes',
    mostClickToDoor: 'maximum click-to-door',
    pay: 'pay per order',
  });
  const place = { x: 'x', y: 'y' };
  const couriers = await readRows(join(folder, 'couriers.txt'), { ...place, on: 'on_time', off: 'off_time' });
  const restaurants = await readRows(join(folder, 'restaurants.txt'), place, 'restaurant');
  const byName = new Map(restaurants.map((restaurant) => [restaurant.key, restaurant]));
  const file = join(folder, 'orders.txt');
  const rows = await readRows(file, { ...place, placed: 'placement_time', ready: 'ready_time' }, 'restaurant');
  const orders = rows.map(({ key, x, y, placed, ready }) => {
    const restaurant = byName.get(key);
    if (!restaurant) throw new InputError(`${file}: an order is from "${key}", which is not in restaurants.txt`);
    return { restaurant, door: { x, y }, placed, ready };
  });
  return { name: basename(folder), ...parameters, orders, couriers };
}

/** Reads each field from the column of numbers that is named for it, and `key` from a column of text. */
async function readRows<Field extends string>(file: string, headings: Record<Field, string>, keyHeading?: string) {
  const wanted = [...Object.values<string>(headings), ...(keyHeading ? [keyHeading] : [])];
  return readTable(
    await fileSource(file),
    {},
    {
      recognises: (name) => wanted.includes(name.trim().toLowerCase()),
      open(names) {
        const columns = wanted.map((heading) => names.findIndex((name) => name.trim().toLowerCase() === heading));
        if (columns.includes(-1)) throw new InputError(`${file}: there is no column "${wanted[columns.indexOf(-1)]}"`);
        const rows: (Record<Field, number> & { key: string })[] = [];
        return {
          columns,
          take(cells) {
            const numbers = Object.keys(headings).map((field, n) => {
              const value = cells.number(columns[n]);
              if (Number.isNaN(value)) throw new InputError(`${file}: row ${rows.length + 1} has no "${wanted[n]}"`);
              return [field, value];
            });
            rows.push({ ...Object.fromEntries(numbers), key: keyHeading ? cells.text(columns.at(-1)) : '' });
          },
          finish: () => rows,
        };
      },
    },
  );
}
