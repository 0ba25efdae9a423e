"""HiGHS on the dual of an L1 fit, for `benches/lad.rs`. `run` alone is timed.

Standard input has a line for each observation: its response, then its level of each factor from 0.
The arguments are HiGHS's options as NAME=VALUE. It prints the optimum and the seconds.
"""

import sys
import time

import highspy
import numpy as np


def main() -> None:
    """Maximises the responses' weighted sum; weights lie in [-1, 1] and cancel in each level."""
    data = np.loadtxt(sys.stdin, ndmin=2)
    responses, levels = data[:, 0], data[:, 1:].astype(np.int32)
    sizes = levels.max(axis=0) + 1
    rows = (levels + np.cumsum(sizes) - sizes).ravel()

    highs = highspy.Highs()
    for option in ["output_flag=false", *sys.argv[1:]]:
        if highs.setOptionValue(*option.split("=")) != highspy.HighsStatus.kOk:
            sys.exit(f"HiGHS has no option {option}")
    zeros, ones = np.zeros(sizes.sum()), np.ones(responses.size)
    highs.addRows(zeros.size, zeros, zeros, 0, [], [], [])
    entries = rows.size, np.arange(0, rows.size, sizes.size), rows, np.ones(rows.size)
    highs.addCols(responses.size, -responses, -ones, ones, *entries)
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {highs.getModelStatus().name}")
    print(-highs.getObjectiveValue(), seconds)


if __name__ == "__main__":
    main()
