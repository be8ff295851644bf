//! GNU dc's behaviour as recorded, for machines that lack it.

use pretty_assertions::assert_eq;
use rexx_decimal::calculators::Dc;

use super::{Behaviour, Route, console_with};

#[test]
fn recorded_programs_behave_as_in_gnu_dc() {
    let rows = include_str!("recorded.tsv").lines();
    for row in rows.filter(|row| !row.starts_with('#')) {
        let mut fields = row.split('\t');
        let mut field = || fields.next().unwrap_or_default().to_owned();
        let (name, program) = (field(), field().replace("\\n", "\n"));
        let expected =
            Behaviour { status: field().parse().unwrap(), output: field(), errors: field() };
        let mut routes = Route::ALL.into_iter();
        let route = routes.find(|route| format!("{route:?}") == name).unwrap();
        let mut console = console_with(route.standard_input(&program, "4 5*p\n"));
        let outcome = route.run(&mut Dc::new(), &program, &mut console);
        assert_eq!(route.behaviour(outcome, &console), expected, "{row}");
    }
}
