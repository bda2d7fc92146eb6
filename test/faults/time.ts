import FlatQueue from 'flatqueue';

/** Lets every promise that can settle do so. Node runs the next tick only once no microtask is left. */
const settle = () => new Promise((resolve) => process.nextTick(resolve));

/** Virtual time, in epoch seconds. Nothing in a simulation waits for anything else, so a seed fixes its whole run. */
export class Time {
  #timers = new FlatQueue();

  constructor(start) {
    this.now = start;
  }

  after(seconds, action) {
    this.#timers.push(action, this.now + Math.max(0, seconds));
  }

  sleep(seconds) {
    return new Promise((resolve) => this.after(seconds, resolve));
  }

  /** Moves the clock on with nothing happening meanwhile. */
  skip(seconds) {
    const waiting = Array.from({ length: this.#timers.length }, () => [this.#timers.peekValue(), this.#timers.pop()]);
    for (const [due, action] of waiting) this.#timers.push(action, due + seconds);
    this.now += seconds;
  }

  /** Lets time pass until `work` settles, and returns its result. */
  async run(work) {
    let isDone = false;
    const result = work().finally(() => {
      isDone = true;
    });
    result.catch(() => {});
    for (await settle(); !isDone; await settle()) {
      if (this.#timers.length === 0) throw new Error('The simulation waits for something outside virtual time');
      this.now = this.#timers.peekValue();
      this.#timers.pop()();
    }
    return result;
  }
}
