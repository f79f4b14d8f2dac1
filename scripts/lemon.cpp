// LEMON's side of scripts/lemon. Usage: peer arborescence|cut RUNS < graph
//
// The graph is a line "nodes arcs", then a line "tail head weight" for each arc, sorted by tail.
// Prints the answer and the CPU seconds of the fastest run. Building the graph is not timed.

#include <lemon/hao_orlin.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <limits>
#include <string>
#include <vector>

using Digraph = lemon::StaticDigraph;
using Weights = Digraph::ArcMap<double>;

static double arborescence(const Digraph& graph, const Weights& weights) {
  lemon::MinCostArborescence<Digraph, Weights> algorithm(graph, weights);
  algorithm.run(graph.node(0));
  return algorithm.arborescenceCost();
}

static double cut(const Digraph& graph, const Weights& weights) {
  lemon::HaoOrlin<Digraph, Weights> algorithm(graph, weights);
  algorithm.run();
  return algorithm.minCutValue();
}

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  int nodes = 0, arcs = 0;
  if (argc != 3 || !(std::cin >> nodes >> arcs)) {
    std::cerr << "usage: peer arborescence|cut RUNS < graph\n";
    return 2;
  }
  std::vector<std::pair<int, int>> ends(arcs);
  std::vector<double> values(arcs);
  for (int arc = 0; arc < arcs; ++arc) std::cin >> ends[arc].first >> ends[arc].second >> values[arc];
  Digraph graph;
  graph.build(nodes, ends.begin(), ends.end());
  Weights weights(graph);
  for (int arc = 0; arc < arcs; ++arc) weights[graph.arc(arc)] = values[arc];

  const auto solve = std::string(argv[1]) == "cut" ? cut : arborescence;
  double answer = 0, fastest = std::numeric_limits<double>::infinity();
  for (int run = std::stoi(argv[2]); run > 0; --run) {
    const std::clock_t start = std::clock();
    answer = solve(graph, weights);
    fastest = std::min(fastest, double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::cout << std::setprecision(17) << answer << ' ' << fastest << '\n';
}
