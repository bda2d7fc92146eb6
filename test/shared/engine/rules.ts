// The rules, written out again from the paper without the engine's pricing code, for tests to hold it against.
import { distanceKm } from '../../../shared/engine/geo.ts';
import { cellOf } from '../../../shared/engine/shortage.ts';

export function mayPair(batch, task, worker) {
  if (task.skills?.some((skill) => !worker.skills?.includes(skill))) return false;
  return distanceKm(task, worker) <= worker.radius && !batch.barred?.get(task.id)?.has(worker.id);
}

/** Equation 3 before rounding, for one of `outerTasks`, which are all the tasks that outer workers have. */
export function paymentDue(batch, { alpha, beta, ratio }, outerTasks, task, worker) {
  const shortage = (place) => {
    const inCell = (side) => side.filter((each) => cellOf(batch.area, each) === cellOf(batch.area, place)).length;
    return Math.max(0, -Math.tanh(Math.log(inCell(batch.workers) / (ratio * inCell(batch.tasks)))));
  };
  const pot = beta * outerTasks.reduce((sum, { reward }) => sum + reward, 0);
  const shares = outerTasks.reduce((sum, each) => sum + shortage(each), 0);
  return Math.min(task.reward, alpha * task.reward * worker.reputation + (shares && (pot * shortage(task)) / shares));
}

/** The greatest total weight, by trying every matching. `weigh` gives 0 for a pair that is not allowed. */
export function bruteForce([task, ...others], workers, weigh) {
  if (!task) return 0;
  const withWorker = (worker) => {
    const rest = workers.filter((each) => each !== worker);
    return weigh(task, worker) > 0 ? weigh(task, worker) + bruteForce(others, rest, weigh) : 0;
  };
  return Math.max(bruteForce(others, workers, weigh), ...workers.map(withWorker));
}

/** Equation 10 for one pair with no bonus, or 0 if the pair is not allowed. */
export function utilityWithoutBonus(batch, { alpha, omega }, task, worker) {
  if (!mayPair(batch, task, worker)) return 0;
  if (worker.kind === 'inner') return omega * task.reward * worker.reputation;
  const payment = Math.round(task.reward * (alpha * worker.reputation) * 100) / 100;
  const revenue = payment - worker.unitCost * distanceKm(task, worker);
  return revenue > 0 && !(payment < worker.minPayment)
    ? omega * (task.reward - payment) * worker.reputation + (1 - omega) * revenue
    : 0;
}
