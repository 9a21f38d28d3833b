//! Finite fields, polynomials and matrices. Internal to gflab.
