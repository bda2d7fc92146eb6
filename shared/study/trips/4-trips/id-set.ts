/**
 * The ids seen so far. A built-in Set would take a quarter of the time of reading a day, mostly in following pointers
 * as it grows, so this keeps hashes in a flat table and compares ids only when their hashes are equal.
 */
export class IdSet {
  private readonly ids: string[] = [];
  /** Pairs of a hash and the id's place in `ids`, counted from 1. A place of 0 marks a free slot. */
  private slots = new Int32Array(1024);

  /** False when the id was already there. */
  add(id: string): boolean {
    if (this.ids.length * 4 >= this.slots.length) this.grow();
    const { slots, ids } = this;
    const hash = hashOf(id);
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && ids[slots[slot + 1]! - 1] === id) return false;
    }
    slots[slot] = hash;
    slots[slot + 1] = ids.push(id);
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from]! << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
    this.slots = slots;
  }
}

/** FNV-1a, with its high bits folded into the low ones that choose the slot. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 16);
}
