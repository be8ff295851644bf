//! How our own time grows with the digits.

use crate::cell::{Cell, Operands, Operation};
use crate::peers;

pub fn report(operations: &[Operation]) {
    println!("\nOur time for ten times the digits:\n");
    println!("| | 100,000 to 1,000,000 | 1,000,000 to 10,000,000 |\n|---|--:|--:|");
    for &operation in operations {
        let cells = [100_000, 1_000_000, 10_000_000]
            .map(|digits| Cell::new(operation, Operands::Full, digits));
        let mut sizes = cells.each_ref().map(peers::ours);
        for _ in 0..5 {
            // Twice, so that each size is also timed with warm caches.
            sizes.iter_mut().for_each(|size| (0..2).for_each(|_| size.take_turn()));
        }
        println!(
            "| {operation} | {:.1} | {:.1} |",
            sizes[1].best / sizes[0].best,
            sizes[2].best / sizes[1].best
        );
    }
}
