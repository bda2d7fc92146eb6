import type { Batch } from '../../model.ts';
import type { Settings } from '../../settings.ts';
import { kmPerSecondIn } from '../../travel.ts';
import { discountOver } from './constants.ts';
import { Firms } from './firms.ts';
import type { Learning } from './learning.ts';
import { Places } from './places.ts';
import { Priorities } from './priorities.ts';
import { NO_RENEWALS } from './renewals.ts';
import { firstTypical, typicalAfter } from './trips.ts';

/** After this long with nothing to match, as through a night, what was learned of the places fades. */
const LULL_KM = 8;

/** What is known of the city as a batch closes. */
export interface Knowledge
  extends Pick<Learning, 'time' | 'typical' | 'meanWorth' | 'pickupKm' | 'servedShare' | 'renewals'> {
  readonly places: Places;
  readonly priorities: Priorities;
  readonly firms: Firms | undefined;
  readonly kmPerSecond: number;
}

export function knowledgeFor(batch: Batch, settings: Settings, past: Learning = nothingLearned(batch)): Knowledge {
  const kmPerSecond = kmPerSecondIn(batch, settings);
  const elapsedKm = Math.max(0, batch.now - past.time) * kmPerSecond;
  const trust = discountOver(Math.max(0, elapsedKm - LULL_KM));
  const newTasks = batch.tasks.filter(({ time }) => time > past.time);
  return {
    time: past.time,
    typical: typicalAfter(past.typical, newTasks, settings.blind),
    meanWorth: [trust * past.meanWorth[0], trust * past.meanWorth[1]],
    pickupKm: past.pickupKm,
    servedShare: past.servedShare,
    renewals: past.renewals,
    places: new Places(past, trust),
    priorities: new Priorities(past, settings.favourReputation),
    firms: settings.exchange ? new Firms(past.firms ?? [], elapsedKm) : undefined,
    kmPerSecond,
  };
}

function nothingLearned({ tasks }: Batch): Learning {
  const time = tasks[0]!.time - 1;
  return {
    time,
    typical: firstTypical(tasks),
    places: [],
    districts: [],
    meanWorth: [0, 0],
    pickupKm: 0,
    renewals: NO_RENEWALS,
    servedShare: 0.8,
    priorities: [],
  };
}
