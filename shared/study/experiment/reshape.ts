import type { Arrival } from '../../engine/model.ts';
import { createRandom, type Random } from '../../engine/random.ts';
import type { Workload } from '../replay/synthetic.ts';

/** Real arrivals with one parameter changed. A count takes a seeded sample, and a mean reward scales every reward. */
export function reshape(arrivals: readonly Arrival[], change: Partial<Workload>, seed: number): readonly Arrival[] {
  const { tasks, workers, meanReward, taskDuration, radius, unitCost } = change;
  if (tasks !== undefined) return sample(arrivals, isTask, tasks, createRandom(seed));
  if (workers !== undefined) return sample(arrivals, (arrival) => !isTask(arrival), workers, createRandom(seed));
  const rewards = arrivals.filter(isTask).map(({ reward }) => reward);
  const scale = meanReward && (meanReward * rewards.length) / rewards.reduce((sum, reward) => sum + reward, 0);

  return arrivals.map((arrival): Arrival => {
    if (arrival.kind === 'task') {
      if (scale) return { ...arrival, reward: Math.max(1, Math.round(arrival.reward * scale * 100)) / 100 };
      return taskDuration === undefined ? arrival : { ...arrival, deadline: arrival.time + taskDuration };
    }
    if (radius !== undefined) return { ...arrival, radius };
    return unitCost !== undefined && arrival.kind === 'outer' ? { ...arrival, unitCost } : arrival;
  });
}

function isTask(arrival: Arrival): arrival is Arrival & { kind: 'task' } {
  return arrival.kind === 'task';
}

/** Keeps `count` of one side, every choice being equally likely, and all of the other. */
function sample(
  arrivals: readonly Arrival[],
  onSide: (arrival: Arrival) => boolean,
  count: number,
  random: Random,
): Arrival[] {
  let unseen = arrivals.filter(onSide).length;
  let wanted = count;
  return arrivals.filter((arrival) => {
    if (!onSide(arrival)) return true;
    const kept = random() * unseen-- < wanted;
    if (kept) wanted--;
    return kept;
  });
}
