//! Simulated error rates, held to the closed form and to exhaustive sums.

use std::num::{NonZeroU64, NonZeroUsize};

use gflab_algebra::job::{Job, Stopped};
use gflab_algebra::{Field, Order};
use gflab_channel::simulate::{Channel, Experiment, Point, SimulationPlan};
use gflab_coding::{Code, CodeParams, Decoder, FieldChoice, Method, ReedSolomon};

use crate::gallery::{bch, qr, rs};
use crate::{all_words, decode};

const ORDER: Order = Order::Ascending;

fn experiment(code: &Code, channel: Channel) -> Experiment {
    Experiment::new(&Decoder::default_for(code).unwrap(), channel).unwrap()
}

fn measure(experiment: &Experiment, level: f64, plan: SimulationPlan) -> Point {
    experiment.measure(level, &plan, |_| {}).unwrap()
}

/// Whether `count` of `trials` is within four deviations of what `chance` leads one to expect.
fn is_likely(count: u64, trials: u64, chance: f64) -> bool {
    let expected = trials as f64 * chance;
    (count as f64 - expected).abs() <= 4.0 * (expected * (1.0 - chance)).sqrt()
}

#[test]
fn word_error_rates_match_the_closed_form_on_every_channel() {
    let huge = FieldChoice::Required(Field::new(1u128 << 70).unwrap());
    let codes = [
        (bch(2, 15, 5, 1, ORDER), 20_000),
        (bch(2, 511, 9, 1, ORDER), 5000),
        (rs(256, 255, 223, 1, 1, ORDER), 2000),
        (qr(2, 23), 2000),
        (rs(7, 6, 2, 1, 1, ORDER), 2000),
        (
            ReedSolomon { field: huge, ..ReedSolomon::default() }
                .code(CodeParams::n_k(5, 3))
                .unwrap(),
            200,
        ),
    ];
    for (code, words) in codes {
        for channel in Channel::ALL {
            let Ok(experiment) = Experiment::new(&Decoder::default_for(&code).unwrap(), channel)
            else {
                assert!(channel.sends_bits() && code.alphabet().characteristic() != 2);
                continue;
            };
            let point =
                measure(&experiment, experiment.level_for(0.2), SimulationPlan::exactly(words));
            assert!(point.closed_form > 0.05 && point.counts.words == words, "{code:?}: {point:?}");
            assert!(
                is_likely(point.counts.word_errors(), words, point.closed_form),
                "{code:?}: {point:?}"
            );
        }
    }
}

#[test]
fn the_closed_form_has_the_textbook_values() {
    let hamming = bch(2, 7, 3, 1, ORDER);
    let expected = 1.0 - 0.99f64.powi(7) - 7.0 * 0.01 * 0.99f64.powi(6);
    assert!((experiment(&hamming, Channel::Symmetric).closed_form(0.01) - expected).abs() < 1e-14);
    // Uncoded BPSK errs once in 10⁵ bits at 9.588 dB. A code of rate 4/7 needs 2.430 dB more.
    let point =
        measure(&experiment(&hamming, Channel::Bpsk), 9.588 + 2.430, SimulationPlan::exactly(1));
    assert!((point.probability / 1e-5 - 1.0).abs() < 0.002);
}

#[test]
fn failures_miscorrections_and_bit_errors_match_a_sum_over_every_error() {
    for (code, p) in
        [(bch(2, 15, 5, 1, ORDER).shorten(3).unwrap(), 0.15f64), (rs(8, 4, 2, 1, 1, ORDER), 0.3)]
    {
        let field = code.alphabet();
        let mut chances = [0.0; 3];
        let wrong_value = p / (field.small_order().unwrap() - 1) as f64;
        for error in all_words(field, code.n()) {
            let weight = error.weight() as i32;
            let chance = wrong_value.powi(weight) * (1.0 - p).powi(code.n() as i32 - weight);
            let decoding = decode(&code, Method::EUCLID, error.clone());
            let left = decoding.codeword().unwrap_or(&error);
            let bits = left.symbols[code.redundancy()..].iter().map(|s| s.low().count_ones());
            chances[usize::from(decoding.codeword().is_some())] +=
                chance * left.weight().min(1) as f64;
            chances[2] += chance * f64::from(bits.sum::<u32>());
        }
        let experiment = experiment(&code, Channel::Symmetric);
        let point = measure(&experiment, p, SimulationPlan::exactly(100_000));
        assert!(is_likely(point.counts.failures, 100_000, chances[0]), "{point:?}");
        assert!(is_likely(point.counts.miscorrections, 100_000, chances[1]), "{point:?}");

        let truth = chances[2] / point.message_bits as f64;
        let covers = |&seed: &u64| {
            let rate =
                measure(&experiment, p, SimulationPlan { seed, ..SimulationPlan::exactly(500) })
                    .bit_error_rate();
            (rate.low..rate.high).contains(&truth)
        };
        let covered = (0..400).filter(covers).count();
        assert!(is_likely(covered as u64, 400, 0.95), "{covered} of 400 intervals");
    }
}

#[test]
fn a_seed_gives_the_same_counts_on_any_number_of_threads() {
    let experiment = experiment(&bch(2, 63, 11, 1, ORDER), Channel::Symmetric);
    let plan = SimulationPlan {
        errors: NonZeroU64::new(300),
        seed: 7,
        ..SimulationPlan::exactly(1_000_000)
    };
    let counts = |plan| measure(&experiment, 0.03, plan).counts;
    let alone = counts(SimulationPlan { threads: NonZeroUsize::MIN, ..plan });
    assert!(alone.word_errors() >= 300 && alone.words < 100_000);
    assert_eq!([counts(plan), counts(plan)], [alone; 2]);
    assert_ne!(counts(SimulationPlan { seed: 8, ..plan }), alone);
}

#[test]
fn the_ends_of_the_range_of_p_are_exact() {
    let code = bch(2, 15, 5, 1, ORDER);
    let errors = |channel, p, words| {
        let Point { counts, closed_form, .. } =
            measure(&experiment(&code, channel), p, SimulationPlan::exactly(words));
        (counts.failures, counts.miscorrections, closed_form)
    };
    assert_eq!(errors(Channel::Symmetric, 0.0, 1 << 30), (0, 0, 0.0));
    assert_eq!(errors(Channel::Symmetric, 1.0, 500), (0, 500, 1.0));
    assert_eq!(errors(Channel::Erasure, 1.0, 500), (500, 0, 1.0));
    assert!(
        experiment(&code, Channel::Erasure)
            .measure(1.5, &SimulationPlan::exactly(1), |_| {})
            .is_err()
    );
}

#[test]
fn chosen_levels_span_the_waterfall() {
    for (code, channel) in [bch(2, 7, 3, 1, ORDER), rs(256, 255, 223, 1, 1, ORDER)]
        .iter()
        .flat_map(|c| Channel::ALL.map(|channel| (c, channel)))
    {
        let experiment = experiment(code, channel);
        let rates: Vec<_> =
            experiment.levels(1e-5).iter().map(|&l| experiment.closed_form(l)).collect();
        assert!(rates.len() >= 4 && rates.is_sorted_by(|a, b| a > b), "{rates:?}");
        assert!(rates[0] > 0.1 && (1e-7..1e-3).contains(&rates[rates.len() - 1]), "{rates:?}");
    }
}

#[test]
fn a_simulation_can_be_stopped() {
    let experiment = experiment(&bch(2, 15, 5, 1, ORDER), Channel::Symmetric);
    let job = Job::new();
    let endless = || {
        experiment.measure(0.1, &SimulationPlan::exactly(SimulationPlan::MAX_WORDS), |_| job.stop())
    };
    assert_eq!(job.run(endless), Err(Stopped));
}
