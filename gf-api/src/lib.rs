//! The stable interface between gflab and its code-family plugins.
