//! What a trace holds.

use serde::Serialize;

use crate::Start;

/// A row and a column.
pub type Cell = (usize, usize);

/// The steps of one solve. There are none if the masses and lower bounds alone rule out a plan.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trace {
    /// The rule of the first plan.
    pub start: Start,
    /// What each row has to ship once the lower bounds are met, the dummy included.
    pub supply: Vec<f64>,
    /// Likewise what each column needs.
    pub demand: Vec<f64>,
    /// The shipments of the start, in order.
    pub rounds: Vec<Round>,
    /// The empty cells that complete the start's basis.
    pub zeros: Vec<Cell>,
    /// The basis before each pivot, and the last one.
    pub tableaux: Vec<Tableau>,
}

impl Trace {
    pub(super) fn new(start: Start) -> Self {
        Self {
            start,
            supply: Vec::new(),
            demand: Vec::new(),
            rounds: Vec::new(),
            zeros: Vec::new(),
            tableaux: Vec::new(),
        }
    }
}

/// One shipment of a start, and the figures that chose it. Profits count as negative costs.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Round {
    /// The cell chosen.
    pub cell: Cell,
    /// What it is given, beyond its lower bound.
    pub amount: f64,
    /// What each row has left afterwards.
    pub supply_left: Vec<f64>,
    /// What each column still needs afterwards.
    pub demand_left: Vec<f64>,
    /// The cells that could be chosen, with their costs; for Berka, reduced.
    pub costs: Vec<(Cell, f64)>,
    /// Vogel's penalty or Russell's dearest cost of each open row. No figures are needed, and none
    /// given, once a single row or column is left.
    pub row_scores: Vec<(usize, f64)>,
    /// The same of each open column.
    pub column_scores: Vec<(usize, f64)>,
    /// Russell's score of each cell, or Berka's of each zero.
    pub cell_scores: Vec<(Cell, f64)>,
}

/// One basis of MODI. Duals and reduced costs have the sign of the problem's own costs or profits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tableau {
    /// The amount in every cell.
    pub amounts: Vec<Vec<f64>>,
    /// The total of cost times amount.
    pub objective: f64,
    /// The mass that a dead end of the start has left unshipped; 0 in a plan.
    pub unshipped: f64,
    /// The basic cells, zeros included.
    pub basis: Vec<Cell>,
    /// The number of groups of lines that the basic cells link. Each leaves one dual free.
    pub parts: usize,
    /// u, which is 0 in the first row that has one. A line with nothing to ship has none.
    pub row_duals: Vec<Option<f64>>,
    /// v.
    pub column_duals: Vec<Option<f64>>,
    /// c − u − v, in each cell outside the basis that can take part.
    pub reduced_costs: Vec<Vec<Option<f64>>>,
    /// The step to the next tableau; none in the last.
    pub pivot: Option<Pivot>,
}

/// One change of basis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Pivot {
    /// The cell with the best reduced cost.
    pub entering: Cell,
    /// The cells that gain (1) or lose (−1) θ, in order.
    pub cycle: Vec<(Cell, i8)>,
    /// False if the entering cell links two parts, so that `cycle` is a path with two ends.
    pub is_closed: bool,
    /// The amount moved.
    pub theta: f64,
    /// The cell that leaves: the entering one if it goes from bound to bound, none if two parts join.
    pub leaving: Option<Cell>,
}
