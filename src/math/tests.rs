//! Balls must hold the true value. The vectors see only results, where a radius that is a little
//! too small would almost never show.

use num_bigint::BigInt;

use super::{Ball, Math, MathError, short_cut};
use crate::limbs::{BASE, Limbs};
use crate::magnitude::{Magnitude, Short};

/// Below every limb of an operation, and of a function, in these tests.
const OPERATION_FLOOR: i64 = -40;
const FUNCTION_FLOOR: i64 = -100;
/// The digits of a first attempt at DIGITS 1.
const FEWEST_DIGITS: i64 = 4;

fn power_of_base(limbs: i64) -> BigInt {
    assert!(limbs >= 0);
    BigInt::from(BASE).pow(limbs as u32)
}

/// The two ends of a ball, in units of `BASE^FLOOR`.
fn ends<const FLOOR: i64>(ball: &Ball) -> [BigInt; 2] {
    let size = ball.limbs.iter().rev().fold(BigInt::ZERO, |sum, &limb| sum * BASE + limb);
    let unit = power_of_base(ball.scale - FLOOR);
    let middle = if ball.negative { -size } else { size } * &unit;
    let radius: BigInt = format!("{:.0}", ball.radius * 2_f64.powi(200)).parse().unwrap();
    let radius = (unit * radius) >> 200;
    [&middle - &radius, middle + radius]
}

/// Whether the ball holds `numerator / denominator`, in units of `BASE^FLOOR`.
fn holds<const FLOOR: i64>(ball: &Ball, numerator: &BigInt, denominator: &BigInt) -> bool {
    let [low, high] = ends::<FLOOR>(ball).map(|end| end * denominator);
    (&low..=&high).contains(&numerator) || (&high..=&low).contains(&numerator)
}

fn random_ball(random: &mut fastrand::Rng, most_limbs: usize) -> Ball {
    let mut ball = Ball { negative: random.bool(), scale: random.i64(-6..3), ..Ball::zero() };
    let limbs: Vec<_> = (0..random.usize(1..=most_limbs))
        .map(|_| [0, 1, BASE - 1, random.u64(..100), random.u64(..BASE)][random.usize(..5)])
        .collect();
    ball.limbs = Limbs::padded(0, &limbs, 0).unwrap();
    ball.radius = [0.0, 0.0, 1.0, 10_f64.powi(random.i32(0..17))][random.usize(..4)];
    ball.tidy(most_limbs).unwrap();
    ball
}

#[test]
fn an_operation_holds_its_value_at_every_end_of_its_operands() {
    let (mut random, one, mut vague) =
        (fastrand::Rng::with_seed(1), power_of_base(-OPERATION_FLOOR), 0);
    for _ in 0..2_000 {
        let (a, b) = (random_ball(&mut random, 6), random_ball(&mut random, 6));
        let mut observer = ();
        let mut math = Math::new(random.i64(1..80), 1000, &mut observer);
        let (sum, difference) = (math.add(&a, &b).unwrap(), math.subtract(&a, &b).unwrap());
        let (product, quotient) = (math.multiply(&a, &b).unwrap(), math.divide(&a, &b));
        vague += usize::from(quotient.is_err());
        for x in ends::<OPERATION_FLOOR>(&a) {
            for y in ends::<OPERATION_FLOOR>(&b) {
                assert!(holds::<OPERATION_FLOOR>(&sum, &(&x + &y), &1.into()), "{a:?} + {b:?}");
                assert!(
                    holds::<OPERATION_FLOOR>(&difference, &(&x - &y), &1.into()),
                    "{a:?} - {b:?}"
                );
                assert!(holds::<OPERATION_FLOOR>(&product, &(&x * &y), &one), "{a:?} * {b:?}");
                if let Ok(quotient) = &quotient {
                    assert!(holds::<OPERATION_FLOOR>(quotient, &(&x * &one), &y), "{a:?} / {b:?}");
                }
            }
        }
        if let (false, Ok(root)) = (a.negative, math.square_root(&a)) {
            let [low, high] =
                ends::<OPERATION_FLOOR>(&root).map(|end| end.max(BigInt::ZERO).pow(2));
            assert!(
                ends::<OPERATION_FLOOR>(&a).iter().all(|x| (&low..=&high).contains(&&(x * &one))),
                "root {a:?}"
            );
        }
    }
    assert!((1..1_000).contains(&vague));
}

/// Another precision takes other blocks, halvings and estimates, and has a far smaller error.
#[test]
fn a_function_holds_its_value_at_a_higher_precision() {
    type Function = fn(&mut Math<'_>, &Ball) -> Result<Ball, MathError>;
    let functions: [Function; 5] = [
        |math, x| math.exp_of(x),
        |math, x| math.ln_of(&Ball { negative: false, ..x.try_clone()? }),
        |math, x| Ok(math.point(x)?.sin),
        |math, x| Ok(math.point(x)?.cos),
        |math, _| math.pi_of(),
    ];
    let (mut random, mut compared) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..300 {
        let mut x = random_ball(&mut random, 5).into_midpoint();
        x.scale -= x.end() + random.i64(-1..3);
        if x.is_zero() || x.is_unit() || x.top() > 3 {
            continue;
        }
        let digits = [random.i64(FEWEST_DIGITS..60), random.i64(60..1000)][random.usize(..2)];
        for function in functions {
            let at = |digits| function(&mut Math::new(digits, 10_000, &mut ()), &x);
            let rough = at(digits).unwrap_or_else(|error| panic!("{error:?}: {digits} {x:?}"));
            let fine = at(digits + 200).unwrap();
            assert!(
                ends::<FUNCTION_FLOOR>(&fine).iter().all(|end| holds::<FUNCTION_FLOOR>(
                    &rough,
                    end,
                    &1.into()
                )),
                "{digits} {x:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 500);
}

#[test]
fn rounding_is_in_doubt_just_when_the_ball_is_near_a_half() {
    let is_certain = |fraction: u128, radius| {
        let ball = Ball::scaled_integer(u128::from(BASE) + fraction, -1);
        super::certain::rounds_one_way(&Ball { radius, ..ball }, 2)
    };
    assert!(!is_certain(499_999_999_999_999, 1.0));
    assert!(!is_certain(500_000_000_000_001, 2.0));
    assert!(is_certain(500_000_000_000_011, 2.0));
    assert!(is_certain(499_999_999_999_981, 9.0));
    assert!(is_certain(999_999_999_999_999, 1e12));
    assert!(!is_certain(1, 1e14));
}

#[test]
fn the_short_cut_has_the_logarithm_of_ten() {
    let mut observer = ();
    let mut math = Math::new(60, 100, &mut observer);
    let ln = math.ln_of(&Ball::integer(10)).unwrap();
    let scaled = math.multiply(&ln, &Ball::integer(1 << 96)).unwrap().rounded_at(0).unwrap();
    assert_eq!(scaled.size().coefficient(), short_cut::LN_10);
}

#[test]
fn a_short_cut_rounds_as_the_balls_do() {
    let (mut random, mut taken) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..20_000 {
        let digits = random.i64(1..=36);
        let bound = 10_u128.pow(random.u32(1..=digits as u32));
        let coefficient = [1, bound - 1, random.u128(1..bound)][random.usize(..6).min(2)];
        let size = Short::new(coefficient, random.i64(-digits - 3..3));
        let (mut x, mut observer) = (Ball::zero(), ());
        let mut math = Math::new(digits, 100, &mut observer);
        let check = |short: Short<u128>, ball: Ball| {
            let [a, b] = [short.to_long(), ball.into_parts().1].map(|mut size| {
                size.round(size.top() - digits).unwrap();
                size.strip();
                (size.coefficient(), size.exponent())
            });
            assert_eq!(a, b, "{digits} {size:?}");
        };
        x.set(false, &size.to_long()).unwrap();
        check(short_cut::sqrt(size, digits).unwrap(), math.sqrt(&x).unwrap());
        x.negative = random.bool();
        if let Some(short) = short_cut::exp(x.negative, size, digits) {
            check(short, math.exp(&x).unwrap());
            taken += 1;
        }
    }
    assert!(taken > 5_000);
}
