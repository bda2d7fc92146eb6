import type { Arrival } from '../../shared/engine/model.ts';
import { LIMITS } from '../../shared/live/api/limits.ts';
import { chunks } from '../../shared/live/store/chunks.ts';
import { type PartnerClient, Refusal } from './partner-client.ts';
import { Requests } from './requests.ts';

/** Arrivals that fall due within this much real time share a request. */
export const SEND_EVERY_SECONDS = 0.1;
const LONG_GAP_SECONDS = 3600;

export interface Drive {
  readonly inner: PartnerClient;
  readonly outer?: PartnerClient;
  /** How many of the arrivals' seconds pass in a real one. Durations shrink by the same factor. */
  readonly speed: number;
  readonly onSent?: (arrivals: readonly Arrival[]) => void;
  readonly onRefused?: (arrival: Arrival, cause: string) => void;
}

/** Posts arrivals, sorted by time, as their partners would have, starting now. */
export async function drive(arrivals: readonly Arrival[], options: Drive): Promise<void> {
  const { clock } = options.inner;
  const began = clock.now();
  const dueAt = (index: number): number => (arrivals[index]!.time - arrivals[0]!.time) / options.speed;
  const requests = new Requests();

  for (let next = 0; next < arrivals.length; ) {
    const first = next;
    while (next < arrivals.length && dueAt(next) <= clock.now() - began) next++;
    await postArrivals(arrivals.slice(first, next), options, requests);
    await clock.sleep(SEND_EVERY_SECONDS);
  }
  await requests.finish();
}

/** Starts to post arrivals, in as few arrays as will hold them. */
export async function postArrivals(arrivals: readonly Arrival[], options: Drive, requests: Requests): Promise<void> {
  for (const [kind, due] of Map.groupBy(arrivals, ({ kind }) => kind)) {
    for (const some of chunks(due, LIMITS.arrayLength)) await requests.start(() => post(kind, some, options));
  }
}

/** Cuts out every stretch of over an hour in which nobody is present. Real files hold stray dates years apart. */
export function withoutLongGaps(arrivals: readonly Arrival[]): Arrival[] {
  let [cut, busyUntil] = [0, arrivals[0]?.time ?? 0];
  return arrivals.map((arrival) => {
    if (arrival.time - busyUntil > LONG_GAP_SECONDS) cut += arrival.time - busyUntil;
    busyUntil = Math.max(busyUntil, arrival.deadline);
    return { ...arrival, time: arrival.time - cut, deadline: arrival.deadline - cut };
  });
}

/** One bad item makes the API refuse a whole array, so the array is sent again without the items it names. */
async function post(kind: Arrival['kind'], arrivals: readonly Arrival[], options: Drive): Promise<void> {
  if (arrivals.length === 0) return;
  const client = kind === 'outer' ? options.outer! : options.inner;
  try {
    const body = arrivals.map((arrival) => toBody(arrival, options.speed));
    await client.call('POST', kind === 'task' ? '/tasks' : '/workers', body);
    options.onSent?.(arrivals);
  } catch (error) {
    const faults = error instanceof Refusal && error.problem.code === 'invalid-request' ? error.problem.errors : [];
    const refused = new Map(faults?.flatMap(({ index, detail }) => (index === undefined ? [] : [[index, detail]])));
    if (refused.size === 0) throw error;
    for (const [index, detail] of refused) options.onRefused?.(arrivals[index]!, detail.replace(/^item \d+: /, ''));
    await post(
      kind,
      arrivals.filter((_, index) => !refused.has(index)),
      options,
    );
  }
}

function toBody(arrival: Arrival, speed: number): object {
  const { id, lat, lon, time, deadline } = arrival;
  const common = { id, lat, lon, duration: (deadline - time) / speed };
  if (arrival.kind === 'task') return { ...common, reward: arrival.reward, dropoff: arrival.dropoff };
  return { ...common, radius: arrival.radius, reputation: arrival.reputation, unitCost: arrival.unitCost };
}
