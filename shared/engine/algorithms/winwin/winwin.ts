import type { Memory, Outcome } from '../../decision.ts';
import { bestPairs } from '../../matching/best-pairs.ts';
import { exactPairs, pairUtility, termsFor } from '../../matching/exact-pairs.ts';
import { pairsOf } from '../../matching/pairs.ts';
import type { Batch, Pair } from '../../model.ts';
import { baseShare, priceAndMend } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import { Holds } from './holds.ts';
import { bestPairsLookingAhead } from './look-ahead.ts';
import { Outlook } from './outlook.ts';
import { remember } from './recent-batches.ts';

/** Past this many tasks times workers, pairs are not listed: the matching is on utility alone, and holding follows it. */
const MAX_LISTED = 1_000_000;

/**
 * Matches exactly on overall utility (equation 10), with an eye on the next batch. Recent batches show what those who
 * can wait may expect, and a pair is held back only where that is worth the requester's time.
 */
export function winwin(batch: Batch, settings: Settings, memory: Memory): Outcome {
  const { recent = [] } = memory;
  const termsOf = termsFor(batch, settings);
  const terms = batch.workers.map(termsOf);
  const tasks = new Holds(batch.tasks, memory.held, batch, settings);
  const workers = new Holds(batch.workers, memory.heldWorkers, batch, settings);
  const outlook = new Outlook(recent, batch, terms, { tasks: tasks.mayWait, workers: workers.mayWait }, settings);

  const someMayWait = tasks.mayWait.includes(true) || workers.mayWait.includes(true);
  const best =
    someMayWait && batch.tasks.length * batch.workers.length <= MAX_LISTED
      ? bestPairsLookingAhead(batch, terms, outlook)
      : bestPairs(batch, termsOf);

  const due: Pair[] = [];
  const held: Pair[] = [];
  let meanUtility = 0;
  pairsOf(batch, best).forEach((pair, index) => {
    const [t, w] = [best.task[index]!, best.worker[index]!];
    const utility = pairUtility(batch, pair.task, pair.worker, terms[w]!, pair.distanceKm);
    (outlook.gainFromHolding(t, w, utility) > 0 ? held : due).push(pair);
    meanUtility += utility / best.count;
  });
  const assignments = priceAndMend(due, held, batch, settings, (rest) =>
    exactPairs(rest, (worker) => ({ ...termsOf(worker), payShare: baseShare(settings, worker.reputation) })),
  );

  for (const { task, worker } of held) {
    tasks.hold(task);
    workers.hold(worker);
  }
  for (const { task, worker } of assignments) {
    tasks.forget(task);
    workers.forget(worker);
  }
  return {
    assignments,
    memory: {
      held: tasks.toMemory(),
      heldWorkers: workers.toMemory(),
      recent: settings.maxHold > 0 ? remember(recent, batch, terms, best, meanUtility) : [],
    },
  };
}
