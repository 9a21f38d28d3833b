//! `eval`, `run` and `report`: statements without a terminal.

use std::path::Path;

use gflab_config::{FileKind, read_text, read_text_from, write_atomically};
use gflab_lang::functions::needs;
use gflab_lang::{
    Document, Effect, Error, Export, Format, Object, Output, Report, Script, Session, Tally,
};
use gflab_workspace::{Disk, OutsideFiles, Workspace};

use crate::context::{Context, Failure, Outcome, Status};
use crate::watch::Watch;

/// What messages call the file `-`.
const STANDARD_INPUT: &str = "standard input";

pub fn statements(source: &str, context: &Context, watch: &Watch) -> Outcome {
    script(source, None, context, watch)
}

pub fn file(path: &Path, context: &Context, watch: &Watch) -> Outcome {
    match Input::read(path)? {
        Input::Workspace(opened) => workspace(&opened, path, context, watch),
        Input::Script(source) => script(&source, Some(path), context, watch),
    }
}

pub fn report(path: &Path, file: &Path, context: &Context, watch: &Watch) -> Outcome {
    if same_file::is_same_file(path, file).unwrap_or(false) {
        return Err(Failure::new(
            "the report would overwrite its own source: give it another name",
        ));
    }
    let (workspace, outside) = match Input::read(path)? {
        Input::Workspace(workspace) => (*workspace, OutsideFiles::NeverQuote),
        Input::Script(source) => (Workspace::new("", Script::split(&source)), OutsideFiles::Read),
    };
    let mut runner = Runner::new(context, watch, Some(path), outside).for_workspace(&workspace);
    let report = runner.report(&workspace);
    write(&Export::new(report.into(), file, &runner.session.style())).map_err(Failure::new)?;
    Ok(runner.status())
}

/// Writes the file whole, or leaves it as it was.
fn write(export: &Export) -> Result<(), Error> {
    write_atomically(export.path(), export.bytes()?).map_err(Error::file)
}

/// What is in a file that is to be run.
enum Input {
    Workspace(Box<Workspace>),
    Script(String),
}

impl Input {
    /// A workspace is known by its name or by its list of statements. Run as a script, it would
    /// only bind a few names, and pass.
    fn read(path: &Path) -> Result<Self, Failure> {
        let is_toml = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"));
        let text = match path == Path::new("-") {
            true => read_text_from(std::io::stdin().lock(), STANDARD_INPUT, FileKind::Script),
            false => read_text(path, if is_toml { FileKind::Workspace } else { FileKind::Script }),
        };
        let text = text.map_err(Failure::new)?;
        if !is_toml && !Workspace::is_recognised(&text) {
            return Ok(Self::Script(text));
        }
        Ok(Self::Workspace(Box::new(
            Workspace::parse(&text, &name_of(path)).map_err(Failure::new)?,
        )))
    }
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { STANDARD_INPUT.into() } else { path.display().to_string() }
}

/// A script stops at its first error, and writes the files that it exports.
fn script(source: &str, path: Option<&Path>, context: &Context, watch: &Watch) -> Outcome {
    let mut runner = Runner::new(context, watch, path, OutsideFiles::Read);
    let mut statements = Script::parse(source);
    let mut last_choice = None;
    while let Some(step) = statements.step(&mut runner.session) {
        let output = step.and_then(|output| match output.export() {
            Some(export) => {
                write(&export).map(|()| output.clone()).map_err(|error| error.at(&output.span))
            }
            None => Ok(output),
        });
        match output {
            Ok(output) => {
                runner.show(&output)?;
                last_choice = Some(output).filter(|output| output.effect == Effect::Chose);
            }
            Err(error) => {
                let line = error.line(source).filter(|_| path.is_some() || source.contains('\n'));
                runner.fail(&error, source, line.map(|line| format!("line {line}")));
                return runner.finish();
            }
        }
    }
    // Choosing a field is silent, unless nothing is then done in it.
    last_choice.map(|output| context.print(&output.render(context.format))).transpose()?;
    runner.finish()
}

/// A workspace carries on past an error, and never writes a file. As Markdown or LaTeX it is
/// printed as a report.
fn workspace(workspace: &Workspace, path: &Path, context: &Context, watch: &Watch) -> Outcome {
    let mut runner =
        Runner::new(context, watch, Some(path), OutsideFiles::NeverQuote).for_workspace(workspace);
    if matches!(context.format, Format::Markdown | Format::Latex) {
        let document = runner.report(workspace).document();
        context.print(&runner.session.style().render(&document, context.format))?;
        return Ok(runner.status());
    }
    for (number, source) in (1..).zip(&workspace.statements) {
        let run = runner.session.run(source);
        for output in &run.outputs {
            match output.export() {
                Some(export) => context.warn(&format!(
                    "skipped the export to {}: a workspace never writes files",
                    export.path().display()
                )),
                None => runner.show(output)?,
            }
        }
        run.error.inspect(|error| runner.fail(error, source, Some(format!("statement {number}"))));
    }
    runner.finish()
}

/// Prints results and errors, and keeps the score.
struct Runner<'a> {
    context: &'a Context,
    watch: &'a Watch,
    path: Option<&'a Path>,
    session: Session,
    tally: Tally,
    has_failed: bool,
}

impl<'a> Runner<'a> {
    fn new(
        context: &'a Context,
        watch: &'a Watch,
        path: Option<&'a Path>,
        outside: OutsideFiles,
    ) -> Self {
        let files = path.map_or_else(Disk::default, |path| Disk::beside(path, outside));
        Self {
            context,
            watch,
            path,
            session: context.session().with_files(files),
            tally: Tally::default(),
            has_failed: false,
        }
    }

    fn for_workspace(self, workspace: &Workspace) -> Self {
        for warning in needs::warnings(workspace, self.session.functions()) {
            self.context.warn(&format!("warning: {warning}"));
        }
        let functions = needs::table_for(workspace, self.session.functions());
        Self { session: self.session.with_functions(functions), ..self }
    }

    fn report(&mut self, workspace: &Workspace) -> Report {
        let entries = (1..).zip(&workspace.statements).map(|(number, source)| {
            let run = self.session.run(source);
            self.watch.statement_ended();
            run.outputs.iter().for_each(|output| self.tally.count(output));
            run.error
                .as_ref()
                .inspect(|error| self.fail(error, source, Some(format!("statement {number}"))));
            (source.clone(), run)
        });
        Report::new(&workspace.title, entries)
    }

    fn show(&mut self, output: &Output) -> Result<(), Failure> {
        self.watch.statement_ended();
        self.tally.count(output);
        let is_printed = output.effect == Effect::Printed;
        if !is_printed || self.context.format == Format::Csv {
            for doubt in &output.doubts {
                self.context.warn(&format!("note: {}", output.style.phrase(doubt)));
            }
        }
        if is_printed { self.context.print(&output.render(self.context.format)) } else { Ok(()) }
    }

    fn fail(&mut self, error: &Error, source: &str, place: Option<String>) {
        self.watch.statement_ended();
        let style = self.session.style();
        let parts = self.path.map(name_of).into_iter().chain(place);
        let place: String = parts.map(|part| part + ": ").collect();
        self.context.warn(&format!("error: {place}{}", style.phrase(&error.message)));
        self.context.warn(&error.excerpt(source, &style).unwrap_or_default());
        self.has_failed = true;
    }

    /// Ends with the count of checks. It stays out of the formats that a program reads.
    fn finish(self) -> Outcome {
        let style = self.session.style();
        let format = self.context.format;
        match self.tally.summary() {
            Some(count) if matches!(format, Format::Json | Format::Csv) => {
                self.context.warn(&style.phrase(&count))
            }
            Some(count) => {
                self.context.print(&style.render(&Document::new().paragraph(count), format))?
            }
            None => {}
        }
        // The process is about to end, which frees the table sooner than dropping it would.
        std::mem::forget(self.session.functions().clone());
        Ok(self.status())
    }

    fn status(&self) -> Status {
        match (self.has_failed, self.tally.wrong) {
            (true, _) => Status::Error,
            (false, 0) => Status::Success,
            (false, _) => Status::Wrong,
        }
    }
}
