//! Both sides' masses as whole numbers with one total.
//!
//! Dividing by the totals would leave crumbs of 10⁻¹⁷ to be carried far, and the p-th root makes
//! much of a crumb: 2% of its way at p = 10. So masses in whole proportions are cross-multiplied,
//! which is exact. Others are rounded once, to between 2⁻⁵² and 2⁻⁶⁰ of the total.

/// Half of what a float holds exactly, which leaves room to even out the totals.
const LARGEST_MASS: f64 = (1_u64 << 52) as f64;
/// Well within the solver's limit of 2⁶².
const LARGEST_TOTAL: f64 = (1_u64 << 60) as f64;
/// Past this, a float is too coarse to tell a whole number from an accident of rounding.
const LARGEST_GUESS: f64 = 1e13;
const MOST_DECIMALS: u32 = 13;

/// Each side needs some mass.
pub(super) fn whole_units(sides: [&[f64]; 2]) -> [Vec<u64>; 2] {
    cross_multiplied(sides).unwrap_or_else(|| rounded(sides))
}

fn cross_multiplied(sides: [&[f64]; 2]) -> Option<[Vec<u64>; 2]> {
    let mut units = [proportions(sides[0])?, proportions(sides[1])?];
    let total = |units: &[u64]| (units.iter()).try_fold(0_u64, |sum, &unit| sum.checked_add(unit));
    let totals = [total(&units[0])?, total(&units[1])?];
    let common = (totals[0] / gcd(totals[0], totals[1])).checked_mul(totals[1])?;
    for (units, total) in units.iter_mut().zip(totals) {
        units.iter_mut().for_each(|unit| *unit *= common / total);
    }
    let fits = |&unit: &u64| unit as f64 <= LARGEST_MASS;
    (common as f64 <= LARGEST_TOTAL && units.iter().flatten().all(fits)).then_some(units)
}

/// The least whole numbers in proportion to masses that are whole, decimal, or multiples of the least.
fn proportions(masses: &[f64]) -> Option<Vec<u64>> {
    let counted_in = |unit: f64| -> Option<Vec<u64>> {
        let count = |&mass: &f64| {
            let (count, whole) = (mass / unit, (mass / unit).round());
            let is_exact = unit == 1.0 && count == whole && whole <= LARGEST_MASS;
            let is_near = (count - whole).abs() <= 2.0 * f64::EPSILON * whole;
            (is_exact || is_near && whole <= LARGEST_GUESS).then_some(whole as u64)
        };
        masses.iter().map(count).collect()
    };
    let positive = masses.iter().copied().filter(|&mass| mass > 0.0);
    let mut counts = (0..=MOST_DECIMALS)
        .map(|places| 1.0 / 10_u64.pow(places) as f64)
        .chain(positive.reduce(f64::min))
        .find_map(counted_in)?;
    let divisor = counts.iter().copied().fold(0, gcd);
    counts.iter_mut().for_each(|count| *count /= divisor);
    Some(counts)
}

fn rounded(sides: [&[f64]; 2]) -> [Vec<u64>; 2] {
    let shares = sides.map(shares);
    let largest = shares.iter().flatten().copied().fold(0.0, f64::max);
    let total = LARGEST_TOTAL.min(LARGEST_MASS / largest);
    let mut units: [Vec<u64>; 2] =
        shares.map(|shares| (shares.iter().map(|share| (share * total).round() as u64)).collect());
    let totals = units.each_ref().map(|units| units.iter().sum::<u64>());
    let lighter = &mut units[usize::from(totals[1] < totals[0])];
    if let Some(largest) = lighter.iter_mut().max() {
        *largest += totals[0].abs_diff(totals[1]);
    }
    units
}

/// The total is taken in fixed point, so that the order of the points cannot change it.
fn shares(masses: &[f64]) -> Vec<f64> {
    const ONE: f64 = (1_u128 << 100) as f64;
    let largest = masses.iter().copied().fold(0.0, f64::max);
    let relative = masses.iter().map(|mass| mass / largest);
    let total: u128 = relative.clone().map(|mass| (mass * ONE) as u128).sum();
    relative.map(|mass| mass / (total as f64 / ONE)).collect()
}

fn gcd(left: u64, right: u64) -> u64 {
    if right == 0 {
        left
    } else {
        gcd(right, left % right)
    }
}
