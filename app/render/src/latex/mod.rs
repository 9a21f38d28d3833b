//! Documents as LaTeX that stays inside the margins.
//!
//! Formulas are inline mathematics in ragged paragraphs, so that they break at their signs.
//! Tables and matrices are measured by their plain text, and split into bands when too wide.

pub(super) mod escape;

use std::ops::Range;

use gflab_algebra::trace::{Cell, Layout, Phrase};
use gflab_algebra::{Matrix, Symbol, math};
use unicode_width::UnicodeWidthStr;

use super::columns::{Column, ColumnFit, natural_widths};
use super::inline::{Dialect, Inline};
use super::{Block, Document, Grid, Style, outline, steps};

const PREAMBLE: &str = r"\documentclass[10pt,a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,array}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex plus 0.3ex}
\renewenvironment{quote}{\list{}{\topsep=0pt\partopsep=0pt\parsep=0.3ex}\item\relax}{\endlist}
\raggedbottom
";

/// How many characters of mathematics surely fit in a line of the page above.
const LINE: usize = 76;
/// How many rows of a matrix surely fit on the page.
const MAX_MATRIX_HEIGHT: usize = 40;
/// A table is cut into parts of this many lines, between which a page may end. A `longtable` would
/// need a second run to get its widths right.
const MAX_WHOLE_TABLE: usize = 20;

pub(super) fn file(style: &Style, document: &Document) -> String {
    let tikz = if document.figures().is_empty() { "" } else { "\\usepackage{tikz}\n" };
    let body = fragment(style, document);
    format!("{PREAMBLE}{tikz}\\begin{{document}}\n{body}\\mbox{{}}\n\\end{{document}}\n")
}

/// Needs the packages amsmath, amssymb and array, and tikz if it has a figure.
pub(super) fn fragment(style: &Style, document: &Document) -> String {
    format!("\\begingroup\\raggedright\n\n{}\\endgroup\n", blocks(style, &document.blocks))
}

fn blocks(style: &Style, blocks: &[Block]) -> String {
    let tex = Inline::new(style, Dialect::Latex);
    let are_formulas =
        |a: &Block, b: &Block| matches!((a, b), (Block::Formula(_), Block::Formula(_)));
    let run = |run: &[Block]| match run {
        [only] => block(tex, only),
        _ => display(run.iter().filter_map(|block| match block {
            Block::Formula(formula) => Some(tex.phrase(formula)),
            _ => None,
        })),
    };
    blocks.chunk_by(are_formulas).map(|blocks| run(blocks) + "\n").collect()
}

/// Formulas, set in from the margin, one to a line.
fn display(formulas: impl IntoIterator<Item = String>) -> String {
    // A product of bracketed factors has no sign to break at.
    let lines: Vec<_> =
        formulas.into_iter().map(|formula| formula.replace(")(", ")\\allowbreak(")).collect();
    format!("\\begin{{quote}}\n{}\n\\end{{quote}}\n", lines.join("\\par\n"))
}

fn block(tex: Inline<'_>, block: &Block) -> String {
    let heading = |command: &str, text: &Phrase| match tex.phrase(text) {
        text if text.contains("\\(") => format!("\\{command}*{{\\boldmath {text}}}\n"),
        text => format!("\\{command}*{{{text}}}\n"),
    };
    match block {
        Block::Title(title) => heading("section", title),
        Block::Heading(text) => heading("subsection", text),
        Block::Subheading(text) => heading("subsubsection", text),
        Block::Paragraph(prose) => tex.phrase(prose) + "\n",
        Block::Prose(prose) => format!("\\bigskip\n{}\n", escape::prose(prose)),
        Block::Formula(formula) => display([tex.phrase(formula)]),
        Block::Note(note) => format!("\\textit{{{}}}\n", tex.phrase(note)),
        Block::Value { name, cell: Cell::Matrix(own), remark } if !own.is_empty() => {
            let remark = remark
                .as_ref()
                .map(|remark| format!("{{\\centering\\small {}\\par}}\n", tex.phrase(remark)));
            matrix(tex, name.as_ref(), own) + &remark.unwrap_or_default()
        }
        Block::Value { name, cell, remark } => {
            let name = name.as_ref().map(|name| format!("{} = ", tex.phrase(name)));
            let remark = remark.as_ref().map(|remark| format!("\\quad {}", tex.phrase(remark)));
            display([name.unwrap_or_default() + &tex.cell(cell) + &remark.unwrap_or_default()])
        }
        Block::Facts(facts) => display(facts.iter().map(|(label, value)| {
            format!("\\textit{{{}}}: {}", tex.phrase(label), tex.cell(value))
        })),
        Block::Table(grid) => table(tex, grid),
        Block::Figure(own) => crate::figure::latex(tex, own),
        Block::Statement(source) => {
            let line = |line| {
                format!(
                    "\\(\\triangleright\\) \\texttt{{{}}}\\par\\nopagebreak\n",
                    escape::prose(line)
                )
            };
            source.lines().map(line).collect()
        }
        Block::Steps(trace) => blocks(tex.style, &steps::document(tex.style, trace).blocks),
        Block::Outline(trace) => blocks(tex.style, &outline::document(tex.style, trace).blocks),
        Block::Blanks(labels) => {
            let blanks: Vec<_> =
                labels.iter().map(|label| format!("{}~\\hrulefill", tex.phrase(label))).collect();
            format!(
                "\\medskip\\makebox[\\linewidth]{{{}}}\\par\\medskip\n",
                blanks.join("\\qquad ")
            )
        }
        Block::PageBreak => "\\newpage\n".into(),
        Block::Styled(own, part) => blocks(own, &part.blocks),
    }
}

/// The part of the line that this many characters take.
fn share(characters: usize) -> String {
    format!("{:.3}\\linewidth", characters as f64 / LINE as f64)
}

/// Measures in Unicode, whatever the terminal's character set.
fn plain(style: &Style) -> Inline<'_> {
    Inline::new(style, Dialect::Unicode)
}

fn table(tex: Inline<'_>, grid: &Grid) -> String {
    let natural = natural_widths(&grid.written(|cell| plain(tex.style).cell(cell)));
    let rows = grid.written(|cell| tex.cell(cell));
    let is_division = grid.layout == Layout::LongDivision;
    let mut out = String::new();
    for band in (ColumnFit { max_width: LINE - 2, gap: 2, has_labels: true }).bands(&natural) {
        let lines_of = |column: &Column| natural[column.index].div_ceil(column.width.max(1));
        let rows_in_part =
            (MAX_WHOLE_TABLE / band.iter().map(lines_of).max().unwrap_or(1).max(1)).max(1);
        // The parts of a long table line up if their widths are fixed.
        let is_cut = rows.len() - 1 > rows_in_part;
        let spec = |column: &Column| match column.width < natural[column.index] || is_cut {
            true => format!(
                ">{{\\{}\\arraybackslash}}p{{{}}}",
                if is_division { "raggedleft" } else { "raggedright" },
                share(column.width)
            ),
            false => if is_division { "r" } else { "l" }.into(),
        };
        let line = |row: &[String]| {
            let cells: Vec<_> = band.iter().map(|column| row[column.index].as_str()).collect();
            format!("\\relax {} \\\\\n", cells.join(" & "))
        };
        let rule_under = |index: usize| {
            let spanned =
                if index == 0 { rows.get(2).unwrap_or(&rows[1]) } else { &rows[index + 1] };
            let filled = |column: &Column| column.index > 0 && !spanned[column.index].is_empty();
            let ends = band.iter().position(filled).zip(band.iter().rposition(filled));
            let ends = ends.filter(|_| grid.layout.rules_under(index));
            ends.map(|(first, last)| format!("\\cline{{{}-{}}}\n", first + 1, last + 1))
                .unwrap_or_default()
        };
        let spacing = if is_division { "2pt" } else { "5pt" };
        let frame = if is_division { "" } else { "\\hline\n" };
        let head = if grid.has_headings() {
            format!("{}\\hline\n", line(&rows[0]))
        } else {
            String::new()
        };
        let specs: String = band.iter().map(spec).collect();
        let count = rows.len() - 1;
        for start in (0..count.max(1)).step_by(rows_in_part) {
            let body: String = (start..count.min(start + rows_in_part))
                .map(|index| line(&rows[index + 1]) + &rule_under(index))
                .collect();
            out += &format!(
                "{{\\centering\\renewcommand{{\\arraystretch}}{{1.2}}\\setlength{{\\tabcolsep}}{{{spacing}}}\n"
            );
            out += &format!(
                "\\begin{{tabular}}{{{specs}}}\n{frame}{head}{body}{frame}\\end{{tabular}}\\par}}\n"
            );
        }
    }
    out
}

fn entry_widths(style: &Style, matrix: &Matrix) -> Vec<usize> {
    let entry = |entry: &Symbol| plain(style).symbol(matrix.field(), entry);
    natural_widths(&matrix.rows().map(|row| row.iter().map(entry).collect()).collect::<Vec<_>>())
}

/// Whether a matrix is small enough to stand inside a formula.
pub(super) fn fits_in_a_line(style: &Style, matrix: &Matrix) -> bool {
    let width = || entry_widths(style, matrix).iter().map(|width| width + 1).sum::<usize>();
    (1..=8).contains(&matrix.height()) && (1..=LINE / 2).contains(&width())
}

/// Part of a matrix, as an array: `bmatrix` stops at ten columns.
pub(super) fn bracketed_array(
    tex: Inline<'_>,
    matrix: &Matrix,
    rows: Range<usize>,
    columns: Range<usize>,
) -> String {
    let line = |row| {
        let row = matrix.row(row);
        let entries =
            row[columns.clone()].iter().map(|entry| tex.math().symbol(matrix.field(), entry));
        entries.collect::<Vec<_>>().join(" & ")
    };
    let body = rows.map(line).collect::<Vec<_>>().join(" \\\\\n");
    let columns = columns.len();
    format!(
        "{{\\setlength{{\\arraycolsep}}{{3pt}}\\left[\\begin{{array}}{{*{{{columns}}}{{c}}}}\n{body}\n\\end{{array}}\\right]}}"
    )
}

/// A matrix on lines of its own, in as many pieces as the page needs.
fn matrix(tex: Inline<'_>, name: Option<&Phrase>, matrix: &Matrix) -> String {
    let widths = entry_widths(tex.style, matrix);
    let fit = ColumnFit { max_width: LINE - 4, gap: 1, has_labels: false };
    let bands = fit.bands(&widths);
    if bands.iter().flatten().any(|column| column.width < widths[column.index]) {
        // Entries too long to line up can only be listed.
        let list = Block::Formula(math!("{}", matrix));
        return name.map(|name| block(tex, &Block::Formula(name.clone()))).unwrap_or_default()
            + &block(tex, &list);
    }
    let is_whole = bands.len() == 1 && matrix.height() <= MAX_MATRIX_HEIGHT;
    let width: usize = widths.iter().map(|width| width + 1).sum();
    let beside = name.filter(|name| {
        is_whole && plain(tex.style).phrase(name).width() + 3 + width <= fit.max_width
    });
    let mut out = match name.filter(|_| beside.is_none()) {
        Some(name) => block(tex, &Block::Formula(math!("{} =", name))),
        None => String::new(),
    };
    let lead = beside.map(|name| format!("{} = ", tex.math().phrase(name))).unwrap_or_default();
    for top in (0..matrix.height()).step_by(MAX_MATRIX_HEIGHT) {
        for band in &bands {
            let rows = top..matrix.height().min(top + MAX_MATRIX_HEIGHT);
            let columns = band[0].index..band[0].index + band.len();
            if !is_whole {
                let [r, c] =
                    [&rows, &columns].map(|range| format!("{}--{}", range.start + 1, range.end));
                out += &format!("{{\\small Rows {r}, columns {c}:\\par}}\\nopagebreak\n");
            }
            out += &format!(
                "{{\\centering\\({lead}{}\\)\\par}}\n",
                bracketed_array(tex, matrix, rows, columns)
            );
        }
    }
    out
}
