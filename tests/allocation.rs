//! Up to 38 digits, arithmetic stays off the heap. Apart, because it replaces the allocator.

use rexx_decimal::{Context, Dialect, Error, Number, Operator};

type Operation = fn(&Context, &Number, &Number) -> Result<Number, Error>;

const OPERATIONS: [Operation; 6] = [
    Context::add,
    Context::subtract,
    Context::multiply,
    Context::divide,
    Context::integer_divide,
    Context::remainder,
];

#[test]
fn no_operation_allocates_up_to_38_digits() {
    let mut random = fastrand::Rng::with_seed(38);
    for (digits, &dialect) in
        (1..=38).flat_map(|digits| Dialect::ALL.iter().map(move |dialect| (digits, dialect)))
    {
        let context = Context::new(dialect).with_digits(digits).unwrap();
        for _ in 0..30 {
            let [a, b] = [0, 1].map(|places| {
                let tail: String = (1..digits).map(|_| random.digit(10)).collect();
                format!(
                    "{}{}.{tail}e{}",
                    random.choice(["", "-"]).unwrap(),
                    random.u8(1..10),
                    random.u32(..digits) * places
                )
            });
            let power = Number::from(random.i32(-9..10) * 10_i32.pow(digits.min(4)) / 11);
            let mut out = Vec::with_capacity(200);
            let allocations = allocation_counter::measure(|| {
                for operator in [Operator::Add, Operator::Divide, Operator::Less] {
                    context.apply_to_text(operator, a.as_bytes(), b.as_bytes(), &mut out).unwrap();
                }
                let (a, b) = (a.parse().unwrap(), b.parse().unwrap());
                for operation in OPERATIONS {
                    operation(&context, &b, &a).unwrap();
                }
                context.compare(&a, &b).unwrap();
                context.power(&a, &power).unwrap();
            });
            assert_eq!(allocations.count_total, 0, "{a}, {b} and {power} at {digits} digits");
        }
    }
    assert!(
        allocation_counter::measure(|| drop("1".repeat(39).parse::<Number>())).count_total > 1,
        "the counter sees nothing"
    );
}
