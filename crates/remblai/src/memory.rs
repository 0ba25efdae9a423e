//! Hints about large arrays. They change no result, and do nothing where they are not known.

/// Asks that untouched memory come in huge pages. Faulting in small ones is a large part of a quick
/// fit, and of reading a matrix.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
pub fn ask_for_huge_pages<T>(values: &mut [T]) {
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

/// Only Linux takes such advice.
#[cfg(not(target_os = "linux"))]
pub fn ask_for_huge_pages<T>(_: &mut [T]) {}

/// Starts to fetch the cache line that lies `ahead` values past this one.
#[inline(always)]
#[allow(unsafe_code, unused_unsafe, unused_variables)]
pub fn prefetch(value: &f64, ahead: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64 processor has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(std::ptr::from_ref(value).wrapping_add(ahead).cast());
    }
}
