//! Convolutional codes, against polynomial arithmetic, a search of every codeword, and tables.

use gflab_algebra::trace::Working;
use gflab_algebra::{Field, Poly, Rng, Symbol, Word};
use gflab_coding::convolutional::{Convolutional, Design, Register, Taps, Termination};
use gflab_coding::{
    CheckForm, Code, Decoder, Encoding, Method, Problem, SymbolError, bits_of_word,
};

use crate::soft::{correlation, decode_llrs, likeliest, noisy};
use crate::*;

fn register(generators: &[u64], feedback: Option<u64>) -> Register {
    let generators: Vec<Taps> = generators.iter().copied().map(Taps::Octal).collect();
    Register::new(&generators, feedback.map(Taps::Octal)).unwrap()
}

fn punctured(design: Design, rows: &[&str]) -> Design {
    let rows = rows.iter().map(|row| row.chars().map(|digit| digit == '1').collect());
    Design { puncture: Some(rows.collect()), ..design }
}

/// Short frames of every kind of encoder, with each termination.
fn gallery() -> Vec<Code> {
    let recursive = Design::new(vec![register(&[0o13, 0o15], Some(0o13))]);
    let designs = [
        Design::octal(&[0o7, 0o5]),
        Design::octal(&[0o7, 0o3]),
        Design::octal(&[0o13, 0o15, 0o17]),
        Design::octal(&[1, 1, 1]),
        Design { inverted: vec![1], ..Design::octal(&[0o23, 0o35]) },
        punctured(Design::octal(&[0o15, 0o17]), &["11", "10"]),
        punctured(recursive.clone(), &["111", "010"]),
        recursive,
        Design::new(vec![register(&[0o7, 0o5, 0], None), register(&[0, 0o2, 0o3], None)]),
        Design::new(vec![register(&[1, 0, 0], None), register(&[0, 0o7, 0o5], Some(0o7))]),
    ];
    let frames = |design: &Design| {
        Termination::ALL.map(|termination| {
            Convolutional::new(Design { termination, ..design.clone() }).unwrap().frame(8).unwrap()
        })
    };
    designs.iter().flat_map(frames).collect()
}

#[test]
fn each_output_times_the_feedback_is_the_message_times_its_generator() {
    let field = Field::binary();
    let delay = |taps: u64| binary(taps.reverse_bits() >> 60);
    let mut rng = Rng::new(1);
    for (feedback, termination) in
        [None, Some(0o13)].into_iter().flat_map(|f| Termination::ALL.map(|t| (f, t)))
    {
        let generators = [0o15, 0o17, 0o3];
        let design = Design { termination, ..Design::new(vec![register(&generators, feedback)]) };
        let code = Convolutional::new(design).unwrap().frame(20).unwrap();
        let message = code.random_message(&mut rng);
        let word = encode(&code, &message);
        let modulus = match termination {
            Termination::Tailbite => Poly::x_power_minus_one(&field, 20),
            Termination::Zero | Termination::Truncate => Poly::x_power(&field, 20),
        };
        for (output, generator) in generators.into_iter().enumerate() {
            let stream =
                Poly::new(&field, word.symbols.iter().skip(output).step_by(3).cloned().collect());
            let left = &stream * &delay(feedback.unwrap_or(0o10));
            let right = &Poly::new(&field, message.symbols.clone()) * &delay(generator);
            assert_eq!(
                &left % &modulus,
                &right % &modulus,
                "{termination:?}, feedback {feedback:?}"
            );
            assert!(termination != Termination::Zero || (&stream % &delay(generator)).is_zero());
        }
    }
}

#[test]
fn a_frame_is_a_block_code() {
    let mut rng = Rng::new(2);
    for code in gallery() {
        let check = code.check_matrix(CheckForm::Shifts).unwrap();
        for message in all_words(code.alphabet(), code.k()).step_by(7) {
            let mut word = encode(&code, &message);
            assert!(code.is_codeword(&word).unwrap());
            assert_eq!(code.message(&word, Encoding::Systematic).unwrap(), message, "{code:?}");
            let position = rng.index(code.n());
            word.symbols[position] = word.field.add(&word.symbols[position], &Symbol::ONE);
            assert_eq!(code.syndrome(&word).unwrap().symbols, check.column(position));
        }
    }
}

#[test]
fn viterbi_finds_the_likeliest_codeword() {
    let mut rng = Rng::new(3);
    for code in gallery() {
        let codewords = all_codewords(&code);
        let decoder = Decoder::default_for(&code).unwrap();
        for _ in 0..6 {
            let llrs = noisy(&codewords[rng.index(codewords.len())], &mut rng);
            let decoding = decode_llrs(&code, &Method::VITERBI, &llrs);
            assert_eq!(decoding.codeword(), Some(likeliest(&codewords, &llrs)), "{code:?}");

            let hard = Word::new(code.alphabet(), rng.elements(code.alphabet(), code.n()));
            let nearest =
                codewords.iter().map(|codeword| SymbolError::between(&hard, codeword).len()).min();
            let decoding = decoder.decode(Problem::new(hard), &mut Working::recording()).unwrap();
            assert_eq!(Some(decoding.errors().len()), nearest, "{code:?}");
            assert_eq!(decoding.intermediates.metric, nearest.map(|distance| distance as f64));
        }
    }
}

#[test]
fn bcjr_gives_the_exact_posterior() {
    let mut rng = Rng::new(4);
    for code in gallery() {
        let llrs = noisy(&code.random_codeword(&mut rng).unwrap(), &mut rng);
        let mut chances = vec![[0.0; 2]; code.k()];
        for message in all_words(code.alphabet(), code.k()) {
            let chance = libm::exp(correlation(&encode(&code, &message), &llrs) / 2.0);
            chances
                .iter_mut()
                .zip(bits_of_word(&message))
                .for_each(|(sums, bit)| sums[usize::from(bit)] += chance);
        }
        let posterior = decode_llrs(&code, &Method::BCJR, &llrs).intermediates.posterior.unwrap();
        assert_eq!(posterior.len(), code.k());
        for (llr, [zero, one]) in posterior.into_iter().zip(chances) {
            assert!((llr - libm::log(zero / one)).abs() < 1e-9, "{code:?}");
        }
    }
}

#[test]
fn a_tie_goes_to_the_branch_from_the_lower_state() {
    // 11 10 11 and 00 00 00 are both 2 from this word, with the second bit erased.
    let code = Convolutional::new(Design::octal(&[0o7, 0o5])).unwrap().frame(1).unwrap();
    let problem = Problem { erasures: vec![1], ..Problem::new(word(&code, &[1, 0, 1, 0, 0, 0])) };
    let mut working = Working::recording();
    let decoding = Decoder::default_for(&code).unwrap().decode(problem, &mut working).unwrap();
    assert_eq!(decoding.message().unwrap().weight(), 0);
    let steps = working.finish(decoding.title()).steps;
    assert_eq!(
        steps.iter().filter(|step| step.sentence.to_string().contains("It is a tie")).count(),
        1
    );
}

#[test]
fn spectra_are_those_of_the_published_tables() {
    let standard = Design::octal(&[0o171, 0o133]);
    let cases: [(Design, usize, &[u64], &[u64]); 5] = [
        (standard.clone(), 10, &[11, 0, 38, 0, 193], &[36, 0, 211, 0, 1404]),
        (Design::octal(&[0o561, 0o753]), 12, &[11, 0, 50], &[33, 0, 281]),
        (punctured(standard.clone(), &["10", "11"]), 6, &[1, 16, 48, 158], &[3, 70, 285, 1276]),
        (punctured(standard.clone(), &["101", "110"]), 5, &[8, 31, 160], &[42, 201, 1492]),
        (punctured(standard, &["10101", "11010"]), 4, &[14, 69, 654], &[92, 528, 8694]),
    ];
    for (design, distance, paths, bits) in cases {
        let spectrum = Convolutional::new(design).unwrap().spectrum(paths.len()).unwrap();
        let big = |counts: &[u64]| {
            counts.iter().map(|&count| count.into()).collect::<Vec<num_bigint::BigUint>>()
        };
        assert_eq!(
            (spectrum.distance, spectrum.paths, spectrum.bits),
            (distance, big(paths), big(bits))
        );
    }
}

#[test]
fn the_free_distance_is_that_of_a_long_enough_frame() {
    for code in gallery().iter().step_by(Termination::ALL.len()) {
        let endless = Convolutional::of(code).unwrap();
        let zero = encode(code, &Word::new(code.alphabet(), vec![Symbol::ZERO; code.k()]));
        let weights = all_codewords(code)
            .into_iter()
            .skip(1)
            .map(|word| SymbolError::between(&word, &zero).len());
        assert_eq!(weights.min(), Some(endless.free_distance()), "{endless:?}");
    }
    let galileo = Design::octal(&[0o46321, 0o51271, 0o63667, 0o70535]);
    assert_eq!(Convolutional::new(galileo).unwrap().free_distance(), 35);
}

#[test]
fn an_encoder_is_catastrophic_when_its_generators_share_a_factor() {
    for (first, second) in (8..16u32).flat_map(|first| (1..16).map(move |second| (first, second))) {
        let code = Convolutional::new(Design::octal(&[first, second])).unwrap();
        // Reversing both keeps every common factor but the powers of D.
        let common = binary(first.into()).gcd(&binary(second.into()));
        assert_eq!(code.is_catastrophic(), common.terms().count() > 1, "{code:?}");
        assert_eq!(code.spectrum(2).is_err(), code.is_catastrophic());
    }
    // Puncturing alone can do it: this pattern leaves 1 + D² by itself.
    assert!(
        Convolutional::new(punctured(Design::octal(&[0o7, 0o5]), &["0", "1"]))
            .unwrap()
            .is_catastrophic()
    );
}

#[test]
fn what_cannot_be_a_code_is_refused_with_the_cause() {
    let plain = Design::octal(&[0o7, 0o5]);
    let refusal = |design: Design, k| {
        Convolutional::new(design).and_then(|code| code.frame(k)).unwrap_err().to_string()
    };
    let tailbiting = |design| Design { termination: Termination::Tailbite, ..design };
    assert!(
        refusal(punctured(plain.clone(), &["10"]), 4).contains("a row for each of the 2 outputs")
    );
    assert!(refusal(punctured(plain.clone(), &["100", "100"]), 4).contains("would be lost"));
    assert!(refusal(tailbiting(Design::octal(&[0o6, 0o5])), 4).contains("same codeword"));
    assert!(
        refusal(tailbiting(Design::new(vec![register(&[0o13, 0o15], Some(0o13))])), 7)
            .contains("cannot tail-bite")
    );
    assert!(
        refusal(Design::new(vec![register(&[0o13, 0o15], Some(0o7))]), 4).contains("newest bit")
    );
    let length = Convolutional::new(plain).unwrap().frame_of_length(11).unwrap_err().to_string();
    assert!(
        length.contains("10 bits, for a message of 3, and 12 bits, for a message of 4"),
        "{length}"
    );
}
