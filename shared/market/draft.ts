import type { Entry, EntryName } from './entries.ts';
import { EntryIndex, indexOf } from './entry-index.ts';

type OfKind<Kind> = Extract<Entry, { kind: Kind }>;

/**
 * The entries of the next state, while a batch works on them. It hands out only copies, each made when it is first
 * asked for, so the last state stays as it was, and the two states share every entry that the batch did not ask for.
 * What is nested in an entry is shared too, and must be replaced, never changed in place.
 */
export class Draft {
  readonly #originals: readonly Entry[];
  /** The originals or their copies, and then the added entries. One that was forgotten leaves a gap. */
  readonly #entries: (Entry | undefined)[];
  readonly #originalIndex: ReturnType<typeof indexOf>;
  readonly #addedIndex = new EntryIndex();

  constructor(originals: readonly Entry[]) {
    this.#originals = originals;
    this.#entries = [...originals];
    this.#originalIndex = indexOf(originals);
  }

  find<Name extends EntryName>(name: Name): OfKind<Name['kind']> | undefined {
    const position = this.#positionOf(name);
    return position === undefined ? undefined : (this.#handOut(position) as OfKind<Name['kind']> | undefined);
  }

  /** In the order in which they were added. `isWanted` may be shown an original, so it must change nothing. */
  all<Kind extends Entry['kind']>(kind: Kind, isWanted?: (entry: OfKind<Kind>) => boolean): OfKind<Kind>[] {
    const wanted: OfKind<Kind>[] = [];
    for (const { byKind } of [this.#originalIndex, this.#addedIndex]) {
      for (const position of byKind[kind]) {
        const entry = this.#entries[position] as OfKind<Kind> | undefined;
        if (entry && (!isWanted || isWanted(entry))) wanted.push(this.#handOut(position) as OfKind<Kind>);
      }
    }
    return wanted;
  }

  add<Added extends Entry>(entry: Added): Added {
    this.#addedIndex.add(entry, this.#entries.push(entry) - 1);
    return entry;
  }

  /** Drops an entry with what has changed in it, leaving its row as it is. */
  forget(entry: Entry): void {
    this.#entries[this.#positionOf(entry)!] = undefined;
  }

  /** Every entry as it now is, in order. Some are originals, so none may be changed. */
  list(): readonly Entry[] {
    return this.#entries.filter((entry) => entry !== undefined);
  }

  #positionOf(name: EntryName): number | undefined {
    return this.#addedIndex.find(name) ?? this.#originalIndex.find(name);
  }

  #handOut(position: number): Entry | undefined {
    const entry = this.#entries[position];
    if (entry && entry === this.#originals[position]) this.#entries[position] = { ...entry };
    return this.#entries[position];
  }
}
