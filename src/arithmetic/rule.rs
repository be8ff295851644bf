//! What each operator's file provides.

use super::{Operation, Signed, Work};
use crate::error::Error;
use crate::number::Storable;
use crate::trace::Observer;

/// The rule of one operator, written once for every width.
pub(super) trait Rule: Copy {
    type Output;

    /// Applies the rule to operands that have not been cut or rounded yet. It may work in `result`,
    /// which is zero.
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        result: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Self::Output, Error>;
}
