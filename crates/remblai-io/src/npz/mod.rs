//! NumPy's `.npz`: a zip archive of `.npy` arrays.

mod array;
mod element;
mod read;
mod single;
mod write;

pub(crate) use read::read;
pub use single::write_npy;
pub(crate) use single::{is_npy, read_npy};
pub use write::write_npz;

const MAGIC: &[u8] = b"\x93NUMPY";
