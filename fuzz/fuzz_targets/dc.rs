//! Any bytes are a dc program, which ends without a panic and leaves a calculator that works.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::Limits;
use rexx_decimal::calculators::{Dc, DcConsole, DcTranscript};

/// Ends endless loops by counting commands.
struct Impatient {
    transcript: DcTranscript,
    patience: u32,
}

impl DcConsole for Impatient {
    fn print(&mut self, _: &[u8]) {
        self.patience = self.patience.saturating_sub(1);
    }

    fn report(&mut self, message: &str) {
        assert!(!message.contains(char::is_control), "{message:?}");
    }

    fn read_line(&mut self) -> Option<Vec<u8>> {
        self.transcript.read_line()
    }

    fn should_stop(&mut self) -> bool {
        self.patience = self.patience.saturating_sub(1);
        self.patience == 0
    }
}

fuzz_target!(|program: &[u8]| {
    let console = || {
        let mut transcript = DcTranscript::default();
        transcript.input.extend(program);
        Impatient { transcript, patience: 1_000 }
    };
    let mut dc = Dc::with_limits(Limits::new().with_max_length(200));
    dc.run(program, &mut console());
    dc.run_input(&mut console());

    let mut transcript = DcTranscript::default();
    dc.run(b"c Ai Ao 0k 6 7*f", &mut transcript);
    assert_eq!(transcript.output, b"42\n");
});
