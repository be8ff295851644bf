//! The math functions, as typed methods.

use super::math_call::MathFunction;
use crate::error::Error;
use crate::number::Number;
use crate::settings::Context;

/// # Roots, logarithms and trigonometry
///
/// Roots, logarithms and trigonometry, which no REXX has built in.
///
/// An argument is first taken `+ 0`. The result is the true value, rounded once, half up, to
/// DIGITS, without trailing zeros. Angles are in radians. To call these by name, see
/// [`with_math_functions`](Self::with_math_functions).
impl Context {
    /// SQRT: the square root.
    ///
    /// # Errors
    ///
    /// 40.13 if `x` is negative, and as for [`pi`](Self::pi) and [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().sqrt(&2.into())?;
    /// assert_eq!(value.to_string(), "1.41421356");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn sqrt(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Sqrt.of(self, &[x], &mut ())
    }

    /// EXP: e to the power `x`.
    ///
    /// # Errors
    ///
    /// 42 if the result is outside the exponent range, and as for [`pi`](Self::pi) and
    /// [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().exp(&1.into())?;
    /// assert_eq!(value.to_string(), "2.71828183");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn exp(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Exp.of(self, &[x], &mut ())
    }

    /// LN: the natural logarithm.
    ///
    /// # Errors
    ///
    /// 40.14 unless `x` is above zero, and as for [`pi`](Self::pi) and [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().ln(&2.into())?;
    /// assert_eq!(value.to_string(), "0.693147181");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn ln(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Ln.of(self, &[x], &mut ())
    }

    /// LOG10: the logarithm to base ten.
    ///
    /// # Errors
    ///
    /// As for [`ln`](Self::ln).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().log10(&1000.into())?;
    /// assert_eq!(value.to_string(), "3");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn log10(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Log10.of(self, &[x], &mut ())
    }

    /// POWER: `x` to any power `y`, rounded once. [`power`](Self::power) is REXX's `**`, which takes
    /// only whole powers, and rounds at each step.
    ///
    /// # Errors
    ///
    /// 40 if `x` is negative and `y` is not whole, or if `x` is zero and `y` is negative; and as for
    /// [`exp`](Self::exp).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().pow(&16.into(), &"0.25".parse()?)?;
    /// assert_eq!(value.to_string(), "2");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn pow(&self, x: &Number, y: &Number) -> Result<Number, Error> {
        MathFunction::Power.of(self, &[x, y], &mut ())
    }

    /// PI: π.
    ///
    /// # Errors
    ///
    /// 5 if DIGITS is above the limit of length, or memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().pi()?;
    /// assert_eq!(value.to_string(), "3.14159265");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn pi(&self) -> Result<Number, Error> {
        MathFunction::Pi.of(self, &[], &mut ())
    }

    /// SIN: the sine.
    ///
    /// # Errors
    ///
    /// 5 if `x` has more digits before its point than the limit of length, and as for
    /// [`pi`](Self::pi) and [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().sin(&1.into())?;
    /// assert_eq!(value.to_string(), "0.841470985");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn sin(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Sin.of(self, &[x], &mut ())
    }

    /// COS: the cosine.
    ///
    /// # Errors
    ///
    /// As for [`sin`](Self::sin).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().cos(&1.into())?;
    /// assert_eq!(value.to_string(), "0.540302306");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn cos(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Cos.of(self, &[x], &mut ())
    }

    /// TAN: the tangent.
    ///
    /// # Errors
    ///
    /// As for [`sin`](Self::sin).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().tan(&1.into())?;
    /// assert_eq!(value.to_string(), "1.55740772");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn tan(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Tan.of(self, &[x], &mut ())
    }

    /// ASIN: the angle from -π/2 to π/2 whose sine is `x`.
    ///
    /// # Errors
    ///
    /// 40 unless `x` is from -1 to 1, and as for [`pi`](Self::pi) and [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().asin(&1.into())?;
    /// assert_eq!(value.to_string(), "1.57079633");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn asin(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Asin.of(self, &[x], &mut ())
    }

    /// ACOS: the angle from 0 to π whose cosine is `x`.
    ///
    /// # Errors
    ///
    /// As for [`asin`](Self::asin).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().acos(&(-1).into())?;
    /// assert_eq!(value.to_string(), "3.14159265");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn acos(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Acos.of(self, &[x], &mut ())
    }

    /// ATAN: the angle between -π/2 and π/2 whose tangent is `x`.
    ///
    /// # Errors
    ///
    /// As for [`pi`](Self::pi) and [`add`](Self::add).
    ///
    /// # Examples
    ///
    /// ```
    /// let value = rexx_decimal::Context::default().atan(&1.into())?;
    /// assert_eq!(value.to_string(), "0.785398163");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn atan(&self, x: &Number) -> Result<Number, Error> {
        MathFunction::Atan.of(self, &[x], &mut ())
    }
}
