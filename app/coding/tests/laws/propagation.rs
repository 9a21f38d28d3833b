//! The decoders that work on a Tanner graph, against exhaustive search.

use gflab_algebra::trace::{Cell, Working};
use gflab_algebra::{Field, Matrix, Rng, Symbol, Word, say};
use gflab_coding::ldpc::Ldpc;
use gflab_coding::{
    Code, Decoder, Decoding, Failure, Llrs, Method, Problem, Received, Setting, Status,
};

use crate::ldpc::{random_matrix, regular};
use crate::*;

const SCHEDULES: [&str; 2] = ["flooding", "layered"];

fn scheduled(method: Method, schedule: &'static str, iterations: usize) -> Method {
    let method = method.with("schedule", Setting::Choice(schedule)).unwrap();
    method.with("iterations", Setting::Count(iterations)).unwrap()
}

fn decode_llrs(code: &Code, method: &Method, llrs: &[f64], working: &mut Working) -> Decoding {
    let problem = Problem::of(Received::Llrs(Llrs::new(code, llrs.to_vec()).unwrap()));
    Decoder::new(code, method).unwrap().decode(problem, working).unwrap()
}

fn random_llrs(rng: &mut Rng, count: usize, size: f64) -> Vec<f64> {
    (0..count).map(|_| size * (rng.index(2_000_001) as f64 / 1e6 - 1.0)).collect()
}

/// Each check joins one old bit to new ones, so the graph has no cycle.
fn random_tree(rng: &mut Rng, checks: usize) -> Code {
    let mut entries = Vec::new();
    let mut bits = 1;
    for check in 0..checks {
        let fresh = 2 + rng.index(2);
        let own = [rng.index(bits)].into_iter().chain(bits..bits + fresh);
        entries.extend(own.map(|bit| (check, bit, Symbol::ONE)));
        bits += fresh;
    }
    Ldpc::from_matrix(&Matrix::from_entries(&Field::binary(), checks, bits, entries).unwrap())
        .unwrap()
}

/// For each bit, `combine` over the log-likelihoods of the codewords with a 0 there, less that over those with a 1.
fn marginals(codewords: &[Word], llrs: &[f64], combine: fn(&[f64]) -> f64) -> Vec<f64> {
    let likelihood = |word: &Word| -> f64 {
        word.symbols.iter().zip(llrs).map(|(bit, llr)| -llr * bit.low() as f64).sum()
    };
    let side = |bit: usize, value: u64| {
        let words = codewords.iter().filter(|word| word.symbols[bit].low() == value);
        combine(&words.map(likelihood).collect::<Vec<_>>())
    };
    (0..llrs.len()).map(|bit| side(bit, 0) - side(bit, 1)).collect()
}

fn greatest(logs: &[f64]) -> f64 {
    logs.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

fn log_of_sum(logs: &[f64]) -> f64 {
    let most = greatest(logs);
    most + libm::log(logs.iter().map(|log| libm::exp(log - most)).sum())
}

/// Decoding stops when the checks pass, so only a run that went on long enough has heard from every bit.
#[test]
fn on_a_tree_sum_product_is_the_exact_posterior_and_min_sum_its_largest_term() {
    let mut rng = Rng::new(3);
    let mut compared = [0; 2];
    for round in 0..600 {
        let checks = 1 + round % 3;
        let code = random_tree(&mut rng, checks);
        let size = [2.0, 30.0, 3000.0][round / 3 % 3];
        let llrs = random_llrs(&mut rng, code.n(), size);
        let codewords = all_codewords(&code);
        let rules =
            [(Method::SUM_PRODUCT, log_of_sum as fn(&[f64]) -> f64), (Method::MIN_SUM, greatest)];
        for (index, (method, combine)) in rules.into_iter().enumerate() {
            for schedule in SCHEDULES {
                let found = decode_llrs(
                    &code,
                    &scheduled(method.clone(), schedule, 10),
                    &llrs,
                    &mut Working::silent(),
                )
                .intermediates;
                if found.iterations < Some(checks) {
                    continue;
                }
                compared[index] += usize::from(checks > 1);
                for (found, exact) in
                    found.posterior.unwrap().into_iter().zip(marginals(&codewords, &llrs, combine))
                {
                    assert!(
                        (found - exact).abs() < 1e-10 * size,
                        "{method:?}, {schedule}: {found} for {exact}"
                    );
                }
            }
        }
    }
    assert!(compared.iter().all(|&count| count > 60), "{compared:?}");
}

#[test]
fn no_matrix_and_no_llrs_give_a_nan_and_recording_changes_nothing() {
    let mut rng = Rng::new(4);
    for round in 0..120 {
        let width = if round % 10 == 0 { 80 } else { 12 };
        let Ok(code) = Ldpc::from_matrix(&random_matrix(&mut rng, width * 2 / 3, width, 2)) else {
            continue;
        };
        let extremes = [0.0, -0.0, 1e100, -1e100, 1e-300, -750.0, 0.5];
        let llrs: Vec<f64> = (0..width).map(|_| extremes[rng.index(extremes.len())]).collect();
        let soft = [Method::SUM_PRODUCT, Method::MIN_SUM]
            .map(|method| scheduled(method, SCHEDULES[round % 2], 300));
        for method in soft.iter().chain(&[Method::BIT_FLIPPING, Method::PEELING]) {
            let silent = decode_llrs(&code, method, &llrs, &mut Working::silent());
            assert!(silent.intermediates.posterior.iter().flatten().all(|llr| llr.is_finite()));
            assert!(!matches!(silent.outcome, Err(Failure::NotACodeword { .. })));
            if round % 5 == 0 {
                assert_eq!(
                    decode_llrs(&code, method, &llrs, &mut Working::recording()).intermediates,
                    silent.intermediates
                );
            }
        }
    }
}

#[test]
fn the_working_arrives_at_the_posterior_with_a_step_for_each_message() {
    let code = regular(12, 3, 4, 0);
    let llrs = random_llrs(&mut Rng::new(5), 12, 3.0);
    for schedule in SCHEDULES {
        let mut working = Working::recording();
        let found =
            decode_llrs(&code, &scheduled(Method::SUM_PRODUCT, schedule, 2), &llrs, &mut working)
                .intermediates;
        let trace = working.finish(say!(""));
        let equations = || trace.steps.iter().flat_map(|step| &step.equations);
        let from_checks =
            equations().filter(|equation| equation.subject.to_string().starts_with("m(c"));
        assert_eq!(
            from_checks.filter(|equation| equation.values.is_some()).count(),
            36 * found.iterations.unwrap()
        );
        for (bit, llr) in found.posterior.unwrap().into_iter().enumerate() {
            let last =
                equations().rfind(|equation| equation.subject.to_string() == format!("Q_{bit}"));
            assert_eq!(last.unwrap().result, Cell::Real(llr));
        }
    }
}

#[test]
fn peeling_leaves_the_union_of_the_stopping_sets_among_the_erasures() {
    let mut rng = Rng::new(6);
    let code = regular(16, 3, 6, 0);
    let graph = code.tanner_graph().unwrap();
    let decoder = Decoder::new(&code, &Method::PEELING).unwrap();
    for round in 0..200 {
        let erasures = rng.positions(16, round % 10);
        let subset = |mask: usize| -> Vec<usize> {
            (0..erasures.len()).filter(|i| mask >> i & 1 == 1).map(|i| erasures[i]).collect()
        };
        let stops = |&mask: &usize| {
            let bits = subset(mask);
            (0..graph.checks())
                .all(|check| graph.bits_of(check).filter(|bit| bits.contains(bit)).count() != 1)
        };
        let union =
            subset((0..1 << erasures.len()).filter(stops).fold(0, |union, mask| union | mask));

        let sent = code.random_codeword(&mut rng).unwrap();
        let mut received = sent.clone();
        erasures.iter().for_each(|&bit| received.symbols[bit] = rng.element(code.alphabet()));
        let problem = Problem { erasures: erasures.clone(), ..Problem::new(received) };
        let decoding = decoder.decode(problem, &mut Working::recording()).unwrap();
        assert_eq!(decoding.codeword(), union.is_empty().then_some(&sent));
        assert_eq!(decoding.intermediates.stopping_set, Some(union));
    }
}

#[test]
fn every_method_for_errors_corrects_any_one_when_the_girth_is_six() {
    let code = regular(48, 3, 6, 0);
    let sent = code.random_codeword(&mut Rng::new(7)).unwrap();
    for position in 0..code.n() {
        let mut received = sent.clone();
        received.symbols[position] = Symbol::from(1 - sent.symbols[position].low());
        for method in [Method::BIT_FLIPPING, Method::SUM_PRODUCT, Method::MIN_SUM] {
            let decoding = decode(&code, method, received.clone());
            assert_eq!(
                (decoding.positions(), decoding.intermediates.iterations),
                (vec![position], Some(1))
            );
        }
        assert_eq!(decode(&code, Method::PEELING, received).status(), Status::Failed);
    }
}

#[test]
fn sum_product_finds_a_size_of_llr_that_suits_a_hard_word() {
    let code = regular(504, 3, 6, 0);
    let mut rng = Rng::new(8);
    for _ in 0..10 {
        let errors = rng.positions(504, 20);
        let mut received = word(&code, &[0; 504]);
        errors.iter().for_each(|&bit| received.symbols[bit] = Symbol::ONE);
        assert_eq!(decode(&code, Method::SUM_PRODUCT, received).positions(), errors);
    }
}
