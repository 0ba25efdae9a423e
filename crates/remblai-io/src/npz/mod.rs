//! NumPy's `.npz`: a zip archive of `.npy` arrays.

mod array;
mod element;
mod read;
mod write;

pub(crate) use read::read;
pub use write::write_npz;

const MAGIC: &[u8] = b"\x93NUMPY";
