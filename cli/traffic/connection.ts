import { ApiError, Client, type Market } from '../../client/index.ts';
import { contains } from '../../shared/engine/geo.ts';
import type { Position } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import { type Account, accountOf } from './account.ts';
import type { DriveOptions } from './options.ts';

/** A wrong address should be told of soon. */
const FIRST_CALL_RETRY_SECONDS = 6;

export async function connectOneWay(options: DriveOptions): Promise<{ inner: Account; outer?: Account }> {
  const { innerKey, outerKey } = options;
  if (innerKey === undefined) {
    throw new InputError("--inner-key is missing. Give the inner platform's key, or --firms with --member-keys.");
  }
  const inner = await connect(options, '--inner-key', innerKey, ['inner', 'member']);
  const outer = outerKey === undefined ? undefined : await connect(options, '--outer-key', outerKey, ['outer']);
  return { inner, outer };
}

/** One member for each firm, in the order of the keys. */
export async function connectMembers(options: DriveOptions, firms: number): Promise<Account[]> {
  const keys = options.memberKeys?.split(',').map((key) => key.trim()) ?? [];
  if (keys.length !== firms) {
    throw new InputError(`--member-keys needs one key for each of the ${firms} firms, and has ${keys.length}`);
  }
  const accounts = await Promise.all(
    keys.map((key, n) => connect(options, `--member-keys, key ${n + 1}`, key, ['member'])),
  );
  const ids = accounts.map(({ market }) => market.you.partnerId);
  const twice = ids.find((id, n) => ids.indexOf(id) < n);
  if (twice) throw new InputError(`--member-keys has two keys of the member "${twice}", and each firm needs its own`);
  return accounts;
}

async function connect({ url, market }: DriveOptions, flag: string, key: string, roles: string[]): Promise<Account> {
  const probe = new Client({ url, market, key, retrySeconds: FIRST_CALL_RETRY_SECONDS });
  const settings = await probe.getMarket().catch((error) => {
    const isTheKey = error instanceof ApiError && error.code === 'unauthenticated';
    throw isTheKey ? new InputError(`${flag}: ${error.detail}`) : error;
  });
  const { role } = settings.you;
  if (!roles.includes(role)) throw new InputError(`${flag}: this key has the role ${role}, and not ${roles[0]}`);
  // The traffic may run many times faster than life, so none of it is held. What falls due together still goes together.
  return accountOf(new Client({ url, market, key, gatherSeconds: 0 }), settings);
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
export async function requireNewTasks({ feed, market }: Account, tasks: readonly { id: string }[]): Promise<void> {
  const { partnerId } = market.you;
  const events: { data: { taskId?: string; ownerId?: string; partnerId?: string } }[] = await feed.unread();
  const known = new Set(
    events.filter(({ data }) => (data.ownerId ?? partnerId) === partnerId).map(({ data }) => data.taskId),
  );
  const repeat = tasks.find(({ id }) => known.has(id));
  if (repeat)
    throw new InputError(
      `the market has had a task ${JSON.stringify(repeat.id)} before. Add --id-prefix, or another one.`,
    );
}
