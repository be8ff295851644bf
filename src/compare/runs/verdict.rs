//! From a finished race to its verdict: the same, differs, or cannot tell.

use super::findings::Summary;
use super::lane::{Lane, State};
use super::race::Race;
use crate::compare::side::Side;
use crate::error::{Error, ErrorCode};
use crate::program::{Notice, NoticeKind};

/// `unread` has the sides that could not parse the program, and so took no part in the race.
pub(super) fn summary(
    mut race: Race<'_, '_>,
    unread: Vec<(Side, Error)>,
    sides: &[Side],
) -> Result<Summary, Error> {
    let (mut endings, mut notices) = (Vec::new(), Vec::new());
    for lane in &mut race.lanes {
        endings.push(lane.state.entry(lane.side)?);
        notices.extend(lane.recorder.notices.drain(..).map(|notice| (lane.side, notice)));
    }
    let mut differs = race.differs();
    let has_causes = differs && !race.is_stopped;
    let runs = race
        .lanes
        .iter_mut()
        .filter(|_| has_causes)
        .map(Lane::past_run)
        .collect::<Result<_, _>>()?;
    let exits: Vec<_> = race.lanes.iter().filter_map(Lane::exit).collect();
    let exits_differ = exits.array_windows().any(|[one, other]| one != other);
    for (side, error) in unread {
        // `Program::load` gives this for syntax that the interpreter may have, and we do not.
        let state = if error.code() == ErrorCode::SYSTEM_FAILURE {
            let span = error.span().unwrap_or_default();
            notices.push((side, Notice::new(NoticeKind::Doubt, error.message(), span)));
            State::Withdrawn(error)
        } else {
            State::Failed(error)
        };
        // To refuse a program is the same as to fail in it before it has written anything.
        differs |= !state.is_withdrawn()
            && (race.lines > 0 || race.files.iter().any(|file| file.records > 0));
        for lane in &race.lanes {
            differs |= !state.agrees_with(&lane.state)?;
        }
        endings.push(state.entry(side)?);
    }
    endings.sort_by_key(|entry| sides.iter().position(|&side| side == entry.side));
    let Race { lines, different_lines, files, .. } = race;
    let mut summary =
        Summary { endings, differs, notices, lines, different_lines, files, exits_differ, runs };
    summary.differs |= summary.has(NoticeKind::Refusal);
    Ok(summary)
}
