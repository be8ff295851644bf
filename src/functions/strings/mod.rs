//! The string functions, a file for each family. They see only bytes: `call` reads their arguments
//! and makes their results, in the code page if there is one.

mod blanks;
mod call;

pub(super) mod bits;
pub(super) mod edit;
pub(super) mod layout;
pub(super) mod parts;
pub(super) mod search;
pub(super) mod translate;
pub(super) mod words;

pub(super) use call::{Outcome, StringCall};
