//! Parts that panes and overlays share.

mod editor;
mod form;
mod mistake_line;
mod scroll;
mod statement_line;
mod table;
mod tabs;

pub use editor::LineEditor;
pub use form::{Form, FormRow, Response};
pub use mistake_line::MistakeLine;
pub use scroll::Scroll;
pub use statement_line::StatementLine;
pub use table::{Cursor, Table, TableData};
pub use tabs::draw_tabs;
