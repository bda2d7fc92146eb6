import type { Memory } from '../../engine/decision.ts';
import { boundingArea } from '../../engine/geo.ts';
import { PLAN_TASKS_SECONDS } from '../../engine/planning.ts';
import type { Settings } from '../../engine/settings.ts';
import { closeAfter } from '../replay/closes.ts';
import { Counts, type Run } from '../replay/run.ts';
import { type Car, carsOf } from './cars.ts';
import type { City } from './city.ts';
import { BatchClock } from './clock.ts';
import { type Firm, firmsOf, postedTrips } from './firms.ts';
import type { FleetOptions, FleetRules } from './options.ts';
import { opensAt } from './riders.ts';
import { type Decide, oneWayRounds, type Round } from './rounds.ts';
import { type Day, Streets } from './streets.ts';
import { trafficOf } from './traffic.ts';

export interface FleetRun {
  /** Each car as it came on duty. */
  readonly cars: readonly Car[];
  /** One for each firm. */
  readonly days: readonly Day[];
  readonly counts: Omit<Run, 'assignments'>;
}

/** Runs a one-way market. With no `decide`, the partner runs alone. */
export function simulate(city: City, options: FleetOptions, settings: Settings, decide?: Decide): FleetRun {
  return simulateFirms(firmsOf(city, options), oneWayRounds(decide), options, settings);
}

/** Runs firms whose cars stay on duty, with every batch going through `rounds`. At least one trip must be posted. */
export function simulateFirms(
  firms: readonly Firm[],
  rounds: readonly Round[],
  given: FleetRules,
  settings: Settings,
): FleetRun {
  const rules = settings.planAhead
    ? { ...given, pickupLead: Math.max(given.pickupLead ?? 0, PLAN_TASKS_SECONDS) }
    : given;
  const posted = postedTrips(firms);
  const trafficAt = trafficOf(posted, rules.roads);
  const area = boundingArea(posted);
  const maxReward = posted.reduce((most, { reward }) => Math.max(most, reward), 0);
  // A decline is known by the next batch.
  const answerSeconds = rules.realistic ? settings.batchSeconds : undefined;
  const cars = carsOf(firms, rules, settings.seed);
  const streets = new Streets(firms, cars, rules, settings);
  const served = [...new Set(rounds.flatMap(({ riders }) => riders))];
  const counted = served.some((firm) => !firms[firm]!.onlyLends) ? posted : [];
  const clock = new BatchClock(
    new Float64Array(counted.length).map((_, trip) => opensAt(counted[trip]!, rules.pickupLead)),
    settings,
  );
  const closeFollowing = (now: number): number =>
    clock.after(now, streets.isWaitingAt(served), streets.nextRiderAt(served));

  let told = settings;
  const counts = new Counts();
  const memories = rounds.map((): Memory => ({}));
  for (let now = closeFollowing(-Infinity); now < Infinity; now = closeFollowing(now)) {
    const nextClose = closeAfter(now, settings.batchSeconds);
    const moment = { now, nextClose, travel: trafficAt(now) };
    const { pace, roads } = moment.travel;
    const speed = rules.speed ?? moment.travel.speed;
    if (speed !== told.speed) told = { ...settings, speed };
    streets.advance(moment);
    for (const [n, round] of rounds.entries()) {
      const tasks = streets.ridersOf(round);
      if (tasks.length === 0) continue;
      const workers = streets.carsOf(round, tasks, now);
      const barred = streets.barred.size > 0 ? streets.barred : undefined;
      const batch = { now, nextClose, area, maxReward, tasks, workers, pace, roads, barred, answerSeconds };
      const decision = round.decide(batch, told, memories[n]!);
      streets.carryOut(decision.assignments, decision.dropped, moment);
      counts.add(decision);
      memories[n] = decision.memory;
    }
  }
  return { cars, days: streets.days, counts: counts.total(settings) };
}
