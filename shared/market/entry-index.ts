import { type Entry, type EntryName, keyOf, scopedId } from './entries.ts';

/**
 * Finds entries by name. A Map from keys would do the same, but building and hashing a key for every entry and every
 * position update took longer than all the rest of a batch.
 */
export class EntryIndex {
  readonly #workersByPartner = new Map<string, Map<string, Entry>>();
  readonly #othersByKind = new Map<string, Map<string, Entry>>();

  constructor(entries: readonly Entry[] = []) {
    for (const entry of entries) this.add(entry);
  }

  find<Name extends EntryName>(name: Name): Extract<Entry, Pick<Name, 'kind'>> | undefined {
    return this.#groupOf(name).get(idInGroup(name)) as Extract<Entry, Pick<Name, 'kind'>> | undefined;
  }

  add(entry: Entry): void {
    this.#groupOf(entry).set(idInGroup(entry), entry);
  }

  delete(name: EntryName): void {
    this.#groupOf(name).delete(idInGroup(name));
  }

  #groupOf(name: EntryName): Map<string, Entry> {
    const groups = name.kind === 'worker' ? this.#workersByPartner : this.#othersByKind;
    const label = name.kind === 'worker' ? name.partner : name.kind;
    return groups.get(label) ?? groups.set(label, new Map()).get(label)!;
  }
}

function idInGroup(name: EntryName): string {
  if (name.kind === 'task') return scopedId(name);
  return name.kind === 'adjustment' ? keyOf(name) : name.id;
}
