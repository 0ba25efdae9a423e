//! What won where: the report's findings in a few sentences, by solver and by family.

use super::{paired, peers, provenance};
use crate::report::Summary;
use crate::report::analysis::{Analysis, Column, Family, Measure};
use crate::report::document::{ABSENT, Block, Cell, Section, Table};
use crate::report::number::{counted, factor, significant};

/// More joint winners than this are counted instead of named.
const MOST_NAMED: usize = 3;

pub(super) fn section(analysis: &Analysis) -> Section {
    let summary = Summary::of(analysis);
    let mut points = summary.caveats();
    points.extend(provenance::caveats(&analysis.results.manifest));
    points.extend(fastest(analysis));
    points.extend(peers::finding(analysis));
    points.extend(most_wins("Fewest pivots", &analysis.pivots(), analysis));
    points.extend(most_wins("Best start", &analysis.start_gaps(), analysis));
    points.extend(most_wins(
        "Best heuristic",
        &analysis.gaps(|solver| solver.is_heuristic),
        analysis,
    ));
    Section {
        title: "What won where",
        blocks: vec![
            Block::Points(points),
            Block::Table(by_family(analysis)),
            Block::Table(summary.table()),
        ],
    }
}

fn fastest(analysis: &Analysis) -> Option<String> {
    let (times, charged) = (analysis.times(), analysis.charged_times());
    let ranking = charged.ranking(&analysis.all);
    let &(first, time) = ranking.first()?;
    let uncharged = times.column(first.solver)?;
    let solved = format!(
        "solved {} of {}",
        uncharged.present(&analysis.all).len(),
        counted(analysis.all.len(), "instance")
    );
    let Some(&(second, second_time)) = ranking.get(1) else {
        return Some(format!("The solver {} {solved}.", first.name));
    };
    let is_confirmed = paired::is_faster(&times, first.solver, second.solver);
    let doubt = if is_confirmed {
        ""
    } else {
        " The paired test does not confirm this lead."
    };
    let is_charged = times
        .average(times.column(second.solver)?, &analysis.all)
        .is_none();
    Some(format!(
        "Fastest overall: {}, which {solved} and was the fastest on {}. Next is {}, at {} times its mean time{}.{doubt}",
        first.name,
        times.wins(uncharged),
        second.name,
        significant(second_time / time),
        if is_charged {
            " once charged for unsolved instances"
        } else {
            ""
        },
    ))
}

fn most_wins(title: &str, measure: &Measure, analysis: &Analysis) -> Option<String> {
    let wins: Vec<_> = measure
        .columns
        .iter()
        .map(|column| (column, measure.wins(column)))
        .collect();
    let most = wins.iter().map(|&(_, wins)| wins).max()?;
    let leaders: Vec<_> = wins
        .iter()
        .filter(|&&(_, wins)| wins == most)
        .map(|&(column, _)| column)
        .collect();
    let instances = counted(measure.among(&analysis.all).len(), "instance");
    (most > 0 && wins.len() > 1).then(|| {
        format!(
            "{title}: {}, unbeaten on {most} of {instances}.",
            names(&leaders)
        )
    })
}

fn names(columns: &[&Column]) -> String {
    if columns.len() > MOST_NAMED {
        return format!("{} tied", columns.len());
    }
    let names: Vec<_> = columns.iter().map(|column| &*column.name).collect();
    names.join(", ")
}

/// Those with the best average, if there is a contest.
fn leaders(measure: &Measure, instances: &[usize]) -> Option<String> {
    let ranking = measure.ranking(instances);
    let &(_, best) = ranking.first().filter(|_| measure.columns.len() > 1)?;
    let leaders: Vec<_> = ranking
        .iter()
        .take_while(|&&(_, average)| average == best)
        .map(|&(column, _)| column)
        .collect();
    Some(names(&leaders))
}

fn by_family(analysis: &Analysis) -> Table {
    let times = analysis.times();
    let others = [
        analysis.pivots(),
        analysis.start_gaps(),
        analysis.gaps(|solver| solver.is_heuristic),
    ];
    let named = |names: Option<String>| names.map_or_else(Cell::absent, Cell::words);
    let rows = analysis.families.iter().filter_map(|family| {
        let lead = match times.ranking(&family.instances)[..] {
            [(_, first), (_, second), ..] => Some(second / first),
            _ => None,
        };
        let mut row = vec![
            named(leaders(&times, &family.instances)),
            Cell::number(lead, factor),
            named(at_largest(&times, family)),
        ];
        row.extend(
            others
                .iter()
                .map(|measure| named(leaders(measure, &family.instances))),
        );
        let has_winner = row.iter().any(|cell| cell.text != ABSENT);
        has_winner.then(|| [vec![Cell::words(&family.name)], row].concat())
    });
    Table::new(
        "winners",
        "The winners in each family, by their means over its instances. A winner has missed no instance that another \
         answered. The lead is the runner-up's time over the winner's.",
        [
            "Family",
            "Fastest",
            "Lead",
            "At the largest size",
            "Fewest pivots",
            "Best start",
            "Best heuristic",
        ],
        rows,
    )
}

/// The fastest at the largest size that any solver finished, in a family of several sizes.
fn at_largest(times: &Measure, family: &Family) -> Option<String> {
    let mut larger = family.groups.iter().skip(1).rev();
    larger.find_map(|group| {
        Some(format!(
            "{} ({})",
            leaders(times, &group.instances)?,
            group.size
        ))
    })
}
