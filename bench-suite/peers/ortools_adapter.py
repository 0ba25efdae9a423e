"""OR-Tools' `SimpleMinCostFlow`, behind the protocol of docs/peers.md. `solve` alone is timed."""

import time

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from protocol import NoPlan, Optimum, Problem, Unsupported, has_whole_masses, is_whole, serve

# Past this a float does not hold every whole number.
MOST_EXACT = 2.0**53


def solve(problem: Problem) -> Optimum | NoPlan:
    """Solves a balanced problem in whole numbers. OR-Tools gives no duals."""
    rows, columns, costs, upper = problem.routes()
    # OR-Tools would cut fractions off without a word.
    if not (has_whole_masses(problem) and is_whole(costs)):
        raise Unsupported("the solver takes only whole numbers")
    if max(np.abs(costs).max(initial=0), problem.supply.sum()) > MOST_EXACT:
        raise Unsupported("the solver takes no number past 2^53")
    capacities = np.minimum(upper, np.minimum(problem.supply[rows], problem.demand[columns]))
    masses = np.concatenate([problem.supply, -problem.demand])

    network = SimpleMinCostFlow()
    arcs = network.add_arcs_with_capacity_and_unit_cost(
        rows, columns + problem.supply.size, capacities.astype(np.int64), costs.astype(np.int64)
    )
    network.set_nodes_supplies(np.arange(masses.size), masses.astype(np.int64))
    started = time.perf_counter()
    status = network.solve()
    seconds = time.perf_counter() - started
    if status == network.INFEASIBLE:
        return NoPlan("infeasible", seconds)
    if status in (network.BAD_COST_RANGE, network.BAD_CAPACITY_RANGE):
        raise Unsupported("the costs or masses would overflow the solver's integers")
    if status != network.OPTIMAL:
        raise RuntimeError(f"OR-Tools ended with {status.name}")
    return Optimum(rows, columns, network.flows(arcs).astype(np.float64), seconds)


if __name__ == "__main__":
    serve(solve)
