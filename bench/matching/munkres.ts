// Solves a graph file with the munkres package, over and over for the given seconds.
// Prints the optimum, then each solve's processor time. Reading the file and building the matrix are not timed.
import { munkres } from 'munkres';
import { readGraphFile } from './graph-file.ts';
import { timeRuns } from './timing.ts';

const [path, budget] = process.argv.slice(2);
const { rows, columns, row, column, weight } = readGraphFile(path!);
const costs = Array.from({ length: rows }, () => new Float64Array(columns));
for (let edge = 0; edge < weight.length; edge++) costs[row[edge]!]![column[edge]!] = -weight[edge]!;

const { result, times } = timeRuns(() => munkres(costs), Number(budget));
console.log([result.reduce((sum, [r, c]) => sum - costs[r]![c]!, 0), ...times].join(' '));
