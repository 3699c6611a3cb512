//! The papers' own truncated formulas, corrected.
