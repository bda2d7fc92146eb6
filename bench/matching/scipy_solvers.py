"""Solves a graph file (see graph-file.ts) with SciPy, over and over for the given seconds.

Prints the optimum, then each solve's processor time. Reading the file and building the matrix are not timed.
"""
import sys
import time

import numpy as np
from scipy import optimize, sparse
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

solver, path, budget = sys.argv[1:]
with open(path, "rb") as file:
    rows, columns, edges = np.fromfile(file, np.int32, 3)
    row, column = np.fromfile(file, np.int32, edges), np.fromfile(file, np.int32, edges)
    weight = np.fromfile(file, np.float64, edges)

if solver == "dense":
    matrix, shift, solve = np.zeros((rows, columns)), 0, optimize.linear_sum_assignment
    matrix[row, column] = weight
else:
    # This solver matches every row and reads 0 as no edge, so each row gets a spare column and each weight a shift.
    # Weights are made whole, as for LEMON.
    spare, shift, solve = np.arange(rows), 1, min_weight_full_bipartite_matching
    entries = np.round(np.r_[weight, np.zeros(rows)] * 1e8) + shift
    matrix = sparse.csr_matrix((entries, (np.r_[row, spare], np.r_[column, columns + spare])), (rows, columns + rows))

times = []
while not times or sum(times) < float(budget):
    start = time.process_time()
    chosen = solve(matrix, maximize=True)
    times.append(time.process_time() - start)

mate = np.full(rows, -1)
mate[chosen[0]] = chosen[1]
print(weight[mate[row] == column].sum(), *times)
