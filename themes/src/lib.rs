//! The bundled colour themes. Internal to gflab.
