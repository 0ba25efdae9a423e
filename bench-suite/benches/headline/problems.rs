//! The headline set: nine generated problems and five pairs of DOTmark images, all as matrices.

use std::path::Path;

use remblai::{Instance, Metric, OwnedCosts};
use remblai_generators::{Family, Size, Spec};

use crate::Result;

const FAMILIES: [Family; 9] = [
    Family::Uniform,
    Family::Ties,
    Family::SqEuclidean,
    Family::Euclidean,
    Family::Shifted,
    Family::HighDimensional,
    Family::Wide,
    Family::Assignment,
    Family::AssignmentPoints,
];
const DOTMARK_CLASSES: [&str; 5] = [
    "ClassicImages",
    "CauchyDensity",
    "WhiteNoise",
    "Shapes",
    "GRFsmooth",
];

/// A problem that is not yet in memory.
pub struct Headline {
    pub name: String,
    source: Source,
}

enum Source {
    Generated(Spec),
    Dotmark { class: &'static str, pixels: usize },
}

/// At a side of 4000, `wide` is 100×40,000 and the images have 64² pixels.
pub fn headline(side: usize, seed: u64) -> Vec<Headline> {
    let generated = FAMILIES.map(|family| {
        let (rows, columns) = match family {
            Family::Wide => (side.div_ceil(40), side.saturating_mul(10)),
            _ => (side, side),
        };
        Headline {
            name: family.to_string(),
            source: Source::Generated(Spec::new(family, Size { rows, columns }, seed)),
        }
    });
    let pixels = if side < 2048 { 32 } else { 64 };
    let images = DOTMARK_CLASSES.map(|class| Headline {
        name: format!("DOTmark {class}"),
        source: Source::Dotmark { class, pixels },
    });
    generated.into_iter().chain(images).collect()
}

impl Headline {
    /// The instance, or `None` if it needs `REMBLAI_DATA` and that is unset.
    pub fn load(&self) -> Result<Option<Instance>> {
        match self.source {
            Source::Generated(spec) => Ok(Some(spec.generate()?)),
            Source::Dotmark { class, pixels } => std::env::var_os("REMBLAI_DATA")
                .map(|data| dotmark(&Path::new(&data).join("dotmark").join(class), pixels))
                .transpose(),
        }
    }
}

/// The solver gets a matrix, as the peers do, and no hint of the grid.
fn dotmark(folder: &Path, pixels: usize) -> Result<Instance> {
    let [source, target] =
        [1001, 1002].map(|image| folder.join(format!("data{pixels}_{image}.csv")));
    let mut instance =
        remblai_io::read_grids(&source, &target, Metric::SqEuclidean, &Default::default())?;
    let problem = &instance.problem()?;
    let costs = (0..problem.rows())
        .flat_map(|row| (0..problem.columns()).map(move |column| problem.cost(row, column)))
        .collect();
    instance.costs = OwnedCosts::Dense(costs);
    Ok(instance)
}
