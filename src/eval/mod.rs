//! Evaluation: operators on values, the host's hooks, and the instructions that are arithmetic.

// rustdoc lists the methods of `Context` in this order.
mod expression;
mod on_values;

mod on_text;

mod numeric;

mod logical;

mod apply;
mod controlled_loop;
pub(crate) mod explain;
mod host;
mod integer_type;
mod interim;
mod machine;
mod short_cut;
mod text_order;
mod value_stack;
mod variables;

pub use controlled_loop::ControlledLoop;
pub use host::{Call, Host, LostDigits};
pub use logical::Condition;
pub use value_stack::ValueStack;
#[cfg(feature = "program")]
pub(crate) use {
    apply::{Applying, borrowed},
    interim::Finish,
    machine::{Operands, Slot, Slots},
};
