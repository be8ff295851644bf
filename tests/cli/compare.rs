use pretty_assertions::assert_eq;

use crate::{Folder, Ran, run};

#[test]
fn an_expression_gets_a_table_and_the_status_of_diff() {
    run(&["compare", "1/30000000"]).assert(
        1,
        "classic  0.0000000333333333\nansi     3.33333333E-8\noorexx   0.0000000333333333\n",
        "",
    );
    assert_eq!(
        run(&["compare", "-d", "3", "-2/3"]),
        Ran::clean("classic  -0.667\nansi     -0.667\noorexx   -0.667\n")
    );
}

#[test]
fn a_file_gets_its_differing_lines_and_a_count() {
    let folder =
        Folder::with(&[("a.rexx", "dialect ansi\nx = 1 + 1e-20\n1 + 1\nsay x\n1/0\n--7\n")]);
    let expected = "\
a.rexx:4: say x
  classic  1.00000000
  ansi     1.00000000
  oorexx   1
a.rexx:6: --7
  classic  7
  ansi     7
  oorexx   (no result)
2 of 4 lines differ
";
    folder.run(&["compare", "-f", "a.rexx"]).assert(1, expected, "a.rexx:5 fails in every dialect");
    folder.run(&["compare", "a.rexx"]).assert(2, "", "use -f a.rexx");
}
