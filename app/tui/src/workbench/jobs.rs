//! The front door: the jobs that a first start and Ctrl-N offer.

use gflab_config::TOUR;
use gflab_lang::Session;
use gflab_workspace::Origin;

use super::Workbench;
use crate::overlays::{Choice, Picker};
use crate::pane::PaneId;
use crate::panes::designer::{self, CodeChoice, Purpose};
use crate::panes::{calculator, explorer, register};

const WELCOME: &str = "gflab works finite fields and error-correcting codes step by step. \
                       Choose a job, or type the name of a code or a standard.";

type Start = fn(&mut Workbench);

#[derive(Clone)]
enum Job {
    Listed(Start),
    /// Designing the code that was typed.
    Design(CodeChoice),
}

/// Each job, what it asks for, and how it starts.
const JOBS: &[(&str, &str, Start)] = &[
    ("Decode a word", "choose a code, give the word, and see every step", |workbench| {
        workbench.start_with_code(Purpose::Decode)
    }),
    ("Design a code", "from its size, a polynomial, a matrix or a standard", |workbench| {
        workbench.start_with_code(Purpose::Design)
    }),
    ("Work in a field", "its tables, logarithms and minimal polynomials", |workbench| {
        workbench.start_in(PaneId::Field, explorer::CHOOSE_FIELD)
    }),
    ("Build a register", "an LFSR, divider, encoder or CRC, clock by clock", |workbench| {
        workbench.start_in(PaneId::Register, register::ADD_CIRCUIT)
    }),
    ("Set exercises", "a sheet of decoding problems, and its key", |workbench| {
        workbench.start_with_code(Purpose::Exercises)
    }),
    ("Identify a capture", "the CRC or code of some frames, or of a dump", |workbench| {
        workbench.start_in(PaneId::Code, designer::FROM_SAMPLES)
    }),
    ("Calculate", "an empty workspace, ready to be typed in", |workbench| {
        workbench.start_in(PaneId::Calculator, calculator::START_TYPING)
    }),
    ("Open an example", "worked homework sheets, and your own files", Workbench::pick_workspace),
    ("Take the tour", "the five panes in a minute", |workbench| {
        workbench.leave_work(|workbench| workbench.open(&Origin::Example(TOUR.into())))
    }),
    ("Quit", "", Workbench::quit),
];

impl Workbench {
    pub(super) fn offer_jobs(&mut self) {
        self.push(jobs("What would you like to do?", self.scene().session().fresh()));
    }

    pub(super) fn welcome(&mut self) {
        self.push(jobs("Welcome to gflab", self.scene().session().fresh()).introduced(WELCOME));
    }

    fn start_with_code(&mut self, purpose: Purpose) {
        self.new_workspace(move |workbench| {
            workbench.show(PaneId::Code);
            designer::choose_code(workbench, purpose);
        });
    }

    /// Starts a new workspace in `pane`, and runs one of that pane's actions.
    fn start_in(&mut self, pane: PaneId, action: &'static str) {
        self.new_workspace(move |workbench| {
            workbench.show(pane);
            workbench.with_front(|pane, cx| pane.run(action, cx));
        });
    }
}

fn jobs(title: &str, session: Session) -> Picker<Job> {
    let choices =
        JOBS.iter().map(|&(label, detail, start)| Choice::new(label, detail, Job::Listed(start)));
    let families = designer::family_choices(&session, false).map(|choice| choice.map(Job::Design));
    Picker::new(title, choices.collect())
        .offering("type to search: a job, a code as in rs 15 9, or a standard such as qr")
        .also_finding(families.collect::<Vec<_>>())
        .or_typed(move |text| Some(designer::typed_choice(&session, text)?.map(Job::Design)))
        .on_standard(|workbench, standard| {
            workbench.new_workspace(|workbench| workbench.open_standard(standard))
        })
        .then(|workbench, job| match job {
            Job::Listed(start) => start(workbench),
            Job::Design(code) => workbench
                .new_workspace(|workbench| designer::open_choice(workbench, code, Purpose::Design)),
        })
}
