//! Memory for a result. On Linux, faulting in small pages is a large part of a quick fit.

/// Zeros that are not yet touched, so that each thread faults in its own part.
pub(super) fn zeros(cells: usize) -> Vec<f64> {
    let mut values = vec![0.0; cells];
    ask_for_huge_pages(&mut values);
    values
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn ask_for_huge_pages(values: &mut [f64]) {
    const HUGE_PAGE: usize = 1 << 21;
    let Some(aligned) = values.get_mut(values.as_ptr().align_offset(HUGE_PAGE)..) else {
        return;
    };
    let bytes = size_of_val(aligned) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        // SAFETY: the range lies inside a slice that is borrowed mutably, and this advice changes
        // neither its contents nor its mapping. A refusal only leaves the pages small.
        unsafe { libc::madvise(aligned.as_mut_ptr().cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: &mut [f64]) {}
