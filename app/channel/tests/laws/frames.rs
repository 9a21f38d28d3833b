//! The vector Viterbi decoder against the traced one, soft streams, and words that are really sent.

use std::num::NonZeroUsize;

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::trace::Working;
use gflab_algebra::{Field, Rng};
use gflab_channel::frame::stream::{BlockStream, EndlessStream, Soft};
use gflab_channel::frame::{FrameOutcome, codec_for};
use gflab_channel::simulate::{Channel, Decisions, Experiment, SimulationPlan, fill_gaussian};
use gflab_channel::stream::{Fault, Options, Stream};
use gflab_coding::convolutional::{
    Convolutional, ConvolutionalPreset, Design, Register, Taps, Termination,
};
use gflab_coding::{
    Bch, Code, CodeParams, Decoder, Encoding, Llrs, Method, Problem, Received, bits_of_word,
    word_of_bits,
};

fn register(generators: &[u64], feedback: Option<u64>) -> Register {
    let generators: Vec<Taps> = generators.iter().copied().map(Taps::Octal).collect();
    Register::new(&generators, feedback.map(Taps::Octal)).unwrap()
}

fn preset(name: &str, rate: Option<f64>) -> Convolutional {
    ConvolutionalPreset::named(name).unwrap().code(rate, None).unwrap()
}

/// Designs that take each way through the kernel.
fn designs() -> Vec<Design> {
    vec![
        Design::octal(&[0o7, 0o5]),
        Design::octal(&[0o7, 0o3]),
        Design::octal(&[1, 1, 1]),
        Design::octal(&[0o23, 0o35]),
        Design::octal(&[0o53, 0o75, 0o47]),
        preset("ccsds-conv", None).design().clone(),
        preset("802.11", Some(0.75)).design().clone(),
        Design::new(vec![register(&[0o13, 0o15], Some(0o13))]),
        Design::new(vec![register(&[3, 1, 3], None), register(&[1, 2, 2], None)]),
    ]
}

fn encode(code: &Code, message: &[u8]) -> Vec<u8> {
    let message = word_of_bits(&Field::binary(), message);
    bits_of_word(&code.encode(&message, Encoding::Systematic, &mut Working::silent()).unwrap())
}

fn traced(code: &Code, llrs: impl Iterator<Item = f64>) -> Vec<u8> {
    let problem = Problem::of(Received::Llrs(Llrs::new(code, llrs.collect()).unwrap()));
    let decoding =
        Decoder::default_for(code).unwrap().decode(problem, &mut Working::silent()).unwrap();
    bits_of_word(decoding.message().unwrap())
}

fn unpack(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)).collect()
}

fn random_bytes(count: usize, rng: &mut Rng) -> Vec<u8> {
    (0..count).map(|_| rng.bits() as u8).collect()
}

/// A signed byte for each bit: ±32 in Gaussian noise.
fn noisy_bytes(bits: &[u8], deviation: f32, rng: &mut Rng) -> Vec<u8> {
    let mut noise = vec![0.0; bits.len()];
    fill_gaussian(&mut noise, rng);
    let sample = |(&bit, noise): (&u8, f32)| {
        (32.0 * (1.0 - 2.0 * f32::from(bit) + deviation * noise)) as i8 as u8
    };
    bits.iter().zip(noise).map(sample).collect()
}

#[test]
fn every_kernel_makes_the_choices_of_the_traced_decoder_even_in_ties() {
    let mut rng = Rng::new(1);
    for (design, termination) in
        designs().into_iter().flat_map(|design| Termination::ALL.map(|end| (design.clone(), end)))
    {
        let code = Convolutional::new(Design { termination, ..design }).unwrap().frame(90).unwrap();
        // Hard bits and erasures are exact in integers, and pure noise is full of ties.
        let llrs: Vec<f32> =
            (0..19 * code.n()).map(|_| [1.0, -1.0, 1.0, -1.0, 0.0][rng.index(5)]).collect();
        let expected: Vec<u8> = llrs
            .chunks(code.n())
            .flat_map(|llrs| traced(&code, llrs.iter().map(|&llr| llr.into())))
            .collect();
        for vectors in Vectors::available() {
            let mut codec = codec_for(&Decoder::default_for(&code).unwrap(), vectors).unwrap();
            let mut messages = vec![0; expected.len()];
            codec.decode(&llrs, &mut messages, &mut [FrameOutcome::default(); 19]).unwrap();
            assert_eq!(
                messages,
                expected,
                "{:?}, {termination:?}, {}",
                Convolutional::of(&code),
                vectors.name()
            );
            let mut word = vec![0; code.n()];
            codec.encode(&messages[..code.k()], &mut word).unwrap();
            assert_eq!(word, encode(&code, &messages[..code.k()]));
        }
    }
}

#[test]
fn an_endless_stream_is_one_frame_decoded_as_the_traced_decoder_would() {
    let mut rng = Rng::new(2);
    for (design, length) in designs().into_iter().zip([1, 4500, 30, 2, 300, 8200, 4100, 77, 4001]) {
        let endless = Convolutional::new(design).unwrap();
        let code = endless.frame(8 * length).unwrap();
        let bytes = random_bytes(length, &mut rng);
        let mut encoded = Vec::new();
        EndlessStream::new(&endless, Options::default()).unwrap().encode(
            &bytes[..],
            &mut encoded,
            |_| {},
        );
        assert_eq!(unpack(&encoded)[..code.n()], encode(&code, &unpack(&bytes)));

        let soft = noisy_bytes(&unpack(&encoded), 0.55, &mut rng);
        let expected = traced(&code, soft[..code.n()].iter().map(|&byte| (byte as i8).into()));
        for vectors in Vectors::available() {
            let stream =
                EndlessStream::new(&endless, Options { vectors, ..Options::default() }).unwrap();
            let mut decoded = Vec::new();
            let run = stream.decode(Some(Soft::I8), true, &soft[..], &mut decoded, |_| {});
            assert!(unpack(&decoded) == expected, "{endless:?}, {}", vectors.name());
            let overruled = encode(&code, &expected)
                .into_iter()
                .zip(&soft)
                .filter(|&(bit, &llr)| llr != 0 && llr >> 7 != bit);
            assert_eq!(run.summary.corrected_symbols, overruled.count() as u64);
            decoded.clear();
            stream.decode(None, false, &encoded[..], &mut decoded, |_| {});
            assert!(decoded == bytes);
        }
    }
}

#[test]
fn the_largest_values_do_not_overflow_the_largest_trellis() {
    let endless =
        Convolutional::new(Design::octal(&[0o46321, 0o51271, 0o63667, 0o70535, 0o73277, 0o76513]))
            .unwrap();
    let code = endless.frame(40).unwrap();
    let mut rng = Rng::new(3);
    let mut llrs: Vec<f32> = (0..code.n()).map(|_| [1e30, -1e30][rng.index(2)]).collect();
    // Most are tiny, so that the rest are clipped to the limit, and the tiny ones come to nothing.
    llrs.iter_mut().step_by(5).for_each(|llr| *llr *= 1e-60f64.sqrt() as f32);
    let mut message = vec![0; 40];
    let mut codec = codec_for(&Decoder::default_for(&code).unwrap(), Vectors::best()).unwrap();
    codec.decode(&llrs, &mut message, &mut [FrameOutcome::default()]).unwrap();
    let clipped = llrs.iter().map(|&llr| if llr.abs() > 1e10 { llr.signum().into() } else { 0.0 });
    assert_eq!(message, traced(&code, clipped));
}

#[test]
fn a_float_that_is_no_number_is_refused_with_its_place() {
    let floats: Vec<u8> =
        [1.0, -1.0, f32::INFINITY, f32::NAN].into_iter().flat_map(f32::to_le_bytes).collect();
    let stream = EndlessStream::new(&preset("gsm", None), Options::default()).unwrap();
    let fault = |bytes: &[u8]| match stream
        .decode(Some(Soft::F32), true, bytes, Vec::new(), |_| {})
        .fault
    {
        Some(Fault::Code(error)) => error.to_string(),
        other => format!("{other:?}"),
    };
    assert!(fault(&floats).contains("byte 12 is not a number"));
    assert!(fault(&floats[..10]).contains("middle of a float"));
    assert_eq!(fault(&floats[..12]), "None");
}

#[test]
fn frames_of_any_length_come_back_from_soft_values() {
    let mut rng = Rng::new(4);
    let bch = Bch::default().code(CodeParams::n_k(15, 7)).unwrap();
    let frames = [
        preset("gsm", None).frame(185),
        preset("lte", None).frame(40),
        preset("dvb-s", Some(0.75)).frame(100),
    ];
    for code in frames.into_iter().map(Result::unwrap).chain([bch]) {
        let stream = BlockStream::new(
            &Decoder::new(&code, &Method::default_for_llrs(&code)).unwrap(),
            Options::default(),
        )
        .unwrap();
        for length in [0, 1, 7, 23, 24, 185, 300] {
            let bytes = random_bytes(length, &mut rng);
            let mut encoded = Vec::new();
            match BlockStream::is_needed_for(&code) {
                true => stream.encode(&bytes[..], &mut encoded, |_| {}),
                false => Stream::encoding(&code, Options::default()).unwrap().run(
                    &bytes[..],
                    &mut encoded,
                    |_| {},
                ),
            };
            // Every fifth value is weakly wrong, which is too many for hard decisions.
            let value = |(index, bit): (usize, u8)| {
                (if index % 5 == 0 { -0.01 } else { 2.0 }) * (1.0 - 2.0 * f32::from(bit))
            };
            let floats: Vec<u8> = unpack(&encoded)
                .into_iter()
                .enumerate()
                .map(value)
                .flat_map(f32::to_le_bytes)
                .collect();
            let mut decoded = Vec::new();
            let run = stream.decode(Some(Soft::F32), &floats[..], &mut decoded, |_| {});
            assert!(
                run.fault.is_none() && decoded == bytes,
                "{code:?}, {length} bytes: {:?}",
                run.fault
            );
        }
    }
}

#[test]
fn sent_words_have_the_published_rate_and_the_same_counts_on_any_threads() {
    let decoder = Decoder::default_for(&preset("dvb-s", None).frame(64).unwrap()).unwrap();
    let measure = |decisions, threads| {
        let plan = SimulationPlan {
            threads: NonZeroUsize::new(threads).unwrap(),
            ..SimulationPlan::exactly(4000)
        };
        Experiment::deciding(&decoder, Channel::Bpsk, decisions)
            .unwrap()
            .measure(2.0, &plan, |_| {})
            .unwrap()
    };
    let soft = measure(Decisions::Soft, 1);
    assert!((0.055..0.085).contains(&soft.word_error_rate().value), "{soft:?}");
    assert_eq!(soft.counts, measure(Decisions::Soft, 2).counts);
    assert_eq!(
        [soft.counts.miscorrections, soft.counts.bit_errors],
        [288, 2394],
        "seeds keep their counts"
    );
    assert!(measure(Decisions::Hard, 1).counts.word_errors() > 5 * soft.counts.word_errors());
}
