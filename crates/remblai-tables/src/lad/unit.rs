//! Responses counted from their median, in the decimal unit that makes them whole if there is one.
//! The solvers are exact on whole numbers, so 0.1 + 0.2 comes out as 0.3.

const MOST_DECIMALS: u32 = 9;
/// Up to here, scaling a decimal errs by far less than half a unit.
const LARGEST_SCALED: f64 = (1_u64 << 48) as f64;

pub(super) struct Unit {
    /// How many of these units make 1.
    pub scale: f64,
    /// The median response, in these units.
    pub origin: f64,
    pub is_whole: bool,
}

impl Unit {
    /// The unit, and the responses in it.
    pub fn of(responses: &[f64]) -> (Self, Vec<f64>) {
        let mut scales = (0..=MOST_DECIMALS).map(|decimals| f64::from(10_u32.pow(decimals)));
        let scale = scales.find(|&scale| {
            responses.iter().all(|&response| {
                let scaled = (response * scale).round();
                scaled.abs() <= LARGEST_SCALED && scaled / scale == response
            })
        });
        let mut values: Vec<f64> = (responses.iter())
            .map(|&response| scale.map_or(response, |scale| (response * scale).round()))
            .collect();
        let origin = *(values.clone())
            .select_nth_unstable_by(responses.len() / 2, f64::total_cmp)
            .1;
        // Adding zero turns −0 into 0.
        (values.iter_mut()).for_each(|value| *value = *value - origin + 0.0);
        let unit = Self {
            scale: scale.unwrap_or(1.0),
            origin,
            is_whole: scale.is_some(),
        };
        (unit, values)
    }
}
