//! Runs a side again: alone, or in step with another.

use super::Search;
use crate::compare::runs::fingerprint::{Digest, Ending, Fingerprint};
use crate::compare::runs::recorder::{Recorder, Sink};
use crate::compare::side::Side;
use crate::error::{Error, ErrorCode};
use crate::program::{Exchange, Flow, Purpose, Role, Runner, SiteId, Watch};
use crate::settings::{CodePage, Context};

pub(super) struct Rerun<'a> {
    /// `None` if it could not start.
    runner: Option<Runner>,
    ending: Option<Ending>,
    /// The error that it failed with, and the DIGITS that the program had set then.
    pub(super) failure: Option<(Error, u32)>,
    recorder: Recorder<'a, Tracked<'a>>,
    context: Context,
    outputs: &'a [String],
}

/// The output of a rerun, which stops once it cannot become the expected one.
struct Tracked<'a> {
    digest: Digest,
    expected: Option<&'a Fingerprint>,
}

impl Sink for Tracked<'_> {
    fn add(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.digest.add(bytes);
        Ok(())
    }

    fn has_enough(&self) -> bool {
        self.expected.is_some_and(|expected| self.digest.has_left(&expected.digest))
    }
}

impl<'a> Search<'a> {
    pub(super) fn code_page(self, side: Side) -> Option<CodePage> {
        self.setup.comparison.context(side).code_page()
    }

    pub(super) fn rerun<'b>(
        self,
        side: Side,
        exchange: Exchange,
        expected: Option<&'b Fingerprint>,
    ) -> Result<Rerun<'b>, Error>
    where
        'a: 'b,
    {
        let comparison = self.setup.comparison;
        let purpose =
            if matches!(exchange.role, Role::Alone) { Purpose::Run } else { Purpose::Probe };
        let (extra_digits, most_polls) = (side.extra_digits(), Some(self.most_polls));
        let watch = Watch { extra_digits, most_polls, exchange, ..Watch::default() };
        let runner =
            Runner::watched(&comparison.load(side)?, purpose, watch, &comparison.arguments).ok();
        Ok(Rerun {
            ending: runner.is_none().then_some(Ending::Stopped),
            failure: None,
            runner,
            recorder: Recorder::new(self.setup, Tracked { digest: Digest::default(), expected })?,
            context: comparison.context(side),
            outputs: &comparison.outputs,
        })
    }

    /// A leader and a follower, which have yet to start. Only the leader stops early.
    pub(super) fn pair<'b>(
        self,
        sides: [Side; 2],
        chosen: &[SiteId],
        expected: Option<&'b Fingerprint>,
    ) -> Result<[Rerun<'b>; 2], Error>
    where
        'a: 'b,
    {
        let pages = sides.map(|side| self.code_page(side));
        Ok([
            self.rerun(sides[0], Exchange::new(Role::Leader, chosen, pages[1]), expected)?,
            self.rerun(sides[1], Exchange::new(Role::Follower, chosen, pages[0]), None)?,
        ])
    }
}

impl Rerun<'_> {
    pub(super) fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.runner.as_mut()?.watch().exchange)
    }

    pub(super) fn is_over(&self) -> bool {
        self.ending.is_some()
    }

    /// Runs until it is over, or must wait for its partner. A halt that the host asks for is error 4.
    fn go_on(&mut self) -> Result<(), Error> {
        let (Some(runner), None) = (&mut self.runner, &self.ending) else { return Ok(()) };
        self.ending = match runner.run(&mut self.recorder) {
            Ok(Flow::Ended(value)) => Some(Ending::Ended(value)),
            Ok(_) => None,
            Err(error) if error.code() == ErrorCode::HALTED => Some(Ending::Stopped),
            Err(error) => {
                let (error, _) = self.failure.insert((error, runner.nominal_context().digits()));
                Some(Ending::Failed(error.code().number()))
            }
        };
        if self.recorder.is_halted {
            return Err(Error::new(ErrorCode::HALTED, "the search for causes was interrupted"));
        }
        self.recorder.check()
    }

    /// Runs both in turns, until neither can go on.
    pub(super) fn go_on_with(&mut self, partner: &mut Self) -> Result<(), Error> {
        loop {
            self.go_on()?;
            let has_sent = self.send_to(partner);
            partner.go_on()?;
            // The partner may just have made room.
            if !(has_sent | partner.send_to(self) | self.send_to(partner)) {
                return Ok(());
            }
        }
    }

    fn send_to(&mut self, partner: &mut Self) -> bool {
        self.exchange().zip(partner.exchange()).is_some_and(|(ours, theirs)| ours.send_to(theirs))
    }

    /// Runs the rest alone.
    pub(super) fn finish(mut self) -> Result<Fingerprint, Error> {
        if let Some(Exchange { role: role @ (Role::Leader | Role::Follower), .. }) = self.exchange()
        {
            *role = Role::Alone;
        }
        self.go_on()?;
        let digest = std::mem::take(&mut self.recorder.output.digest);
        let ending = self.ending.unwrap_or(Ending::Stopped);
        Fingerprint::new((digest, ending), self.outputs, &mut self.recorder, self.context)
    }
}
