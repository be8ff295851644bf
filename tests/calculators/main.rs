//! The dc, rpn, script and Archetype calculators, through their public interface.

#![cfg(feature = "calculators")]

mod dc;
