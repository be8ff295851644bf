mod operators;
mod syntax;
mod types;

use rexx_decimal::calculators::Archetype;

#[track_caller]
fn check(table: &str) {
    crate::check_table(table, |text| Archetype::new().eval(text).map(|value| value.to_string()));
}
