//! Every way in which a call ends without an answer, as a Python exception.

use pyo3::PyErr;
use pyo3::exceptions::{PyArithmeticError, PyValueError};

pyo3::import_exception!(remblai._errors, InfeasibleError);
pyo3::import_exception!(remblai._errors, LimitError);

/// Lets `?` turn the libraries' errors into exceptions.
pub struct Failure(PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn invalid(cause: impl ToString) -> Self {
        Self(PyValueError::new_err(cause.to_string()))
    }

    pub fn infeasible(cause: impl ToString) -> Self {
        Self(InfeasibleError::new_err(cause.to_string()))
    }

    pub fn limit(cause: impl ToString) -> Self {
        Self(LimitError::new_err(cause.to_string()))
    }
}

impl From<remblai::Error> for Failure {
    fn from(error: remblai::Error) -> Self {
        Self::invalid(error)
    }
}

impl From<remblai_tables::Error> for Failure {
    fn from(error: remblai_tables::Error) -> Self {
        match error {
            remblai_tables::Error::Numerical(_) => {
                Self(PyArithmeticError::new_err(error.to_string()))
            }
            _ => Self::invalid(error),
        }
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}
