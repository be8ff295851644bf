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

#[cfg(feature = "program")]
#[test]
fn walking_along_a_string_does_not_copy_the_rest_at_each_step() {
    use rexx_decimal::program::Program;

    for step in [
        "parse var s w s",
        "parse value s with w t; s = t",
        "parse var s w +5 s",
        "s = substr(s, 6)",
        "s = subword(s, 2)",
        "s = delword(s, 1, 1)",
    ] {
        for page in [None, Some(rexx_decimal::CodePage::Ibm1047)] {
            let source = format!(
                "s = copies('word ', 20000); do n = 0 while words(s) > 0; {step}; end; exit n"
            );
            let program = Program::parse(Context::default().with_code_page(page), source).unwrap();
            let allocations = allocation_counter::measure(|| {
                assert_eq!(program.run(&[], &mut Vec::new()), Ok(Some(20_000.into())));
            });
            // Copies would take a thousand million bytes. Each probe for free memory takes 4 MB.
            assert!(allocations.bytes_total < 50_000_000, "{step}: {allocations:?}");
        }
    }
}
