import { setTimeout } from 'node:timers/promises';

export interface Clock {
  /** Epoch seconds, to the millisecond. */
  now(): number;
  sleep(seconds: number): Promise<void>;
}

export const systemClock: Clock = {
  now: () => Date.now() / 1000,
  sleep: (seconds) => setTimeout(seconds * 1000),
};
