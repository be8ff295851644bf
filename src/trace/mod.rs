//! Steps of an explanation, and the observer through which the engine reports them.

mod observer;
mod step;

pub(crate) use observer::{AnyObserver, Observer};
pub use step::Step;
