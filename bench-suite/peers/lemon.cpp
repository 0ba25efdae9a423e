// LEMON's NetworkSimplex on a StaticDigraph, behind the protocol of docs/peers.md.
//
// Costs and flows are 64-bit integers, the pivot rule is LEMON's default, and run() alone is timed.
// Nodes are the rows, then the columns, then a spare one that takes up any difference of the totals.

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <numeric>

#include "npz.hpp"

namespace {

using Whole = long long;
using Graph = lemon::StaticDigraph;
using Simplex = lemon::NetworkSimplex<Graph, Whole, Whole>;

// Up to 2^53 a whole number survives as a JSON double.
constexpr double LARGEST_WHOLE = 9007199254740992.0;

// A solve shorter than this is made several times and the median counts, as for remblai.
constexpr double SHORT_SECONDS = 0.005;
constexpr std::size_t SHORT_SOLVES = 7;

struct Unsupported {
    const char* reason;
};

Whole whole(double value, double largest) {
    if (value != std::floor(value)) throw Unsupported{"LEMON takes whole numbers only"};
    if (std::abs(value) > largest) throw Unsupported{"a number is too large to be held exactly"};
    return static_cast<Whole>(value);
}

struct Problem {
    npz::Arrays arrays;
    const std::vector<double>&supply = arrays["supply"], &demand = arrays["demand"],
          &cost = arrays["cost"], &lower = arrays["lower"], &upper = arrays["upper"];
    const int rows = supply.size(), columns = demand.size(), spare = rows + columns;

    explicit Problem(const char* path)
        : arrays(npz::read(path, {"supply", "demand", "cost", "lower", "upper"})) {
        const std::size_t cells = supply.size() * demand.size();
        const auto fits = [&](const auto& bounds) { return bounds.empty() || bounds.size() == cells; };
        if (cells == 0 || cost.size() != cells || !fits(lower) || !fits(upper))
            throw std::runtime_error("supply, demand and cost are missing or differ in shape");
        if (cells + 3 * (supply.size() + demand.size() + 1) > INT_MAX)
            throw Unsupported{"LEMON counts arcs in 32 bits"};
    }

    // What each node sends, in sum zero.
    std::vector<Whole> balances() const {
        std::vector<Whole> balances;
        const double largest = std::min(LARGEST_WHOLE, double(LLONG_MAX / 2 / spare));
        for (double mass : supply) balances.push_back(whole(mass, largest));
        for (double mass : demand) balances.push_back(-whole(mass, largest));
        balances.push_back(-std::accumulate(balances.begin(), balances.end(), Whole{0}));
        return balances;
    }

    std::size_t cell(int source, int target) const {
        return std::size_t(source) * columns + (target - rows);
    }
};

// Forbidden routes get no arc. StaticDigraph wants the arcs sorted by source.
void build(Graph& graph, const Problem& problem, Whole spare_balance) {
    std::vector<std::pair<int, int>> arcs;
    arcs.reserve(problem.cost.size() + problem.spare);
    for (int row = 0; row < problem.rows; ++row) {
        for (int node = problem.rows; node < problem.spare; ++node)
            if (problem.cost[problem.cell(row, node)] != INFINITY) arcs.emplace_back(row, node);
        if (spare_balance < 0) arcs.emplace_back(row, problem.spare);
    }
    if (spare_balance > 0)
        for (int node = problem.rows; node < problem.spare; ++node)
            arcs.emplace_back(problem.spare, node);
    graph.build(problem.spare + 1, arcs.begin(), arcs.end());
}

// A matrix as a LEMON map, without a copy. The arcs of the spare node get `otherwise`.
struct CellMap {
    using Key = Graph::Arc;
    using Value = Whole;
    const Graph& graph;
    const Problem& problem;
    const std::vector<double>& values;
    Whole otherwise;
    double largest;

    Whole operator[](Key arc) const {
        const int source = graph.index(graph.source(arc)), target = graph.index(graph.target(arc));
        if (source == problem.spare || target == problem.spare) return otherwise;
        const double value = values[problem.cell(source, target)];
        return value == INFINITY ? otherwise : whole(value, largest);
    }
};

void print_optimum(const Problem& problem, const Graph& graph, const Simplex& simplex) {
    long double objective = 0;
    const char* separator = "";
    std::printf(R"("status": "optimal", "plan": [)");
    for (int index = 0; index < graph.arcNum(); ++index) {
        const auto arc = graph.arc(index);
        const int source = graph.index(graph.source(arc)), target = graph.index(graph.target(arc));
        const Whole amount = simplex.flow(arc);
        if (amount == 0 || source == problem.spare || target == problem.spare) continue;
        objective += static_cast<long double>(amount) * problem.cost[problem.cell(source, target)];
        std::printf("%s[%d, %d, %lld]", separator, source, target - problem.rows, amount);
        separator = ", ";
    }
    // LEMON's reduced cost is cost + potential(source) - potential(target). Measuring from the
    // spare node gives dual 0 to each line that has something left.
    const auto print_duals = [&](const char* key, int first, int end, int sign) {
        const Whole origin = simplex.potential(graph.node(problem.spare));
        std::printf(R"(], "%s": [)", key);
        for (int node = first; node < end; ++node)
            std::printf("%s%lld", node == first ? "" : ", ",
                        sign * (simplex.potential(graph.node(node)) - origin));
    };
    print_duals("row_duals", 0, problem.rows, -1);
    print_duals("column_duals", problem.rows, problem.spare, 1);
    std::printf(R"(], "objective": %.0Lf)", objective);
}

void solve(const Problem& problem) {
    const std::vector<Whole> balances = problem.balances();
    Graph graph;
    build(graph, problem, balances.back());
    Graph::NodeMap<Whole> supplies(graph);
    for (int node = 0; node <= problem.spare; ++node) supplies[graph.node(node)] = balances[node];

    Simplex simplex(graph);
    // A potential adds up at most one cost for each node.
    const double largest_cost = LARGEST_WHOLE / (problem.spare + 1);
    simplex.supplyMap(supplies).costMap(CellMap{graph, problem, problem.cost, 0, largest_cost});
    if (!problem.lower.empty())
        simplex.lowerMap(CellMap{graph, problem, problem.lower, 0, LARGEST_WHOLE});
    if (!problem.upper.empty())
        simplex.upperMap(CellMap{graph, problem, problem.upper, simplex.INF, LARGEST_WHOLE});

    // Each run() starts afresh, but only an optimal one gives back the lower bounds that it took
    // from the supplies.
    std::vector<double> seconds;
    Simplex::ProblemType result;
    do {
        const auto started = std::chrono::steady_clock::now();
        result = simplex.run();
        const std::chrono::duration<double> took = std::chrono::steady_clock::now() - started;
        seconds.push_back(took.count());
    } while (result == Simplex::OPTIMAL && seconds[0] < SHORT_SECONDS && seconds.size() < SHORT_SOLVES);
    std::sort(seconds.begin(), seconds.end());

    std::printf(R"({"seconds": %.9f, )", seconds[seconds.size() / 2]);
    // The graph has no directed cycle, so the problem is never unbounded.
    if (result == Simplex::OPTIMAL) print_optimum(problem, graph, simplex);
    else std::printf(R"("status": "infeasible")");
    std::printf("}\n");
}

}  // namespace

int main(int count, char** arguments) {
    if (count < 2) {
        std::fprintf(stderr, "usage: lemon PROBLEM.npz\n");
        return 2;
    }
    try {
        if (std::filesystem::is_directory(arguments[count - 1]))
            throw Unsupported{"the solver takes only two-index problems"};
        solve(Problem(arguments[count - 1]));
    } catch (const Unsupported& unsupported) {
        std::printf(R"({"status": "unsupported", "reason": "%s"})" "\n", unsupported.reason);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s: %s\n", arguments[count - 1], error.what());
        return 2;
    }
}
