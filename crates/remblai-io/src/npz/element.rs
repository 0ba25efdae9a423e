//! NumPy's number types, decoded to floats a chunk at a time in loops that vectorise.

use npyz::{DType, Endianness, TypeChar};

use crate::error::{Error, Result, quoted};
use crate::number::FIRST_GAP;

/// The offset and the value of an integer that no float equals.
type Inexact = (usize, i128);
type Decoder = fn(&[u8], &mut Vec<f64>) -> std::result::Result<(), Inexact>;

pub(super) struct Element {
    pub bytes: usize,
    is_big_endian: bool,
    decoder: Decoder,
}

impl Element {
    pub(super) fn of(dtype: &DType) -> Result<Self> {
        let unsupported = || {
            Error::new(format!(
                "the type {} is not an integer or a float of up to 64 bits",
                quoted(dtype.descr().trim_matches('\''))
            ))
        };
        let DType::Plain(plain) = dtype else {
            return Err(unsupported());
        };
        let decoder: Decoder = match (plain.type_char(), plain.size_field()) {
            (TypeChar::Float, 8) => |data, out| widen(data, out, f64::from_le_bytes),
            (TypeChar::Float, 4) => |data, out| widen(data, out, f32::from_le_bytes),
            (TypeChar::Float, 2) => |data, out| widen(data, out, half_from_le_bytes),
            (TypeChar::Int, 8) => {
                |data, out| narrow(data, out, i64::from_le_bytes, |integer| integer as f64)
            }
            (TypeChar::Int, 4) => |data, out| widen(data, out, i32::from_le_bytes),
            (TypeChar::Int, 2) => |data, out| widen(data, out, i16::from_le_bytes),
            (TypeChar::Int, 1) => |data, out| widen(data, out, i8::from_le_bytes),
            (TypeChar::Uint, 8) => {
                |data, out| narrow(data, out, u64::from_le_bytes, |integer| integer as f64)
            }
            (TypeChar::Uint, 4) => |data, out| widen(data, out, u32::from_le_bytes),
            (TypeChar::Uint, 2) => |data, out| widen(data, out, u16::from_le_bytes),
            (TypeChar::Uint | TypeChar::Bool, 1) => |data, out| widen(data, out, u8::from_le_bytes),
            _ => return Err(unsupported()),
        };
        Ok(Self {
            bytes: plain.size_field() as usize,
            is_big_endian: plain.endianness() == Endianness::Big,
            decoder,
        })
    }

    /// Appends the values in `data`, which it may reorder.
    pub(super) fn decode(
        &self,
        data: &mut [u8],
        values: &mut Vec<f64>,
    ) -> std::result::Result<(), Inexact> {
        if self.is_big_endian {
            data.chunks_exact_mut(self.bytes).for_each(<[u8]>::reverse);
        }
        (self.decoder)(data, values)
    }
}

/// For the types of which every value is a float.
fn widen<const BYTES: usize, T: Into<f64>>(
    data: &[u8],
    values: &mut Vec<f64>,
    parse: impl Fn([u8; BYTES]) -> T,
) -> std::result::Result<(), Inexact> {
    values.extend(data.as_chunks().0.iter().map(|&bytes| parse(bytes).into()));
    Ok(())
}

/// For 64-bit integers. The slow exact comparison runs only on values past 2⁵³.
fn narrow<T: Into<i128>>(
    data: &[u8],
    values: &mut Vec<f64>,
    parse: impl Fn([u8; 8]) -> T,
    round: impl Fn(T) -> f64,
) -> std::result::Result<(), Inexact> {
    let start = values.len();
    widen(data, values, |bytes| round(parse(bytes)))?;
    for (offset, (&value, &bytes)) in values[start..].iter().zip(data.as_chunks().0).enumerate() {
        if value.abs() >= FIRST_GAP && value as i128 != parse(bytes).into() {
            return Err((offset, parse(bytes).into()));
        }
    }
    Ok(())
}

/// IEEE binary16: a sign, 5 bits of exponent biased by 15, and 10 bits of fraction.
fn half_from_le_bytes(bytes: [u8; 2]) -> f64 {
    let bits = u16::from_le_bytes(bytes);
    let fraction = u64::from(bits & 0x3FF);
    let in_smallest_steps = match bits >> 10 & 0x1F {
        0 => fraction as f64,
        31 if fraction == 0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => ((1024 + fraction) << (exponent - 1)) as f64,
    };
    let sign = if bits >> 15 == 0 { 1.0 } else { -1.0 };
    sign * in_smallest_steps / f64::from(1 << 24)
}
