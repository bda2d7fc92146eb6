import { contains } from '../../shared/engine/geo.ts';
import type { Area, Position } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import type { DriveOptions } from './options.ts';
import { PartnerClient, Refusal } from './partner-client.ts';

export interface Terms {
  readonly name: string;
  readonly area: Area;
  readonly batchSeconds: number;
  readonly acceptTimeout?: number;
  readonly you: { readonly role: 'inner' | 'outer' };
}

export async function connect(
  { url, market }: DriveOptions,
  role: Terms['you']['role'],
  key: string,
): Promise<{ client: PartnerClient; terms: Terms }> {
  const client = new PartnerClient(url, market, key);
  const terms = await client.call<Terms>('GET', '').catch((error) => {
    const isTheKey = error instanceof Refusal && error.problem.code === 'unauthenticated';
    throw isTheKey ? new InputError(`--${role}-key: ${error.problem.detail}`) : error;
  });
  if (terms.you.role !== role) throw new InputError(`--${role}-key: this is the key of an ${terms.you.role} platform`);
  return { client, terms };
}

/** Those whose every place is in the market's area. The others are warned of. */
export function within<Item>(
  { name, area }: Terms,
  items: readonly Item[],
  noun: string,
  placesOf: (item: Item) => Position[],
): Item[] {
  const inside = items.filter((item) => placesOf(item).every((place) => contains(area, place)));
  const outside = `outside the area of ${name} (${area.south},${area.west},${area.north},${area.east})`;
  if (items.length === 0) throw new InputError(`there are no ${noun}s to send`);
  if (inside.length === 0) throw new InputError(`every ${noun} is ${outside}; a sandbox takes --area`);
  if (inside.length < items.length) console.error(`warning: ${items.length - inside.length} ${noun}s are ${outside}`);
  return inside;
}

/** A task that is posted again has no effect, so its old outcome would pass for this run's. */
export async function requireNewTasks(inner: PartnerClient, tasks: readonly { id: string }[]): Promise<void> {
  const known = new Set((await inner.newEvents()).flatMap(({ data }) => ('taskId' in data ? data.taskId : [])));
  const repeat = tasks.find(({ id }) => known.has(id));
  if (repeat)
    throw new InputError(
      `the market has had a task ${JSON.stringify(repeat.id)} before. Add --id-prefix, or another one.`,
    );
}
