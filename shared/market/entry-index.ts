import { type Entry, type EntryName, keyOf, scopedId } from './entries.ts';

const indexes = new WeakMap<readonly Entry[], EntryIndex>();

/** A state's entries never change, so all who ask about one state share one index. */
export function indexOf(entries: readonly Entry[]): Pick<EntryIndex, 'find' | 'byKind'> {
  if (!indexes.has(entries)) {
    const index = new EntryIndex();
    for (let position = 0; position < entries.length; position++) index.add(entries[position]!, position);
    indexes.set(entries, index);
  }
  return indexes.get(entries)!;
}

/**
 * Finds the positions of entries in a list. A Map from keys would do the same, but building and hashing a key for every
 * entry and every position update took longer than all the rest of a batch.
 */
export class EntryIndex {
  /** In the order in which they were added. */
  readonly byKind: Record<Entry['kind'], number[]> = { task: [], worker: [], assignment: [], adjustment: [] };
  readonly #workersByPartner = new Map<string, Map<string, number>>();
  readonly #othersByKind = new Map<string, Map<string, number>>();

  find(name: EntryName): number | undefined {
    return this.#groupOf(name).get(idInGroup(name));
  }

  add(entry: Entry, position: number): void {
    this.#groupOf(entry).set(idInGroup(entry), position);
    this.byKind[entry.kind].push(position);
  }

  #groupOf(name: EntryName): Map<string, number> {
    const groups = name.kind === 'worker' ? this.#workersByPartner : this.#othersByKind;
    const label = name.kind === 'worker' ? name.partner : name.kind;
    return groups.get(label) ?? groups.set(label, new Map()).get(label)!;
  }
}

function idInGroup(name: EntryName): string {
  if (name.kind === 'task') return scopedId(name);
  return name.kind === 'adjustment' ? keyOf(name) : name.id;
}
