import type { Arrival } from '../../shared/engine/model.ts';
import type { Account } from './account.ts';
import { SEND_EVERY_SECONDS, Sender, type Sending } from './sender.ts';

const LONG_GAP_SECONDS = 3600;

/** Posts arrivals, sorted by time, as their partners would have, starting now. */
export async function drive(
  arrivals: readonly Arrival[],
  { inner, outer }: { inner: Account; outer?: Account },
  options: Sending,
): Promise<void> {
  const { clock, speed } = options;
  const began = clock.now();
  const sender = new Sender(options);
  for (const arrival of arrivals) {
    const dueAt = began + (arrival.time - arrivals[0]!.time) / speed;
    while (clock.now() < dueAt) await clock.sleep(SEND_EVERY_SECONDS);
    sender.post((arrival.kind === 'outer' ? outer! : inner).client, arrival);
  }
  await sender.finish();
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
