/** Runs `work` until it has used `budget` seconds of processor time, collector and compiler threads included. */
export function timeRuns<Result>(work: () => Result, budget: number): { result: Result; times: number[] } {
  const times: number[] = [];
  for (let spent = 0; ; ) {
    const start = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(start);
    const seconds = (user + system) / 1e6;
    times.push(seconds);
    spent += seconds;
    if (spent >= budget) return { result, times };
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
