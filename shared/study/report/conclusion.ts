import type { Result } from '../replay/replay.ts';
import { counted, money, percent, seconds, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { isBaseline, ownPrices, type Study } from './study.ts';

/** A lead smaller than this share is not worth choosing by: another seed moves the random algorithms as much. */
const CLEAR_LEAD = 0.01;

/** The top of the report: what to choose, what it costs, and what holds the market back. */
export function conclusion(study: Study): Html {
  const { result } = study.featured;
  if (result.assigned === 0) return nothingServed(study);
  const tile = (label: string, value: string): Html => html`<div><dt>${label}</dt><dd>${value}</dd></div>`;
  const findings = [againstRunnerUp(study), againstNoBonus(study), partners(study), supply(study)];
  return html`<h1>${headline(study)}</h1>
    <dl class="tiles">
      ${tile('Inner utility', money(result.innerUtility))}
      ${tile('Outer revenue', money(result.outerRevenue))}
      ${tile('Tasks served', whole(result.assigned))}
      ${tile('Mean wait', seconds(result.meanWaitSeconds))}
    </dl>
    <ul>${findings.map((finding) => finding && html`<li>${finding}</li>`)}</ul>`;
}

function nothingServed({ tasks, innerWorkers, outerWorkers, featured }: Study): Html {
  const cause =
    tasks.length === 0
      ? 'The input has no tasks. The skipped rows below may say why.'
      : innerWorkers + outerWorkers === 0
        ? 'The input has no workers.'
        : 'A task and a worker must be in range, and both present when a batch closes. Check the durations and the radius.';
  return html`<h1>${featured.result.algorithm} served no tasks</h1><p>${cause}</p>`;
}

function headline(study: Study): string {
  const { result } = study.featured;
  const next = runnerUp(study);
  if (!next) return `${result.algorithm} serves ${percent(result.assigned, study.tasks.length)} of the tasks`;
  const lead = result.overallUtility - next.overallUtility;
  if (lead < CLEAR_LEAD * next.overallUtility) {
    return `At these prices, ${result.algorithm} and ${next.algorithm} do about equally well`;
  }
  const margin = next.overallUtility > 0 ? `, ${percent(lead, next.overallUtility)} ahead of ${next.algorithm}` : '';
  return `At these prices, ${result.algorithm} gives the most overall utility${margin}`;
}

/** The best of the other algorithms that a market can run at the same prices. */
function runnerUp({ replays, featured, settings }: Study): Result | undefined {
  const rivals = replays.filter((other) => other !== featured).map(({ result }) => result);
  return rivals.find(({ algorithm }) => !isBaseline(algorithm) && !ownPrices(algorithm, settings));
}

function againstRunnerUp(study: Study): Html | undefined {
  const { result } = study.featured;
  const next = runnerUp(study);
  if (!next) return undefined;
  const extraWait = result.meanWaitSeconds - next.meanWaitSeconds;
  const wait =
    Math.abs(extraWait) < 0.05
      ? 'Requesters wait just as long.'
      : `Requesters wait ${seconds(Math.abs(extraWait))} ${extraWait > 0 ? 'longer' : 'less'} on average.`;
  return html`<b>Compared with ${next.algorithm},</b> ${result.algorithm} gives ${gains(result, next)}. ${wait}`;
}

function againstNoBonus({ replays, featured, settings, outerWorkers }: Study): Html | undefined {
  const km = replays.find(({ result }) => result.algorithm === 'km');
  if (!km || km === featured || !ownPrices('km', settings) || outerWorkers === 0) return undefined;
  return html`<b>km pays no shortage bonus,</b> so it is not ranked with the others. Compared with
    ${featured.result.algorithm}, it gives ${gains(km.result, featured.result)}. Replay with --beta 0 to compare them
    at equal prices.`;
}

function gains(result: Result, other: Result): string {
  const difference = (amount: number): string =>
    Math.abs(amount) < 0.005 ? 'the same' : `${money(Math.abs(amount))} ${amount > 0 ? 'more' : 'less'}`;
  const inner = difference(result.innerUtility - other.innerUtility);
  return `the platform ${inner} and outer workers ${difference(result.outerRevenue - other.outerRevenue)}`;
}

function partners({ alone, featured: { result } }: Study): Html {
  if (!alone)
    return html`<b>There are no partners in this input.</b> Add their trips with --outer to see what they add.`;
  const gain = result.innerUtility - alone.innerUtility;
  const extra = result.assigned - alone.assigned;
  const share = alone.innerUtility > 0 ? ` (${percent(Math.abs(gain), alone.innerUtility)})` : '';
  return html`<b>Partners ${gain >= 0 ? 'add' : 'take away'} ${money(Math.abs(gain))} of inner utility${share}.</b>
    With them, ${counted(Math.abs(extra), extra >= 0 ? 'more task' : 'fewer task')} ${Math.abs(extra) === 1 ? 'is' : 'are'}
    served than by the inner fleet alone.`;
}

function supply({ tasks, innerWorkers, outerWorkers, featured: { result } }: Study): Html {
  const unserved = tasks.length - result.assigned;
  if (unserved === 0) return html`<b>Every task is served.</b>`;
  const workers = innerWorkers + outerWorkers;
  const cause =
    tasks.length - workers > unserved / 2
      ? `There are only ${counted(workers, 'worker')} for ${counted(tasks.length, 'task')}, so no algorithm could serve more than ${percent(workers, tasks.length)}.`
      : `The main cause is not the number of workers (${whole(workers)}), but where and when they are free.`;
  return html`<b>${percent(unserved, tasks.length)} of tasks go unserved.</b> ${cause}`;
}
