/**
 * Finds out when this release's deploy is complete, from what AWS documents of CloudFormation:
 *
 * - An update can fail or be cancelled, and so roll back, only before its stack comes to rest. The monitoring period
 *   of rollback triggers is a part of the update.
 * - A rollback of a parent stack rolls its nested stacks back too, so it is the root stack that must be at rest.
 * - A stack at rest has the outputs of the template that it runs. Ours name the release's format version.
 */
import { isDeployedIn } from '../outputs.ts';
import type { Services } from '../services.ts';
import { readHead } from '../store/head.ts';
import { listNotedMarkets } from '../store/markets.ts';
import { completeUpgrade, isUpgradeComplete, noteUpgrade, readUpgrade } from '../store/upgrade.ts';
import { functions } from '../wiring.ts';
import { describeStack } from './cloudformation.ts';

const AT_REST = [
  'CREATE_COMPLETE',
  'UPDATE_COMPLETE',
  'UPDATE_ROLLBACK_COMPLETE',
  'IMPORT_COMPLETE',
  'IMPORT_ROLLBACK_COMPLETE',
];

/**
 * An invocation that began on the old code finishes on it. Replays are not waited for: one that meets a record of the
 * new version fails, and its job is tried again.
 */
export const OLD_INVOCATIONS_SECONDS = Math.max(
  ...Object.entries(functions).map(([name, { timeoutSeconds }]) => (name === 'replay' ? 0 : timeoutSeconds)),
);

/** The ticker calls this each minute. Once the deploy is complete, it makes no call. */
export async function advanceUpgrade(services: Services): Promise<void> {
  if (await isUpgradeComplete(services)) return;
  const noted = await readUpgrade(services);
  // So that the console can tell how long it has been, even if CloudFormation never answers.
  if (noted.beganAt === undefined) await noteUpgrade(services, { beganAt: services.clock.now() });

  const describe = services.describeStack ?? describeStack;
  const own = await describe(services.deployment.name);
  const root = own.rootId === undefined ? own : await describe(own.rootId);
  const now = services.clock.now();
  const isAtRest = AT_REST.includes(own.status) && AT_REST.includes(root.status) && isDeployedIn(own.outputs);
  const isSameDeploy = noted.beganAt === root.changedAt;
  const restingSince = isAtRest ? (isSameDeploy && noted.restingSince) || now : 0;

  if (isAtRest && now > restingSince + OLD_INVOCATIONS_SECONDS) {
    await completeUpgrade(services);
    services.log.info('The upgrade is complete', {});
  } else {
    await noteUpgrade(services, { beganAt: root.changedAt, restingSince });
    services.log.info('The upgrade is not complete yet', { status: root.status, isAtRest });
  }
}

/** An installation in which no ticker has ever run has no release before it, and so nothing to wait for. */
export async function completeIfNew(services: Services): Promise<void> {
  if ((await isUpgradeComplete(services)) || (await listNotedMarkets(services)).length > 0) return;
  // Release 0.1.0 noted no markets.
  const heads = await Promise.all([...services.markets.keys()].map((market) => readHead(services, market)));
  if (heads.every(({ leasedAt }) => leasedAt === 0)) await completeUpgrade(services);
}
