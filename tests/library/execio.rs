//! Records, EXECIO and the data stack. The expected values follow the TSO/E REXX Reference and
//! User's Guide; no mainframe was run.

use std::io::Cursor;

use pretty_assertions::assert_eq;
use rexx_decimal::program::{File, Format, Notice, NoticeKind, Program, Stream, World};
use rexx_decimal::{CodePage, Context, Dialect, Error};

/// It has the input IN, the output OUT, and BOTH, all in one format.
struct Job {
    output: Vec<u8>,
    notices: Vec<Notice>,
    files: [File; 3],
}

impl World for Job {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        self.output.write(stream, bytes)
    }

    fn file(&mut self, name: &[u8]) -> Option<&mut File> {
        let index = [&b"IN"[..], b"OUT", b"BOTH"]
            .iter()
            .position(|known| name.eq_ignore_ascii_case(known))?;
        Some(&mut self.files[index])
    }

    fn notice(&mut self, notice: Notice) {
        self.notices.push(notice);
    }
}

impl Job {
    fn run(context: Context, format: Format, input: &[u8], source: &str) -> Self {
        let (new, scratch) = (|| File::new("data", format), || Cursor::new(Vec::new()));
        let input = || new().with_input(Cursor::new(input.to_vec())).unwrap();
        let files = [input(), new().with_output(scratch()), input().with_output(scratch())];
        let mut job = Self { output: Vec::new(), notices: Vec::new(), files };
        if let Err(error) = Program::parse(context, source).unwrap().run(&[], &mut job) {
            job.output.extend(error.to_string().bytes());
        }
        job
    }

    fn on_text(source: &str) -> Self {
        Self::run(Context::default(), Format::Text, b"a\nb\nc\nd\n", source)
    }

    fn said(&self) -> String {
        String::from_utf8_lossy(&self.output).trim_end().replace('\n', "|")
    }

    /// What OUT holds, or else BOTH.
    fn written(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.files[if self.files[1].is_written() { 1 } else { 2 }].copy_to(&mut bytes).unwrap();
        bytes
    }

    fn kinds(&self) -> Vec<NoticeKind> {
        self.notices.iter().map(Notice::kind).collect()
    }
}

fn fixed(length: u16) -> Format {
    Format::Fixed(length.try_into().unwrap())
}

const DRAIN: &str = "; s = rc; do queued(); parse pull x; s = s x; end; say s";

#[test]
fn diskr_puts_records_on_the_stack() {
    for (commands, expected) in [
        ("'EXECIO * DISKR IN'", "0 a b c d"),
        ("'execio 2 diskr in (lifo'", "0 b a"),
        ("queue 0; 'EXECIO 1 DISKR IN (FIFO)'", "0 0 a"),
        ("'EXECIO 4 DISKR IN'", "0 a b c d"),
        ("'EXECIO 5 DISKR IN'", "2 a b c d"),
        ("'EXECIO * DISKR IN 3'", "0 c d"),
        ("'EXECIO 1 DISKR IN 9'", "2"),
        ("'EXECIO 1 DISKR IN 3'; 'EXECIO 1 DISKR IN 2'; 'EXECIO 1 DISKR IN 0'", "0 c b c"),
        ("'EXECIO 0 DISKR IN 4 (OPEN'; 'EXECIO 1 DISKR IN'", "0 d"),
        ("'EXECIO 2 DISKR IN (SKIP'; 'EXECIO 1 DISKR IN'", "0 c"),
        ("'EXECIO * DISKR IN (SKIP'; 'EXECIO 1 DISKR IN'", "2"),
        ("'EXECIO 1 DISKR IN(FINIS'; 'EXECIO 1 DISKR IN'", "0 a a"),
        ("'EXECIO 1 DISKR IN'; 'EXECIO 0 DISKR IN (FINIS'; 'EXECIO 1 DISKRU IN'", "0 a a"),
        ("address mvs 'EXECIO 1 DISKR IN'; address tso; 'EXECIO 1 DISKR IN'", "0 a b"),
    ] {
        let job = Job::on_text(&format!("{commands}{DRAIN}"));
        assert_eq!((job.said().as_str(), job.kinds()), (expected, vec![]), "{commands}");
    }
}

#[test]
fn diskr_fills_numbered_variables() {
    for (source, expected) in [
        ("'EXECIO * DISKR IN (STEM r. FINIS'; say r.0 r.1 r.4 r.5 queued()", "4 a d R.5 0"),
        ("'EXECIO 9 DISKR IN 4 (FINIS STEM R.'; say rc r.0 r.1", "2 1 d"),
        ("'EXECIO 2 DISKR IN (STEM V'; say v0 v1 v2", "2 a b"),
        ("'EXECIO 1 DISKR IN (STEM T.X.'; 'EXECIO 1 DISKR IN (STEM T.Y'; say t.x.1 t.y1", "a b"),
        (
            "call p; say r.1 q.1; exit; p: procedure expose r.; 'EXECIO 1 DISKR IN (STEM R.'; 'EXECIO 1 DISKR IN (STEM Q.'; return",
            "a Q.1",
        ),
    ] {
        assert_eq!(Job::on_text(source).said(), expected, "{source}");
    }
}

#[test]
fn diskw_ends_at_its_count_an_empty_line_or_a_dry_stack() {
    for (source, said, written) in [
        ("queue 1; queue ''; queue 3; 'EXECIO * DISKW OUT'", "0 3", "1\n"),
        ("queue 1; queue ' '; 'EXECIO * DISKW OUT'", "0", "1\n \n"),
        ("queue 1; queue ''; queue 3; 'EXECIO 2 DISKW OUT'", "0 3", "1\n\n"),
        ("queue 1; 'EXECIO 5 DISKW OUT (FINIS'", "0", "1\n"),
        ("s.1 = 1; s.2 = 2; s.4 = 4; 'EXECIO * DISKW OUT (STEM S.'", "0", "1\n2\n"),
        ("s. = ''; s.1 = 1; 'EXECIO * DISKW OUT (STEM S.'", "0", "1\n"),
        ("signal on novalue; s.1 = ''; 'EXECIO 2 DISKW OUT (STEM S.'", "0", "\nS.2\n"),
        (
            "queue 1; 'EXECIO 1 DISKW OUT (FINIS'; 'EXECIO * DISKR OUT (FINIS'; 'EXECIO 0 DISKW OUT (OPEN'",
            "0 1",
            "",
        ),
        (
            "'ALLOC F(BOTH) DA(X.Y(Z)) MOD'; queue 5; 'EXECIO 1 DISKW BOTH'; 'FREE FI(in,both)'",
            "0",
            "a\nb\nc\nd\n5\n",
        ),
        (
            "\"ALLOCATE DA('A.B(F)') DDNAME(both) SHR REUSE\"; queue 5; 'EXECIO 1 DISKW BOTH'",
            "0",
            "5\n",
        ),
    ] {
        let mut job = Job::on_text(&format!("{source}{DRAIN}"));
        assert_eq!((job.said().as_str(), job.kinds()), (said, vec![]), "{source}");
        assert_eq!(job.written(), written.as_bytes(), "{source}");
    }
    assert!(!Job::on_text("'EXECIO 0 DISKW OUT (FINIS'").files[1].is_written());
}

#[test]
fn what_may_lose_data_gets_a_warning() {
    for (source, said, written) in [
        ("push 'abcd'; 'EXECIO 1 DISKW OUT'", "1", "abc"),
        ("do i = 1 to 2; push i; 'EXECIO 1 DISKW OUT (FINIS'; end", "0", "2  "),
        ("call lineout 'out', 1; call lineout 'out'; push 2; 'EXECIO 1 DISKW OUT'", "0", "2  "),
        ("s.0 = 3; s.1 = 1; s.2 = ''; s.3 = 3; 'EXECIO * DISKW OUT (STEM S.'", "0", "1  "),
        ("'EXECIO 1 DISKR BOTH'; 'EXECIO 1 DISKW BOTH'", "20 xyz", "xyz"),
        ("'EXECIO 0 DISKW OUT (OPEN'; 'EXECIO 1 DISKR OUT'", "20", ""),
        ("'EXECIO 1 DISKRU BOTH'; push 1; 'EXECIO 2 DISKW BOTH'", "20 1 xyz", "xyz"),
        (
            "'EXECIO 1 DISKRU BOTH'; push 1; 'EXECIO 1 DISKW BOTH'; 'EXECIO 1 DISKW BOTH'",
            "20 xyz",
            "1  ",
        ),
    ] {
        let mut job = Job::run(Context::default(), fixed(3), b"xyz", &format!("{source}{DRAIN}"));
        assert_eq!(
            (job.said().as_str(), job.kinds()),
            (said, vec![NoticeKind::Warning]),
            "{source}"
        );
        assert_eq!(job.written(), written.as_bytes(), "{source}");
    }
    assert_eq!(Job::on_text("push '120A'x; 'EXECIO 1 DISKW OUT'").kinds(), [NoticeKind::Warning]);
}

#[test]
fn a_faulty_execio_gives_20_and_a_doubt() {
    for operands in [
        "",
        "x DISKR IN",
        "-1 DISKR IN",
        "1 READ IN",
        "1 DISKR",
        "1 DISKR IN A",
        "1 DISKW OUT 1",
        "1 DISKR IN 1 FINIS",
        "1 DISKR IN (STEM",
        "1 DISKR IN (STEM 1.",
        "1 DISKR IN (LIFO STEM A.",
        "1 DISKW OUT (SKIP",
        "1 DISKR IN (VAR X",
        "99999999999999999999 DISKR IN",
    ] {
        let job = Job::on_text(&format!("'EXECIO {operands}'{DRAIN}"));
        assert_eq!(
            (job.said().as_str(), job.kinds()),
            ("20", vec![NoticeKind::Doubt]),
            "{operands}"
        );
    }
}

#[test]
fn diskru_rewrites_a_record_in_the_output() {
    let source = "'EXECIO 2 DISKRU BOTH (STEM R.'; r.1 = 'X'; 'EXECIO 1 DISKW BOTH (STEM R. FINIS'
        'EXECIO * DISKR BOTH'";
    let mut job = Job::run(
        Context::default(),
        Format::Variable,
        b"\0\x05\0\0a\0\x06\0\0bb\0\x04\0\0",
        source,
    );
    assert_eq!(job.written(), b"\0\x05\0\0a\0\x06\0\0X \0\x04\0\0");
}

#[test]
fn binary_records_keep_every_byte_in_every_page() {
    let all: Vec<u8> = (0..=255).collect();
    let variable = [&[0, 4, 0, 0, 1, 4, 0, 0][..], &all].concat();
    let hex: String = all.iter().map(|byte| format!("{byte:02X}")).collect();
    let copies = [
        "'EXECIO * DISKR IN (STEM R.'; 'EXECIO' r.0 'DISKW OUT (STEM R.'; n = r.0; say c2x(r.n)",
        "do while lines('in') > 0; r = linein('in'); call lineout 'out', r; end; say c2x(r)",
        "r = charin('in', , chars('in')); call charout 'out', r; say c2x(right(r, 256))",
    ];
    for page in CodePage::ALL.iter().copied().map(Some).chain([None]) {
        for (format, input) in [(fixed(256), &all), (Format::Variable, &variable)] {
            for source in copies {
                let mut job =
                    Job::run(Context::default().with_code_page(page), format, input, source);
                assert_eq!((job.said(), &job.written()), (hex.clone(), input), "{page:?} {source}");
            }
        }
    }
}

#[test]
fn a_code_page_pads_with_its_blank_and_counts_the_characters_of_text() {
    let context = Context::default().with_code_page(Some(CodePage::Ibm037));
    assert_eq!(
        Job::run(context, fixed(2), b"", "push 'A'; 'EXECIO 1 DISKW OUT'").written(),
        [0xC1, 0x40]
    );
    let source = "say chars('in') charin('in', 2, 2) chars('in') c2x(linein('in', 2))";
    assert_eq!(Job::run(context, Format::Text, "aéü\n¢\n".as_bytes(), source).said(), "6 éü 3 4A");
}

#[test]
fn text_under_a_code_page_is_overwritten_by_whole_characters() {
    let context = Context::default().with_code_page(Some(CodePage::Ibm037));
    for (call, is_done, written) in [
        ("charout 'both', 'ü', 2", true, "éüé"),
        ("charout 'both', 'ab', 2", true, "éab"),
        ("charout 'both', 'a', 1", false, "ééé"),
        ("lineout 'both', 'a', 1", false, "ééé"),
    ] {
        let mut job = Job::run(context, Format::Text, "ééé".as_bytes(), &format!("call {call}"));
        assert_eq!((job.said().is_empty(), job.written()), (is_done, written.into()), "{call}");
    }
}

#[test]
fn one_name_cannot_stand_for_two_data_sets() {
    let kinds = |second| {
        Job::on_text(&format!("'ALLOC F(IN) DA(A.B)'; 'FREE F(IN)'; 'ALLOC DSN({second}) DD(IN)'"))
            .kinds()
    };
    assert_eq!(["a.b", "A.C"].map(kinds), [vec![], vec![NoticeKind::Doubt]]);
}

#[test]
fn linein_gives_the_rest_of_a_record() {
    let source = "say c2x(charin('in', , 5)) lines('in') linein('in') lines('in') linein('in')";
    let job = Job::run(Context::default(), Format::Variable, b"\0\x06\0\0ab\0\x05\0\0c", source);
    assert_eq!(job.said(), "0006000061 2 b 1 c");
}

#[test]
fn a_damaged_file_is_refused_with_the_offset() {
    for (format, bytes, cause) in [
        (
            fixed(4),
            &b"0123456789"[..],
            "its length, 10, is no multiple of 4: the record at offset 8 has only 2 of its bytes",
        ),
        (
            Format::Variable,
            b"\0\x05\0\0a\0\x05",
            "the file ends within the descriptor word at offset 5",
        ),
        (
            Format::Variable,
            b"\0\x04\0\0\0\x03\0\0",
            "the descriptor word at offset 4, '00030000'x, is bad: its length is below 4",
        ),
        (
            Format::Variable,
            b"\0\x05\x01\0a",
            "the descriptor word at offset 0, '00050100'x, is bad: it does not end in two bytes of zero",
        ),
        (
            Format::Variable,
            b"\x80\0\0\0",
            "the descriptor word at offset 0, '80000000'x, is bad: its length is above 32760",
        ),
        (
            Format::Variable,
            b"\0\x06\0\0a",
            "the descriptor word at offset 0, '00060000'x, is bad: its record goes past the end of the file",
        ),
    ] {
        let error = File::new("data", format).with_input(Cursor::new(bytes)).unwrap_err();
        assert_eq!(error.message(), format!("data: {cause}"));
    }
    let mut job = Job::run(Context::default(), fixed(4), b"", "call charout 'out', 'abcde'");
    assert!(job.files[1].copy_to(&mut Vec::new()).unwrap_err().to_string().contains("offset 4"));
}

#[test]
fn what_is_not_provided_is_an_error_that_no_trap_catches() {
    for (clause, message) in [
        ("'EXECIO 1 DISKR OTHER'", "no input is bound to the name 'OTHER'"),
        ("'EXECIO 1 DISKR OUT'", "no input is bound to the name 'OUT'"),
        ("'EXECIO 1 DISKRU IN'; 'EXECIO 1 DISKW IN'", "no output is bound to the name 'IN'"),
        ("call lineout 'in', 1", "no output is bound to the name 'in'"),
        ("say linein('a.txt')", "no input is bound to the name 'a.txt'"),
        ("'FREE F(IN OTHER)'", "no file is bound to the name 'OTHER'"),
        (
            "'ALLOC DA(A.B) SHR'",
            "'ALLOC DA(A.B) SHR' is a command for the host system, and is not run here",
        ),
        (
            "address ispexec 'MAKEBUF'",
            "'MAKEBUF' is a command for the environment 'ISPEXEC', and is not run here",
        ),
        ("say stream('in', 'c', 'lock')", "the command 'lock' of STREAM is not run here"),
        (
            "say charin()",
            "CHARIN cannot be used on this standard stream here, only on a named file",
        ),
        (
            "s. = 0; 'EXECIO * DISKW OUT (STEM S.'",
            "'S.' has a value for every tail, so EXECIO * would not end; give it a count",
        ),
    ] {
        let source = format!(
            "signal on syntax; call on error; call on failure; {clause}; syntax: error: failure: exit"
        );
        assert_eq!(Job::on_text(&source).said(), format!("error 48.1: {message}"));
    }
}

#[test]
fn the_stack_has_buffers_and_can_be_put_aside() {
    for (commands, expected) in [
        ("queue 'a'; 'MAKEBUF'; queue 'b'; push 'c'; queue 'd'", "1 c b d a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; 'MAKEBUF'; push 'c'; 'DROPBUF'", "0 b a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; 'MAKEBUF'; push 'c'; 'DROPBUF 1'; 'QBUF'", "0 a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; 'DROPBUF 0'", "0"),
        ("'MAKEBUF'; 'DROPBUF 2'", "2"),
        ("'MAKEBUF'; 'DROPBUF x'", "1"),
        ("push 'a'; 'QELEM'", "0 a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; push 'c'; 'QELEM'", "2 c b a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; pull; 'QBUF'", "1 a"),
        ("push 'a'; 'MAKEBUF'; push 'b'; pull; pull; 'QBUF'", "0"),
        ("push 'a'; 'MAKEBUF'; 'NEWSTACK'; push 'b'; 'QSTACK'", "2 b"),
        ("push 'a'; 'MAKEBUF'; 'NEWSTACK'; push 'b'; 'DELSTACK'; 'QBUF'", "1 a"),
        ("push 'a'; 'DELSTACK'; 'QSTACK'", "1"),
    ] {
        assert_eq!(Job::on_text(&format!("{commands}{DRAIN}")).said(), expected, "{commands}");
    }
}

#[test]
fn a_return_code_raises_error_or_failure() {
    let traps = "
        exit
        error: failure: say rc sigl condition('C') condition('I') condition('S') condition('D')
        'EXECIO 1 DISKR IN 9'; return 5";
    for (source, expected) in [
        ("call on error; 'EXECIO 1 DISKR IN'; say 'on'", "on"),
        (
            "call on error; do 2; 'EXECIO 5 DISKR IN'; end; say result",
            "2 1 ERROR CALL DELAY EXECIO 5 DISKR IN|2 1 ERROR CALL DELAY EXECIO 5 DISKR IN|RESULT",
        ),
        (
            "signal on error; 'EXECIO 5 DISKR IN'; say 'on'",
            "2 1 ERROR SIGNAL OFF EXECIO 5 DISKR IN",
        ),
        ("call on error; call off error; 'EXECIO 5 DISKR IN'; say 'on'", "on"),
        ("call on error; interpret \"'QSTACK'; say 'on'\"", "1 1 ERROR CALL DELAY QSTACK|on"),
        (
            "call on failure; address mvs 'FREE F(IN)'; say 'on'",
            "-3 1 FAILURE CALL DELAY FREE F(IN)|on",
        ),
        ("call on error; address mvs 'FREE F(IN)'", "-3 1 ERROR CALL DELAY FREE F(IN)"),
    ] {
        assert_eq!(Job::on_text(&format!("{source}{traps}")).said(), expected, "{source}");
    }
}

#[test]
fn msg_and_outtrap_keep_their_settings() {
    let source =
        "say msg('off') msg() outtrap() outtrap('line.', '*') line.0 outtrap() outtrap('off')";
    assert_eq!(Job::on_text(source).said(), "ON OFF OFF LINE. 0 LINE. OFF");
}

#[test]
fn another_interpreter_refuses_the_commands_but_they_run() {
    let source = "'ALLOC F(IN)'; 'NEWSTACK'; 'EXECIO 1 DISKR IN'; say queued() msg()";
    for dialect in [Dialect::Ansi, Dialect::OoRexx, Dialect::Regina] {
        let job = Job::run(Context::new(dialect), Format::Text, b"a", source);
        assert_eq!((job.said().as_str(), job.kinds()), ("1 ON", vec![NoticeKind::Refusal; 4]));
    }
}

#[test]
fn diskw_starts_a_new_record_after_a_line_that_has_no_end() {
    for (source, written) in [
        ("'ALLOC F(BOTH) MOD'; queue 'new'; 'EXECIO 1 DISKW BOTH'", "last\nnew\n"),
        (
            "queue 1; queue 2; 'EXECIO 1 DISKW OUT'; call charout 'OUT', 0; 'EXECIO 1 DISKW OUT'",
            "1\n0\n2\n",
        ),
    ] {
        let mut job = Job::run(Context::default(), Format::Text, b"last", source);
        assert_eq!(job.written(), written.as_bytes(), "{source}");
    }
}
