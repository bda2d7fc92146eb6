import { isDeepStrictEqual } from 'node:util';
import { auditMarket } from '../../../cli/operations/audit.ts';
import { readFigures } from '../../../shared/live/console-data/books.ts';
import { readHead } from '../../../shared/live/store/head.ts';
import { readState } from '../../../shared/live/store/records.ts';
import { FIRST_OWNER, ownerOf } from '../traffic.ts';

export function* oneHistory({ world: { commits } }) {
  for (const [index, { input, previousKey }] of commits.entries()) {
    const follows = input.sequence === index + 1 && previousKey === (commits[index - 1]?.head.recordKey ?? '');
    if (!follows) yield `commit ${index + 1} is a batch ${input.sequence} that was not computed from the one before`;
  }
}

export async function* runsAgain({ world, market }) {
  const { batches, findings } = await auditMarket(world.services, market);
  for (const { sequence, problem } of findings) yield `batch ${sequence}: ${problem}`;
  if (batches !== world.commits.length) yield `${world.commits.length} batches were committed, and ${batches} listed`;
}

/** Whether the algorithm saw just what the summary counts. A dispatcher's choice and a plan both change what it is given. */
const isAsSummed = ({ input, output }) =>
  !input.market.planAhead && !output.events.some(({ type, data }) => type === 'assignment.created' && data.by);

/** A batch with no task or no worker is not a pull. */
export async function* eachBatchPulledOnce({ world, market }) {
  const expected = { pulls: 0, utility: 0, unsure: 0 };
  for (const commit of world.commits) {
    const { input, output } = commit;
    const { algorithm, omega } = input.market;
    const { tasks, innerWorkers, outerWorkers, innerUtility, outerRevenue } = output.summary;
    if (algorithm !== 'ucb' || tasks === 0 || innerWorkers + outerWorkers === 0) continue;
    expected[isAsSummed(commit) ? 'pulls' : 'unsure']++;
    expected.utility += omega * innerUtility + (1 - omega) * outerRevenue;
  }
  const { arms = [] } = await readHead(world.services, market);
  const pulls = arms.reduce((sum, arm) => sum + arm.pulls, 0);
  const utility = arms.reduce((sum, arm) => sum + arm.pulls * arm.meanUtility, 0);
  if (pulls < expected.pulls || pulls > expected.pulls + expected.unsure)
    yield `the arms have ${pulls} pulls for ${expected.pulls} batches`;
  if (!expected.unsure && Math.abs(utility - expected.utility) > 1e-6)
    yield `the arms have earned ${utility}, not ${expected.utility}`;
}

/** Each committed batch of `horizon` with a task and a worker adds to what it knows, and no other batch does. */
export async function* eachBatchLearnedOnce({ world, traffic }) {
  let before;
  for (const commit of world.commits) {
    const { head, input, output } = commit;
    const after = (await readState(world.services, head.recordKey)).memory.horizon;
    const { tasks, innerWorkers, outerWorkers } = output.summary;
    const batch = `batch ${input.sequence}`;
    const hasBothSides = isAsSummed(commit) ? tasks > 0 && innerWorkers + outerWorkers > 0 : after?.time === input.now;
    if (input.market.algorithm !== 'horizon' || !hasBothSides) {
      if (!isDeepStrictEqual(after, before)) yield `${batch} had nothing to teach, and changed what was learned`;
    } else if (after?.time !== input.now) yield `${batch} was not learned from`;
    else {
      // The count of tasks starts from a guess, which counts as one.
      const counted = after.typical.count - (before?.typical.count ?? 1);
      if (counted < 0 || counted > tasks) yield `${batch} counted ${counted} of its ${tasks} tasks`;
    }
    before = after;
  }
  if (before?.typical.count - 1 > traffic.tasks.size) yield 'more tasks were counted than were posted';
}

export async function* figuresAgree({ kind, world, market, traffic, events }) {
  for (const { id } of traffic.firms) {
    const owner = id === FIRST_OWNER && kind !== 'exchange' ? undefined : id;
    const { completed } = await readFigures(world.services, market, { from: 0, to: 1e10 }, [owner]);
    const due = events.filter(({ type, data }) => type === 'assignment.completed' && ownerOf(data) === id).length;
    if (completed !== due) yield `the console counts ${completed} of ${id}'s ${due} completions`;
  }
}

export async function* staysWithinLimits({ world }) {
  for (const { head, input } of world.commits) {
    const { entries } = await readState(world.services, head.recordKey);
    const onDuty = entries.filter(
      ({ offer, assignmentId }) => assignmentId === undefined && offer?.deadline >= input.now,
    );
    for (const [partner, { length }] of Map.groupBy(onDuty, ({ partner }) => partner)) {
      if (length > input.market.maxWorkers) yield `batch ${input.sequence} left ${partner} ${length} free workers`;
    }
    const waiting = entries.filter(({ status }) => status === 'waiting').length;
    if (waiting > input.market.maxTasks) yield `batch ${input.sequence} left ${waiting} tasks waiting`;
  }
}
