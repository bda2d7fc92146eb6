/**
 * The copies of one Lambda. The product keeps what a copy remembers in WeakMaps by `services.deployment`, so here a copy
 * is a `deployment` object of its own. It serves one invocation at a time.
 */
export class Copies {
  /** The one that finished last comes last. */
  #idle = [];

  constructor(faults, deployment) {
    Object.assign(this, { faults, deployment });
  }

  /** Without faults it is the one that finished last, and a new one only if all are busy. */
  take() {
    const idle = this.#idle;
    if (idle.length === 0 || this.faults.strikes('Lambda starts cold')) return { ...this.deployment };
    return idle.length > 1 && this.faults.strikes('another copy takes the turn') ? idle.shift() : idle.pop();
  }

  giveBack(copy) {
    this.#idle.push(copy);
  }
}
