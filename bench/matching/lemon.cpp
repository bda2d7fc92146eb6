// Solves a graph file (see graph-file.ts) with LEMON's network simplex, over and over for the given seconds.
// Prints the optimum, then each solve's processor time. Reading the file and building the network are not timed.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <vector>

using Network = lemon::SmartDigraph;
using Simplex = lemon::NetworkSimplex<Network, int, long long>;

// The solver needs whole costs.
const double UNITS_PER_WEIGHT = 1e8;

template <typename T>
std::vector<T> take(std::istream &file, size_t count) {
  std::vector<T> values(count);
  file.read(reinterpret_cast<char *>(values.data()), count * sizeof(T));
  return values;
}

int main(int, char **argv) {
  std::ifstream file(argv[1], std::ios::binary);
  const auto sizes = take<int32_t>(file, 3);
  const int rows = sizes[0], columns = sizes[1], edges = sizes[2];
  const auto row = take<int32_t>(file, edges), column = take<int32_t>(file, edges);
  const auto weight = take<double>(file, edges);

  // Each row sends one unit to the sink, through a column or, to stay unmatched, directly.
  Network network;
  for (int node = 0; node < rows + columns; node++) network.addNode();
  const auto sink = network.addNode();
  for (int e = 0; e < edges; e++) network.addArc(network.nodeFromId(row[e]), network.nodeFromId(rows + column[e]));
  for (int node = 0; node < rows + columns; node++) network.addArc(network.nodeFromId(node), sink);

  Network::ArcMap<long long> cost(network, 0);
  Network::ArcMap<int> capacity(network, 1);
  Network::NodeMap<int> supply(network, 0);
  for (int e = 0; e < edges; e++) cost[network.arcFromId(e)] = -std::llround(weight[e] * UNITS_PER_WEIGHT);
  for (int node = 0; node < rows; node++) supply[network.nodeFromId(node)] = 1;
  supply[sink] = -rows;

  std::vector<double> times;
  double optimum, spent = 0;
  do {
    Simplex simplex(network);
    simplex.costMap(cost).upperMap(capacity).supplyMap(supply);
    const auto start = std::clock();
    if (simplex.run() != Simplex::OPTIMAL) return 1;
    times.push_back(double(std::clock() - start) / CLOCKS_PER_SEC);
    spent += times.back();
    optimum = -simplex.totalCost() / UNITS_PER_WEIGHT;
  } while (spent < std::atof(argv[2]));

  std::printf("%.9f", optimum);
  for (const double seconds : times) std::printf(" %.6f", seconds);
}
