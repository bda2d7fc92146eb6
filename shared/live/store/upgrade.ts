/**
 * Which format version may be written. During a deploy, Lambdas of the release before run beside this one's, and if
 * the deploy fails they all come back. So this release keeps to the version before its own until one item in the
 * markets table says that its deploy is complete. ../upgrade/completion.ts decides when to say so.
 *
 *     deploy begins ──── mixed, or rolled back ──── stack at rest ── old invocations end ──▶ complete, for good
 *     └──────────────────────── writes FORMAT_VERSION - 1 ────────────────────────────────┘ writes FORMAT_VERSION
 */
import { GetCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { InputError } from '../../input-error.ts';
import type { Deployment } from './deployment.ts';
import { FORMAT_VERSION } from './format.ts';
import type { Store } from './store.ts';

const PREVIOUS_VERSION = FORMAT_VERSION - 1;
/** For how long a copy of a Lambda believes that the deploy is not complete, when it only needs to stamp a write. */
const RECHECK_SECONDS = 5;

/** Each version has an item of its own, so that no release reads or changes another's. */
const Key = { pk: 'format#all', sk: String(FORMAT_VERSION) };

/** How far this release's deploy is known to have got. Times are epoch seconds. */
export interface UpgradeProgress {
  /** When the stack's latest deploy began. */
  readonly beganAt?: number;
  /** Since when the stack has been seen at rest with this release in it, or 0 if it is not. */
  readonly restingSince?: number;
  readonly completedAt?: number;
}

/** The request is sound, and will succeed once the deploy is complete. The API answers it with a 503. */
export class UpgradePending extends InputError {
  constructor() {
    super(
      'The service is being upgraded, and this needs something that only the new release has. ' +
        'Try again in a few minutes, when the upgrade is complete.',
    );
  }
}

const known = new WeakMap<Deployment, { version: number; readAt: number }>();

/** The version with which to stamp what is stored. It never goes back, and costs no call once the deploy is complete. */
export async function writableVersion(store: Store): Promise<number> {
  const { version, readAt } = known.get(store.deployment) ?? { version: PREVIOUS_VERSION, readAt: -Infinity };
  if (version === FORMAT_VERSION || store.clock.now() < readAt + RECHECK_SECONDS) return version;
  return (await isUpgradeComplete(store)) ? FORMAT_VERSION : PREVIOUS_VERSION;
}

/** Never a stale no: another Lambda may already have acted on a yes. */
export async function isUpgradeComplete(store: Store): Promise<boolean> {
  const isKnownComplete = (): boolean => known.get(store.deployment)?.version === FORMAT_VERSION;
  if (isKnownComplete()) return true;
  const { completedAt } = await readUpgrade(store);
  const isComplete = completedAt !== undefined || isKnownComplete();
  known.set(store.deployment, { version: isComplete ? FORMAT_VERSION : PREVIOUS_VERSION, readAt: store.clock.now() });
  return isComplete;
}

/** Call it before storing or sending anything that needs this format version. */
export async function requireVersion(store: Store, version: number): Promise<void> {
  if (version > PREVIOUS_VERSION && !(await isUpgradeComplete(store))) throw new UpgradePending();
}

export async function readUpgrade({ dynamo, deployment, log }: Store): Promise<UpgradeProgress> {
  try {
    const { Item } = await dynamo.send(
      new GetCommand({ TableName: deployment.marketsTable, Key, ConsistentRead: true }),
    );
    return Item ?? {};
  } catch (error) {
    // In a rollback, a Lambda can get its old role back before its old code. The role of 0.2.0 may not read this item.
    if ((error as Error).name !== 'AccessDeniedException') throw error;
    log.warn('The markets table may not be read, so the upgrade is taken not to be complete', { error });
    return {};
  }
}

/** It goes around table.ts, whose writes depend on this item. */
export async function noteUpgrade({ dynamo, deployment }: Store, progress: UpgradeProgress): Promise<void> {
  const attributes = Object.entries({ v: FORMAT_VERSION, ...progress });
  await dynamo.send(
    new UpdateCommand({
      TableName: deployment.marketsTable,
      Key,
      UpdateExpression: `SET ${attributes.map(([name]) => `#${name} = :${name}`).join(', ')}`,
      ExpressionAttributeNames: Object.fromEntries(attributes.map(([name]) => [`#${name}`, name])),
      ExpressionAttributeValues: Object.fromEntries(attributes.map(([name, value]) => [`:${name}`, value])),
    }),
  );
}

/** From now on this release writes its own version, and the release before it cannot be run here again. */
export async function completeUpgrade(store: Store): Promise<void> {
  await noteUpgrade(store, { completedAt: store.clock.now() });
  known.set(store.deployment, { version: FORMAT_VERSION, readAt: store.clock.now() });
}
