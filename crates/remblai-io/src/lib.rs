//! Files in and out for remblai.
