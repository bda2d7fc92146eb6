import type { Market } from '../../market/config.ts';
import type { Deployment } from '../store/deployment.ts';
import type { Store } from '../store/store.ts';

const memories = new WeakMap<Deployment, Map<string, { version: string; value: unknown }>>();

/** Loads a thing once for each version of it, in each copy of the Lambda, however many consoles ask. */
export async function remember<Value>(
  { deployment }: Store,
  name: string,
  version: string,
  load: () => Promise<Value>,
): Promise<Value> {
  const memory = memories.get(deployment) ?? new Map();
  memories.set(deployment, memory);
  const known = memory.get(name);
  if (known?.version === version) return known.value;
  const value = await load();
  memory.set(name, { version, value });
  return value;
}

const MOST_STALE_SECONDS = 20;

/** A version for what changes without a batch. It lasts about as long as one. */
export function turnOf({ clock }: Store, { batchSeconds }: Market): string {
  return String(Math.floor(clock.now() / Math.min(batchSeconds, MOST_STALE_SECONDS)));
}
