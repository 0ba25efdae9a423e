//! A list of routes, read into sparse costs in linear time. Absent routes are forbidden.
//!
//! Places keep the order in which the list first names them; those with no route follow.

use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Instance, Labels, OwnedCosts};

use super::columns::{Columns, Field};
use super::masses::Masses;
use crate::error::{Error, Result, quoted};
use crate::labels::{Lookup, twins};
use crate::number::{self, is_forbidding};
use crate::nway::levels;
use crate::sheet::counted;
use crate::table::Row;

/// The sources or the destinations.
struct Side {
    labels: Vec<String>,
    masses: Vec<f64>,
    /// The place of each route.
    places: Vec<usize>,
}

pub(super) fn read(
    top: &Row,
    mut columns: Columns<'_>,
    masses: Option<&[Masses; 2]>,
    is_assignment: bool,
) -> Result<(Instance, String)> {
    let has_masses = masses.is_some() || is_assignment;
    columns.complete(top, has_masses)?;
    columns.require_lengths(top)?;
    let (routes, headings) = (columns.routes, &columns.headings[..]);
    let column = |field| columns.find(field).unwrap_or_default();
    let listed = [Field::Supply, Field::Demand].map(|field| columns.find(field));
    if routes.is_empty() {
        return Err(top.error("no route follows the header"));
    } else if has_masses && listed != [None, None] {
        return Err(top.error(
            "the list has its own supply or demand; leave out --supply, --demand and --assignment",
        ));
    } else if !has_masses && listed.contains(&None) {
        return Err(top.error(
            "this is a list of routes; add --supply and --demand, or columns of those names, or --assignment",
        ));
    }
    let side = |index: usize, field| {
        let mut side = Side::named(routes, column(field), headings)?;
        if let Some(masses) = masses {
            return side.matched(&masses[index], routes);
        }
        side.refuse_twins(routes)?;
        if let Some(column) = listed[index] {
            side.take_masses(&columns, column, ["supply", "demand"][index])?;
        }
        Ok(side)
    };
    let (from, to) = (side(0, Field::Source)?, side(1, Field::Destination)?);

    let order = from.sort(to.sort((0..routes.len()).collect()));
    let ends = |route: usize| (from.places[route], to.places[route]);
    if let Some(pair) = order.windows(2).find(|pair| ends(pair[0]) == ends(pair[1])) {
        let (source, destination) = ends(pair[0]);
        return Err(routes[pair[1]].error(format!(
            "the route from {} to {} is also on line {}",
            quoted(&from.labels[source]),
            quoted(&to.labels[destination]),
            routes[pair[0]].line()
        )));
    }
    let numbers = |column: usize, parser: fn(&str) -> Result<f64>| -> Result<Vec<f64>> {
        let values = routes.iter().map(|row| row.parse(column, headings, parser));
        values.collect()
    };
    let bounds = |field, parser| {
        let is_used = |&column: &usize| routes.iter().any(|row| !row.cell(column).is_empty());
        let column = columns.find(field).filter(is_used);
        column.map(|column| numbers(column, parser)).transpose()
    };
    let costs = numbers(column(Field::Cost), number::cost)?;
    let (lower, upper) = (bounds(Field::Lower, lower)?, bounds(Field::Upper, upper)?);
    if let (Some(lower), Some(upper)) = (&lower, &upper)
        && let Some(at) = (0..routes.len()).find(|&at| lower[at] > upper[at])
    {
        return Err(routes[at].error("the lower bound is above the upper"));
    }

    let sorted = |values: Vec<f64>| order.iter().map(|&route| values[route]).collect();
    let matrix = CsrMatrix::try_from_csr_data(
        from.labels.len(),
        to.labels.len(),
        from.offsets(),
        order.iter().map(|&route| to.places[route]).collect(),
        sorted(costs),
    );
    let mut meaning = format!(
        "{} from {} to {}",
        counted(routes.len(), "route"),
        counted(from.labels.len(), "source"),
        counted(to.labels.len(), "destination")
    );
    for (is_there, what) in [
        (lower.is_some(), ", with lower bounds"),
        (upper.is_some(), ", with upper bounds"),
        (!has_masses, ", with supply and demand"),
    ] {
        meaning.extend(is_there.then_some(what));
    }
    let costs = OwnedCosts::Sparse(matrix.map_err(Error::new)?);
    let mut instance = Instance::new(from.masses, to.masses, costs);
    (instance.lower, instance.upper) = (lower.map(sorted), upper.map(sorted));
    instance.labels = Labels::new(from.labels, to.labels);
    Ok((instance, meaning))
}

fn lower(text: &str) -> Result<f64> {
    match text {
        "" => Ok(0.0),
        _ => number::mass(text, "lower bound"),
    }
}

/// A dash or a cross could mean no limit or no route, so only `inf` and a blank are taken.
fn upper(text: &str) -> Result<f64> {
    let is_infinite = is_forbidding(text) && (text.to_lowercase().contains("inf") || text == "∞");
    if text.is_empty() || is_infinite {
        return Ok(f64::INFINITY);
    }
    number::mass(text, "upper bound")
}

impl Side {
    /// Every mass is 1 at first.
    fn named(routes: &[Row], column: usize, headings: &[&str]) -> Result<Self> {
        let (labels, places) = levels(routes, column, headings)?;
        let masses = vec![1.0; labels.len()];
        Ok(Self {
            labels,
            masses,
            places,
        })
    }

    fn first_line(&self, place: usize, routes: &[Row]) -> usize {
        let route = self.places.iter().position(|&own| own == place);
        routes[route.unwrap_or_default()].line()
    }

    /// Takes masses and spellings from a file, which also tells whether two spellings are one place.
    fn matched(self, file: &Masses, routes: &[Row]) -> Result<Self> {
        if file.labels.is_empty() {
            let what = file.what;
            return Err(Error::new(format!(
                "a route list needs a label for each number in the --{what} file"
            )));
        }
        let lookup = Lookup::new(&file.labels);
        let mut positions = Vec::new();
        for (place, label) in self.labels.iter().enumerate() {
            let position = file.position(&lookup, label);
            positions
                .push(position.map_err(|error| error.on_line(self.first_line(place, routes)))?);
        }
        let (mut ranks, mut order) = (vec![usize::MAX; file.labels.len()], Vec::new());
        for position in positions.iter().copied().chain(0..file.labels.len()) {
            if ranks[position] == usize::MAX {
                ranks[position] = order.len();
                order.push(position);
            }
        }
        Ok(Self {
            labels: order.iter().map(|&at| file.labels[at].clone()).collect(),
            masses: order.iter().map(|&at| file.values[at]).collect(),
            places: (self.places.iter().map(|&place| ranks[positions[place]])).collect(),
        })
    }

    /// Taking one place for two would count its mass twice.
    fn refuse_twins(&self, routes: &[Row]) -> Result<()> {
        let Some([one, other]) = twins(&self.labels) else {
            return Ok(());
        };
        let place = self.labels.iter().position(|label| label == other);
        let cause = format!(
            "{} and {} could be one place or two; spell them alike, or list them in --supply and --demand",
            quoted(one),
            quoted(other)
        );
        Err(Error::new(cause).on_line(self.first_line(place.unwrap_or_default(), routes)))
    }

    /// A place's mass stands on any of its routes, and is the same wherever it does.
    fn take_masses(&mut self, columns: &Columns<'_>, column: usize, what: &str) -> Result<()> {
        let mut found: Vec<Option<(f64, usize)>> = vec![None; self.labels.len()];
        for (row, &place) in columns.routes.iter().zip(&self.places) {
            if row.cell(column).is_empty() {
                continue;
            }
            let mass = row.parse(column, &columns.headings, |text| number::mass(text, what))?;
            let (first, line) = *found[place].get_or_insert((mass, row.line()));
            if first != mass {
                let label = quoted(&self.labels[place]);
                return Err(row.error(format!(
                    "the {what} of {label} is {mass}, but {first} on line {line}"
                )));
            }
        }
        for (place, found) in found.into_iter().enumerate() {
            let missing = || {
                let cause = format!("the {what} of {} is missing", quoted(&self.labels[place]));
                Error::new(cause).on_line(self.first_line(place, columns.routes))
            };
            self.masses[place] = found.ok_or_else(missing)?.0;
        }
        Ok(())
    }

    /// Where each place's routes start once they are sorted, and where the last end.
    fn offsets(&self) -> Vec<usize> {
        let mut offsets = vec![0; self.labels.len() + 1];
        self.places
            .iter()
            .for_each(|&place| offsets[place + 1] += 1);
        (1..offsets.len()).for_each(|place| offsets[place] += offsets[place - 1]);
        offsets
    }

    /// A stable counting sort of all routes by their place.
    fn sort(&self, routes: Vec<usize>) -> Vec<usize> {
        let (mut next, mut sorted) = (self.offsets(), vec![0; routes.len()]);
        for route in routes {
            let slot = &mut next[self.places[route]];
            sorted[*slot] = route;
            *slot += 1;
        }
        sorted
    }
}
