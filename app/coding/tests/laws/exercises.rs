//! Exercise sets: what is asked for, all different, and the same for ever.

use std::collections::HashSet;

use gflab_algebra::Order;
use gflab_coding::{Code, Decoder, Exercise, ExerciseSet, Outcome, Result, SymbolError};

use crate::forms;
use crate::gallery::{bch, rs};

const SET: ExerciseSet =
    ExerciseSet { count: 3, errors: None, erasures: 0, outcome: None, seed: 2024 };

fn generate(code: &Code, set: ExerciseSet) -> Result<Vec<Exercise>> {
    set.generate(&Decoder::default_for(code).unwrap())
}

#[test]
fn a_seed_gives_the_same_problems_in_every_release() {
    let code = rs(8, 7, 3, 1, 1, Order::Ascending);
    let received = |set| {
        let exercises = generate(&code, set).unwrap();
        exercises.iter().map(|exercise| forms(&exercise.received.symbols)).collect::<Vec<_>>()
    };
    let sets = [
        SET,
        ExerciseSet { count: 1, erasures: 2, ..SET },
        ExerciseSet { count: 1, outcome: Some(Outcome::Failed), ..SET },
        ExerciseSet { count: 2, outcome: Some(Outcome::Miscorrected), ..SET },
    ];
    let frozen = [
        [0, 5, 3, 6, 4, 7, 2],
        [4, 4, 3, 7, 6, 3, 6],
        [4, 2, 0, 5, 1, 2, 3],
        [0, 1, 5, 6, 7, 0, 6],
        [3, 2, 3, 2, 0, 3, 7],
        [1, 1, 7, 0, 0, 3, 2],
        [5, 2, 1, 6, 3, 7, 5],
    ];
    assert_eq!(sets.map(received).concat(), frozen);
}

#[test]
fn each_outcome_can_be_asked_for() {
    for code in [bch(2, 15, 5, 1, Order::Ascending), rs(256, 255, 223, 1, 1, Order::Descending)] {
        for outcome in [Outcome::Corrected, Outcome::Failed, Outcome::Miscorrected] {
            let set = ExerciseSet { count: 12, outcome: Some(outcome), ..SET };
            let exercises = generate(&code, set).unwrap();
            let words: HashSet<_> = exercises.iter().map(|e| &e.received.symbols).collect();
            assert_eq!(words.len(), 12);
            for exercise in &exercises {
                let errors = SymbolError::between(&exercise.received, &exercise.sent).len();
                assert_eq!(errors, code.t() + usize::from(outcome != Outcome::Corrected));
                assert_eq!(exercise.outcome, outcome);
            }
        }
    }
}

#[test]
fn an_impossible_set_is_refused() {
    let perfect = bch(2, 7, 3, 1, Order::Ascending);
    assert!(generate(&perfect, ExerciseSet { outcome: Some(Outcome::Failed), ..SET }).is_err());
    assert!(generate(&perfect, ExerciseSet { count: 113, ..SET }).is_err());
    assert_eq!(generate(&perfect, ExerciseSet { count: 40, ..SET }).unwrap().len(), 40);
}
