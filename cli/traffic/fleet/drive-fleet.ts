import { postedTrips } from '../../../shared/study/fleet/firms.ts';
import type { Day } from '../../../shared/study/fleet/streets.ts';
import type { Outcomes } from '../outcomes.ts';
import { SEND_EVERY_SECONDS } from '../sender.ts';
import { LiveStreets } from './live-streets.ts';
import type { FleetDrive, LiveFirm } from './options.ts';

/** Often enough that a decline is in well before the next batch. */
const READS_PER_BATCH = 8;

export interface FleetOutcomes extends Outcomes {
  /** One for each firm, as a replay has them. */
  readonly days: readonly Day[];
}

/** Plays the firms of a city against a market, by the rules of the fleet replay, until every rider has an outcome. */
export async function driveFleet(firms: readonly LiveFirm[], options: FleetDrive): Promise<FleetOutcomes> {
  const { clock, speed, rules, graceSeconds } = options;
  const streets = new LiveStreets(firms, options);
  const giveUpAt = postedTrips(firms).at(-1)!.time + rules.taskDuration + graceSeconds * speed;
  let isOver = false;
  async function repeat(seconds: number, step: () => unknown): Promise<void> {
    try {
      while (!isOver && streets.outcomes.unaccounted > 0 && streets.now() < giveUpAt) {
        await step();
        await clock.sleep(seconds);
      }
    } finally {
      isOver = true;
    }
  }

  // Feeds are read apart from the sending, so that a slow answer holds up no rider.
  const listening = firms.flatMap(({ account: { feed, market }, onlyLends }, firm) =>
    onlyLends
      ? []
      : repeat(Math.max(SEND_EVERY_SECONDS, market.batchSeconds / READS_PER_BATCH), async () => {
          for (const event of await feed.unread()) streets.hear(firm, event);
        }),
  );
  await Promise.all([repeat(SEND_EVERY_SECONDS, () => streets.move()), ...listening]);
  await streets.stop();
  return { ...streets.outcomes, days: streets.days };
}
