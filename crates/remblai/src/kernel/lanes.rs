//! Pieces of loops that the compiler turns into vector instructions.

/// One instruction, where `min` takes several to mind NaN.
#[inline(always)]
pub(crate) fn lesser<T: PartialOrd>(left: T, right: T) -> T {
    if left < right { left } else { right }
}

/// Joins sixteen lanes by halves, in one order on every instruction set.
#[inline(always)]
pub(crate) fn join_lanes<T: Copy>(lanes: [T; 16], join: impl Fn(T, T) -> T) -> T {
    let eight: [T; 8] = std::array::from_fn(|lane| join(lanes[lane], lanes[lane + 8]));
    let four: [T; 4] = std::array::from_fn(|lane| join(eight[lane], eight[lane + 4]));
    join(join(four[0], four[2]), join(four[1], four[3]))
}
