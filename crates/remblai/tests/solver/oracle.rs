//! Successive shortest paths by Bellman–Ford, in exact integers: slow, and plainly right.

use crate::case::Case;

/// Arc `k ^ 1` is the reverse of arc `k`.
struct Arc {
    from: usize,
    to: usize,
    room: i64,
    cost: i128,
}

/// The optimum, or `None` if there is no plan.
pub fn optimum(case: &Case) -> Option<i128> {
    let (rows, columns) = (case.supply.len(), case.demand.len());
    let (source, sink) = (rows + columns, rows + columns + 1);
    let sign = if case.maximize { -1 } else { 1 };
    let mut arcs = Vec::new();
    let mut join = |from, to, room, cost: i128| {
        arcs.push(Arc {
            from,
            to,
            room,
            cost,
        });
        arcs.push(Arc {
            from: to,
            to: from,
            room: 0,
            cost: -cost,
        });
    };
    let mut masses = [&case.supply[..], &case.demand[..]].concat();
    let mut total = 0;
    for (cell, cost) in case.costs.iter().enumerate() {
        let Some(cost) = cost.map(|cost| sign * i128::from(cost)) else {
            continue;
        };
        let (row, column, lower) = (cell / columns, rows + cell % columns, case.lower_at(cell));
        masses[row] -= lower;
        masses[column] -= lower;
        total += cost * i128::from(lower);
        join(
            row,
            column,
            case.upper_at(cell).unwrap_or(i64::MAX) - lower,
            cost,
        );
    }
    let (supply, demand): (i64, i64) = (masses[..rows].iter().sum(), masses[rows..].iter().sum());
    if masses.iter().any(|&mass| mass < 0) || (case.require_balance && supply != demand) {
        return None;
    }
    (0..rows).for_each(|row| join(source, row, masses[row], 0));
    (rows..source).for_each(|column| join(column, sink, masses[column], 0));
    let mut unshipped = supply.min(demand);
    while unshipped > 0 {
        let path = shortest_path(&arcs, source, sink)?;
        let amount = path.iter().map(|&arc| arcs[arc].room).min()?;
        for arc in path {
            arcs[arc].room -= amount;
            arcs[arc ^ 1].room += amount;
            total += arcs[arc].cost * i128::from(amount);
        }
        unshipped -= amount;
    }
    Some(sign * total)
}

fn shortest_path(arcs: &[Arc], source: usize, sink: usize) -> Option<Vec<usize>> {
    let (mut distances, mut arrivals) = (vec![None; sink + 1], vec![None; sink + 1]);
    distances[source] = Some(0);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, arc) in arcs.iter().enumerate().filter(|(_, arc)| arc.room > 0) {
            if let Some(reach) = distances[arc.from].map(|distance| distance + arc.cost)
                && distances[arc.to].is_none_or(|known| reach < known)
            {
                (distances[arc.to], arrivals[arc.to], changed) = (Some(reach), Some(index), true);
            }
        }
    }
    let last = arrivals[sink]?;
    Some(std::iter::successors(Some(last), |&arc| arrivals[arcs[arc].from]).collect())
}
