import { ApiError, type Client } from '../../client/index.ts';
import type { Arrival } from '../../shared/engine/model.ts';
import type { Clock } from '../../shared/live/store/clock.ts';
import { Requests } from './requests.ts';

/** Arrivals that fall due within this much real time share a request. */
export const SEND_EVERY_SECONDS = 0.1;
const LONG_GAP_SECONDS = 3600;

export interface Drive {
  readonly inner: Client;
  readonly outer?: Client;
  readonly clock: Clock;
  /** How many of the arrivals' seconds pass in a real one. Durations shrink by the same factor. */
  readonly speed: number;
  readonly onSent?: (arrival: Arrival) => void;
  readonly onRefused?: (arrival: Arrival, cause: string) => void;
}

/** Posts arrivals, sorted by time, as their partners would have, starting now. */
export async function drive(arrivals: readonly Arrival[], options: Drive): Promise<void> {
  const { clock } = options;
  const began = clock.now();
  const dueAt = (index: number): number => (arrivals[index]!.time - arrivals[0]!.time) / options.speed;
  const requests = new Requests();

  for (let next = 0; next < arrivals.length; ) {
    const first = next;
    while (next < arrivals.length && dueAt(next) <= clock.now() - began) next++;
    postArrivals(arrivals.slice(first, next), options, requests);
    await clock.sleep(SEND_EVERY_SECONDS);
  }
  await requests.finish();
}

/** Starts to post arrivals. The client gathers them into arrays. */
export function postArrivals(arrivals: readonly Arrival[], options: Drive, requests: Requests): void {
  for (const arrival of arrivals) requests.add(post(arrival, options));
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

async function post(arrival: Arrival, options: Drive): Promise<void> {
  const client = arrival.kind === 'outer' ? options.outer! : options.inner;
  const { id, lat, lon, time, deadline } = arrival;
  const presence = { id, lat, lon, duration: (deadline - time) / options.speed };
  try {
    if (arrival.kind === 'task') {
      await client.postTasks({ ...presence, reward: arrival.reward, dropoff: arrival.dropoff });
    } else {
      const { radius, reputation, unitCost } = arrival;
      await client.postWorkers({ ...presence, radius, reputation, unitCost });
    }
    options.onSent?.(arrival);
  } catch (error) {
    if (!(error instanceof ApiError && error.code === 'invalid-request')) throw error;
    options.onRefused?.(arrival, error.detail);
  }
}
