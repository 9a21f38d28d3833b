//! The side-by-side decoders of LDPC codes, against the ones that show their working.

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::trace::Working;
use gflab_algebra::{Rng, job};
use gflab_channel::frame::{FrameOutcome, codec_for};
use gflab_channel::simulate::{Channel, Curve, Experiment, SimulationPlan, Sweep};
use gflab_coding::ldpc::{Ldpc, LdpcPreset, Regular};
use gflab_coding::{Code, Decoder, Llrs, Method, Problem, Received, Setting, bits_of_word};

const FRAMES: usize = 70;

fn code() -> Code {
    Ldpc::grown(Regular { n: 60, column_weight: 3, row_weight: 6, seed: 1 }).unwrap()
}

fn decoder(code: &Code, method: Method, schedule: &'static str, iterations: usize) -> Decoder {
    let method = method.with("schedule", Setting::Choice(schedule)).unwrap();
    Decoder::new(code, &method.with("iterations", Setting::Count(iterations)).unwrap()).unwrap()
}

fn noisy_frames(code: &Code, channel: Channel, level: f64) -> Vec<f32> {
    let mut rng = Rng::new(1);
    let bits: Vec<u8> =
        (0..FRAMES).flat_map(|_| bits_of_word(&code.random_codeword(&mut rng).unwrap())).collect();
    channel.transmit(code, &bits, level, &mut rng).unwrap()
}

fn decode_fast(decoder: &Decoder, llrs: &[f32]) -> (Vec<u8>, Vec<FrameOutcome>) {
    let mut messages = vec![0; FRAMES * decoder.code().k()];
    let mut outcomes = vec![FrameOutcome::default(); FRAMES];
    codec_for(decoder, Vectors::best())
        .unwrap()
        .decode(llrs, &mut messages, &mut outcomes)
        .unwrap();
    (messages, outcomes)
}

fn assert_agrees(decoder: &Decoder, llrs: &[f32]) {
    let code = decoder.code();
    let (messages, outcomes) = decode_fast(decoder, llrs);
    assert!(
        outcomes.iter().any(|outcome| outcome.is_decoded)
            && outcomes.iter().any(|outcome| !outcome.is_decoded)
    );
    for ((llrs, message), outcome) in
        llrs.chunks(code.n()).zip(messages.chunks(code.k())).zip(outcomes)
    {
        let llrs = Llrs::new(code, llrs.iter().map(|&llr| llr.into()).collect()).unwrap();
        let decoding =
            decoder.decode(Problem::of(Received::Llrs(llrs)), &mut Working::silent()).unwrap();
        let posterior = decoding.intermediates.posterior.unwrap();
        assert_eq!(
            outcome,
            FrameOutcome {
                is_decoded: decoding.outcome.is_ok(),
                iterations: decoding.intermediates.iterations.unwrap()
            }
        );
        assert!(
            code.information_positions()
                .into_iter()
                .map(|bit| u8::from(posterior[bit] < 0.0))
                .eq(message.iter().copied())
        );
    }
}

#[test]
fn each_frame_ends_as_it_does_alone_in_double_precision() {
    let code = code();
    let llrs = noisy_frames(&code, Channel::Bpsk, 2.0);
    // On whole numbers the integers lose nothing.
    let whole: Vec<f32> = llrs.iter().map(|llr| (4.0 * llr).round()).collect();
    for schedule in ["flooding", "layered"] {
        assert_agrees(&decoder(&code, Method::SUM_PRODUCT, schedule, 6), &llrs);
        assert_agrees(&decoder(&code, Method::MIN_SUM, schedule, 6), &whole);
    }
}

#[test]
fn min_sum_does_the_same_at_any_scale() {
    let decoder = decoder(&code(), Method::MIN_SUM, "layered", 20);
    let llrs = noisy_frames(decoder.code(), Channel::Bpsk, 2.0);
    for scale in [1.0 / 65536.0, 32.0, 1_099_511_627_776.0] {
        let scaled: Vec<f32> = llrs.iter().map(|llr| llr * scale).collect();
        assert_eq!(decode_fast(&decoder, &scaled), decode_fast(&decoder, &llrs));
    }
}

#[test]
fn infinite_llrs_fill_erasures_as_finite_ones_do() {
    let code = code();
    let llrs = noisy_frames(&code, Channel::Erasure, 0.1);
    let infinite: Vec<f32> =
        llrs.iter().map(|&llr| if llr == 0.0 { llr } else { llr * f32::INFINITY }).collect();
    for method in [Method::SUM_PRODUCT, Method::MIN_SUM] {
        let decoder = decoder(&code, method, "layered", 20);
        let (messages, outcomes) = decode_fast(&decoder, &infinite);
        assert!(outcomes.iter().all(|outcome| outcome.is_decoded));
        assert_eq!(messages, decode_fast(&decoder, &llrs).0);
    }
}

/// AFF3CT's reference for this code and decoder is about 0.05 at 3 dB.
#[test]
fn the_short_ccsds_code_has_its_published_error_rate() {
    let code = LdpcPreset::named("ccsds-ldpc").unwrap().code(None, None, None).unwrap();
    let experiment =
        Experiment::new(&decoder(&code, Method::SUM_PRODUCT, "layered", 50), Channel::Bpsk)
            .unwrap();
    let point = experiment.measure(3.0, &SimulationPlan::exactly(1500), |_| {}).unwrap();
    assert!((0.033..0.075).contains(&point.word_error_rate().value), "{point:?}");
    assert!((3.0..10.0).contains(&point.mean_iterations()), "{point:?}");
}

#[test]
fn an_interrupted_sweep_keeps_the_counts_of_a_shorter_one() {
    let experiment = || {
        Experiment::new(&decoder(&code(), Method::MIN_SUM, "layered", 2), Channel::Bpsk).unwrap()
    };
    let sweep = Sweep::default();
    sweep.add(Curve::new(
        experiment(),
        SimulationPlan::exactly(SimulationPlan::MAX_WORDS),
        Some(vec![2.0, 3.0]),
    ));
    let job = job::Job::new();
    std::thread::scope(|scope| {
        let run = scope.spawn(|| job.run(|| job::interruptible(|| sweep.run())));
        while sweep.curves()[0].points.first().is_none_or(|point| point.counts.words == 0) {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        assert!(job.interrupt());
        assert_eq!(run.join().unwrap(), Ok(None));
    });
    let curve = &sweep.curves()[0];
    let shorter = experiment()
        .measure(2.0, &SimulationPlan::exactly(curve.points[0].counts.words), |_| {})
        .unwrap();
    assert!(!curve.is_finished());
    assert_eq!(curve.points, [shorter]);
}
