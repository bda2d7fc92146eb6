import { readFileSync, writeFileSync } from 'node:fs';
import type { Graph } from '../../shared/engine/matching/matcher.ts';

/**
 * How a batch reaches the peers: 32-bit counts of rows, columns and edges, then every edge's row (32-bit), column
 * (32-bit) and weight (a double). The rows are the smaller side, which is the quicker way round for them.
 */
export function writeGraphFile(path: string, { taskCount, workerCount, task, worker, weight }: Graph): void {
  const [row, column] = taskCount <= workerCount ? [task, worker] : [worker, task];
  const sizes = [Math.min(taskCount, workerCount), Math.max(taskCount, workerCount), weight.length];
  const parts = [new Int32Array(sizes), new Int32Array(row), new Int32Array(column), new Float64Array(weight)];
  writeFileSync(path, Buffer.concat(parts.map((part) => new Uint8Array(part.buffer))));
}

export function readGraphFile(path: string) {
  const { buffer } = new Uint8Array(readFileSync(path));
  const [rows = 0, columns = 0, edges = 0] = new Int32Array(buffer, 0, 3);
  const row = new Int32Array(buffer, 12, edges);
  const column = new Int32Array(buffer, 12 + 4 * edges, edges);
  return { rows, columns, row, column, weight: new Float64Array(buffer.slice(12 + 8 * edges)) };
}
