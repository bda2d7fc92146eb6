import { ApiError, Client, type Market } from '../../client/index.ts';
import { contains } from '../../shared/engine/geo.ts';
import type { Position } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Feed } from './feed.ts';
import type { DriveOptions } from './options.ts';

/** A wrong address should be told of soon. */
const FIRST_CALL_RETRY_SECONDS = 6;

export async function connect(
  { url, market }: DriveOptions,
  role: 'inner' | 'outer',
  key: string,
): Promise<{ client: Client; terms: Market }> {
  const probe = new Client({ url, market, key, retrySeconds: FIRST_CALL_RETRY_SECONDS });
  const terms = await probe.getMarket().catch((error) => {
    const isTheKey = error instanceof ApiError && error.code === 'unauthenticated';
    throw isTheKey ? new InputError(`--${role}-key: ${error.detail}`) : error;
  });
  if (terms.you.role !== role) throw new InputError(`--${role}-key: this is the key of an ${terms.you.role} platform`);
  // The traffic may run many times faster than life, so none of it is held. What falls due together still goes together.
  return { client: new Client({ url, market, key, gatherSeconds: 0 }), terms };
}

/** Those whose every place is in the market's area. The others are warned of. */
export function within<Item>(
  { name, area }: Market,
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
export async function requireNewTasks(feed: Feed, tasks: readonly { id: string }[]): Promise<void> {
  const known = new Set((await feed.unread()).flatMap(({ data }) => ('taskId' in data ? data.taskId : [])));
  const repeat = tasks.find(({ id }) => known.has(id));
  if (repeat)
    throw new InputError(
      `the market has had a task ${JSON.stringify(repeat.id)} before. Add --id-prefix, or another one.`,
    );
}
