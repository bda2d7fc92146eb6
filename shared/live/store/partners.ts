import { DeleteCommand, GetCommand, ScanCommand } from '@aws-sdk/lib-dynamodb';
import { checkVersion } from './format.ts';
import { type Partner, type Profile, versionOfProfile, type WebhookHealth } from './partner.ts';
import type { Store } from './store.ts';
import { type Item, type Update, updateItem } from './table.ts';
import { requireVersion } from './upgrade.ts';

/**
 * The partners table has one item for each partner, under the key `id`. Health is kept in attributes beside the
 * profile, so that deliveries note it without racing an operator who is changing keys.
 */
interface PartnerItem extends WebhookHealth {
  readonly id: string;
  readonly profile: string;
  /** Changes with every write of the profile. */
  readonly revision: string;
}

const ATTEMPTS = 5;

function toPartner(item: Item): Partner {
  const {
    id,
    profile,
    revision: _,
    v: __,
    ...health
  } = checkVersion(item, 'A partner') as unknown as PartnerItem & Item;
  return {
    ...JSON.parse(profile),
    id,
    health: Object.fromEntries(Object.entries(health).filter(([, noted]) => noted)),
  };
}

async function readItem({ dynamo, deployment }: Store, id: string): Promise<Item | undefined> {
  const command = new GetCommand({ TableName: deployment.partnersTable, Key: { id }, ConsistentRead: true });
  return (await dynamo.send(command)).Item;
}

function update(store: Store, id: string, changes: Update): Promise<Item | undefined> {
  return updateItem(store, { id }, changes, store.deployment.partnersTable);
}

/** Writes a profile over the given revision, or as a new partner. It also holds for the SDK's retry of itself. */
async function writeProfile(store: Store, id: string, profile: Profile, seen?: unknown): Promise<Item | undefined> {
  await requireVersion(store, versionOfProfile(profile));
  const revision = store.randomBytes(8).toString('hex');
  const isAsWeSawIt = seen === undefined ? 'attribute_not_exists(#revision)' : '#revision = :seen';
  return update(store, id, {
    set: { profile: JSON.stringify(profile), revision },
    condition: `${isAsWeSawIt} OR #revision = :revision`,
    values: { seen, revision },
  });
}

export async function findPartner(store: Store, id: string): Promise<Partner | undefined> {
  const item = await readItem(store, id);
  return item && toPartner(item);
}

export async function listPartners({ dynamo, deployment }: Store): Promise<Partner[]> {
  const partners: Partner[] = [];
  let ExclusiveStartKey: Item | undefined;
  do {
    const scan = new ScanCommand({ TableName: deployment.partnersTable, ConsistentRead: true, ExclusiveStartKey });
    const page = await dynamo.send(scan);
    partners.push(...(page.Items ?? []).map(toPartner));
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey);
  return partners.sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** False if the id is taken. */
export async function createPartner(store: Store, id: string, profile: Profile): Promise<boolean> {
  return (await writeProfile(store, id, profile)) !== undefined;
}

/** Applies `change` to a partner's latest profile, again if someone else got in between. Nothing if there is none. */
export async function changePartner(
  store: Store,
  id: string,
  change: (profile: Profile) => Profile,
): Promise<Partner | undefined> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const item = await readItem(store, id);
    if (!item) return undefined;
    const { id: _, health: __, ...profile } = toPartner(item);
    const written = await writeProfile(store, id, change(profile), item.revision);
    if (written) return toPartner(written);
  }
  throw new Error(`The partner ${id} changed under each of ${ATTEMPTS} attempts to change it`);
}

/** For the smoke test's partner only. A real one keeps its id for good, because statements name it. */
export async function deletePartner({ dynamo, deployment }: Store, id: string): Promise<void> {
  await dynamo.send(new DeleteCommand({ TableName: deployment.partnersTable, Key: { id } }));
}

/** A time of 0, or empty text, takes an earlier note back. */
export async function noteHealth(store: Store, id: string, health: WebhookHealth): Promise<void> {
  await update(store, id, { set: { ...health }, condition: 'attribute_exists(#profile)' });
}
