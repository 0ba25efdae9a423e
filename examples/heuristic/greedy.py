"""A heuristic for a campaign: fill the cheapest cells first. It needs only Python."""

import json
import sys
from array import array
from zipfile import ZipFile

with ZipFile(sys.argv[-1]) as problem:  # numpy.load reads it too
    names = "supply", "demand", "cost"
    supply, demand, cost = (array("d", problem.read(f"{name}.npy")[128:]) for name in names)
plan = []
for cell in sorted(range(len(cost)), key=cost.__getitem__):
    row, column = divmod(cell, len(demand))
    if amount := min(supply[row], demand[column]):
        supply[row], demand[column] = supply[row] - amount, demand[column] - amount
        plan.append((row, column, amount))
print(json.dumps({"plan": plan}))
