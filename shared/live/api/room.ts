/** Whether a market has room for more, as its latest batch left it. */
import type { Deployment } from '../store/deployment.ts';
import { type Head, readHead } from '../store/head.ts';
import { readRoster } from '../store/records.ts';
import { Problem } from './problem.ts';
import type { Call } from './route.ts';

/** That there is room is believed for this part of a batch. That there is none is checked each time. */
const BELIEVED_SHARE = 0.25;

interface Seen {
  readonly until: number;
  readonly head: Head;
  readonly rosters: Map<string, Set<string>>;
}

const caches = new WeakMap<Deployment, Map<string, Seen>>();

/** Nothing, if the market is not full in this way. */
async function lookIf({ services, market, at }: Call, isFull: (head: Head) => boolean): Promise<Seen | undefined> {
  const cache = caches.get(services.deployment) ?? new Map<string, Seen>();
  caches.set(services.deployment, cache);
  const last = cache.get(market.name);
  if (last && at < last.until && !isFull(last.head)) return undefined;
  const head = await readHead(services, market.name);
  const rosters = head.recordKey === last?.head.recordKey ? last.rosters : new Map();
  const seen = { until: at + BELIEVED_SHARE * market.batchSeconds, head, rosters };
  cache.set(market.name, seen);
  return isFull(head) ? seen : undefined;
}

/** If the caller may add no worker, the ids of those that it has, and what to say of any other. */
export async function fullRoster(call: Call): Promise<{ ids: ReadonlySet<string>; refusal: string } | undefined> {
  const { id } = call.partner;
  const seen = await lookIf(call, ({ fullPartners }) => fullPartners.split(',').includes(id));
  if (!seen) return undefined;
  const ids = seen.rosters.get(id) ?? (await readRoster(call.services, seen.head.recordKey, id));
  seen.rosters.set(id, ids);
  const refusal =
    `You have ${ids.size} workers on duty, the most that ${call.market.name} holds for you, and this one is new. ` +
    'Keep one id for each worker, and sign off those who have left.';
  return { ids, refusal };
}

/** If the caller may add no task, what to say to it. In an exchange, any number in that would tell of the others' demand. */
export async function refusalOfTasks(call: Call): Promise<string | undefined> {
  const { seat, market } = call;
  const isFull = (head: Head): boolean =>
    seat.isFirstOwner ? head.hasAllTasks : head.fullOwners.split(',').includes(seat.id);
  if (!(await lookIf(call, isFull))) return undefined;
  return market.exchange
    ? `You have as many tasks waiting as ${market.name} holds for you.`
    : `${market.name} has ${market.maxTasks} tasks waiting, the most that it holds.`;
}

export function overCapacity({ market }: Call, detail: string): Problem {
  return new Problem('over-capacity', detail, { headers: { 'retry-after': String(Math.ceil(market.batchSeconds)) } });
}
