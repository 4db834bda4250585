//! Numbers that carry their exact derivatives by the x and y of two labels, so that each term of the
//! loss is written once and its gradient follows by the chain rule.

use std::ops::{Add, Div, Mul, Neg, Sub};

use wide::f64x4;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Dual {
    pub value: f64,
    pub slopes: f64x4,
}

impl Dual {
    /// One of the four variables.
    pub fn variable(value: f64, index: usize) -> Self {
        Self {
            value,
            slopes: f64x4::from(std::array::from_fn::<f64, 4, _>(|own| f64::from(own == index))),
        }
    }

    /// Its slope at 0 is taken as 0.
    pub fn sqrt(self) -> Self {
        let value = self.value.sqrt();
        Self { value, slopes: self.slopes * if value > 0.0 { 0.5 / value } else { 0.0 } }
    }

    pub fn abs(self) -> Self {
        if self.value < 0.0 { -self } else { self }
    }

    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self.value < other.value { self } else { other }
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self.value > other.value { self } else { other }
    }

    /// The paper's φ.
    pub fn positive(self) -> Self {
        self.max(0.0)
    }
}

impl From<f64> for Dual {
    fn from(value: f64) -> Self {
        Self { value, slopes: f64x4::ZERO }
    }
}

impl Neg for Dual {
    type Output = Self;
    fn neg(self) -> Self {
        Self { value: -self.value, slopes: -self.slopes }
    }
}

impl<T: Into<Self>> Add<T> for Dual {
    type Output = Self;
    fn add(self, other: T) -> Self {
        let other = other.into();
        Self { value: self.value + other.value, slopes: self.slopes + other.slopes }
    }
}

impl<T: Into<Self>> Sub<T> for Dual {
    type Output = Self;
    fn sub(self, other: T) -> Self {
        let other = other.into();
        Self { value: self.value - other.value, slopes: self.slopes - other.slopes }
    }
}

impl<T: Into<Self>> Mul<T> for Dual {
    type Output = Self;
    fn mul(self, other: T) -> Self {
        let other = other.into();
        Self {
            value: self.value * other.value,
            slopes: self.slopes * other.value + other.slopes * self.value,
        }
    }
}

impl<T: Into<Self>> Div<T> for Dual {
    type Output = Self;
    fn div(self, other: T) -> Self {
        let other = other.into();
        let value = self.value / other.value;
        Self { value, slopes: (self.slopes - other.slopes * value) / other.value }
    }
}
