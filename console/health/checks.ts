/** What may be broken, and what to do about it. The limits and the advice follow docs/runbook.md. */
import type { Health, Snapshot, View, WebhookRow } from '../../shared/live/console-data/snapshot.ts';
import { counted, duration } from '../format.ts';

/** The schedule behind the ticks may be this late. */
const GRACE_SECONDS = 60;
const LATE_RESULTS_SECONDS = 60;
const LONG_UPGRADE_SECONDS = 1800;

export interface Check {
  readonly name: 'batches' | 'backlog' | 'dead-letters' | 'webhooks' | 'upgrade';
  /** A note is worth a look, and is usual in a healthy market. */
  readonly level: 'ok' | 'note' | 'fault';
  readonly label: string;
  /** Text between backticks is a name or a command. */
  readonly advice: readonly string[];
}

type Finding = Omit<Check, 'name'>;

const ok = (label: string): Finding => ({ level: 'ok', label, advice: [] });
const note = (label: string, ...advice: string[]): Finding => ({ level: 'note', label, advice });
const fault = (label: string, ...advice: string[]): Finding => ({ level: 'fault', label, advice });

export function checksOf(snapshot: Snapshot, view: View): Check[] {
  const { now, health } = snapshot;
  const checks: (Check | undefined)[] = [
    { name: 'batches', ...batches(snapshot) },
    { name: 'backlog', ...backlog(snapshot, view) },
    health.deadLetters && { name: 'dead-letters', ...deadLetters(health.deadLetters) },
    { name: 'webhooks', ...webhooks(health) },
    health.upgrade && { name: 'upgrade', ...upgrade(now - (health.upgrade.beganAt ?? now)) },
  ];
  return checks.filter((check) => check !== undefined);
}

/** For how long no tick has been served, if that is too long. */
export function stalledFor({ now, market, health: { tickedAt } }: Snapshot): number | undefined {
  return tickedAt > 0 && now - tickedAt > market.batchSeconds + GRACE_SECONDS ? now - tickedAt : undefined;
}

function batches(snapshot: Snapshot): Finding {
  const check =
    "See that the ticker's schedule and the `assignment` Lambda's trigger are enabled, and look for `A message failed` in its log. Never purge the arrivals queue. Runbook: `market-stalled`.";
  if (snapshot.health.tickedAt === 0)
    return note('No batch yet', `A new market starts within two minutes. If this one has not: ${check}`);
  const quiet = stalledFor(snapshot);
  return quiet ? fault(`No batch for ${duration(quiet)}`, `Nothing is being matched. ${check}`) : ok('Batches on time');
}

function backlog(snapshot: Snapshot, { closedAt, behindSeconds }: View): Finding {
  const { market, health } = snapshot;
  const findings: Finding[] = [];
  // A later tick that closed no batch found the queue empty.
  const isCurrent = health.tickedAt - closedAt < market.batchSeconds / 2;
  if (isCurrent && behindSeconds > 0) {
    const advice =
      'Riders are waiting. If this figure falls, the market is catching up. If not, ask partners to post arrays, or raise `concurrency` where markets wait for each other. Runbook: `market-behind`.';
    findings.push(fault(`Requests ${duration(behindSeconds)} behind`, advice));
  }
  if (health.resultsSeconds > LATE_RESULTS_SECONDS) {
    const advice =
      'Statuses, statements and webhooks are behind, so drivers may not know of their assignments. Look for `A message failed` in the `results` log, or raise `concurrency` if there is none. Runbook: `results-late`.';
    findings.push(fault(`Results ${duration(health.resultsSeconds)} late`, advice));
  }
  if (findings.length === 0 && stalledFor(snapshot))
    return note('Backlog unknown', 'Requests wait in the queue, and the market works them off when it runs again.');
  if (findings.length === 0) return ok('No backlog');
  return fault(findings.map(({ label }) => label).join(', '), ...findings.flatMap(({ advice }) => advice));
}

function deadLetters(queues: NonNullable<Health['deadLetters']>): Finding {
  if (queues === 'unknown')
    return note('Dead letters unknown', 'They could not be counted. Run `crossdispatch redrive` to count them.');
  if (queues.length === 0) return ok('No dead letters');
  const advice = queues.map(({ queue, count }) => {
    const harm = queue.startsWith('arrivals-') ? ' An accepted request has had no effect.' : '';
    return `${counted(count, 'message')} from \`${queue}\`.${harm} Remove the cause, then run \`crossdispatch redrive ${queue}\`. Runbook: \`dead-letters\`.`;
  });
  const all = queues.reduce((sum, { count }) => sum + count, 0);
  return fault(counted(all, 'dead letter'), ...advice);
}

function webhooks(health: Health): Finding {
  const broken = health.webhooks.filter(({ status }) => status === 'failing' || status === 'disabled');
  const advice = ({ partner, status, lastFailure }: WebhookRow): string =>
    status === 'disabled'
      ? `The receiver of \`${partner}\` answered 410, so nothing more is sent to it. That firm must \`PUT /v1/webhook\` again, and read its event feed for what it missed. Runbook: \`webhook-failing\`.`
      : `Deliveries to \`${partner}\` fail (${lastFailure}). That firm must mend its receiver. Each delivery is tried for about a day, and its event feed has them all. Runbook: \`webhook-failing\`.`;
  if (broken.length === 0) return ok('No failing webhooks');
  return fault(counted(broken.length, 'failing webhook'), ...broken.map(advice));
}

function upgrade(seconds: number): Finding {
  const advice =
    'The service holds its new features back until the deploy of this release has ended. Runbook: `the-upgrade-is-not-complete`.';
  return seconds > LONG_UPGRADE_SECONDS
    ? fault(`Upgrade not complete after ${duration(seconds)}`, advice)
    : note('Upgrade under way', advice);
}
