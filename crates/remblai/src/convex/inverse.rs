//! The clipped inverse of a rising function, by Newton's method inside a shrinking bracket.

/// Past this many steps Newton's method is not converging, and bisection alone goes on.
const NEWTON_STEPS: usize = 24;
/// Bisection halves the count of floats in the bracket.
const BISECTIONS: usize = 64;

/// Where `excess` is 0 between `low ≥ 0` and `high`, or else the nearer end.
#[inline]
pub(super) fn clipped_root(
    excess: impl Fn(f64) -> f64,
    derivative: impl Fn(f64) -> f64,
    (mut low, mut high): (f64, f64),
    guess: f64,
) -> f64 {
    if excess(low) >= 0.0 {
        return low;
    }
    if excess(high) <= 0.0 {
        return high;
    }
    let mut point = guess.clamp(low, high);
    for step in 0..NEWTON_STEPS + BISECTIONS {
        let value = excess(point);
        if value < 0.0 {
            low = point;
        } else {
            high = point;
        }
        let steepness = derivative(point);
        let next = point - value / steepness;
        if value == 0.0 || (steepness.is_finite() && (next - point).abs() <= f64::EPSILON * point) {
            break;
        }
        point = if step < NEWTON_STEPS && low < next && next < high {
            next
        } else {
            f64::from_bits(low.abs().to_bits().midpoint(high.to_bits()))
        };
        if point == low {
            break;
        }
    }
    point
}
