//! The fast encoders and decoders give the answers of the ones that show their working.

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::trace::Working;
use gflab_algebra::{Embedding, Field, Matrix, Order, Rng, Symbol, Word};
use gflab_channel::codec::{Block, BlockShape, Corrector, Encoder};
use gflab_coding::{
    Algorithm, Code, Decoder, External, Guarantee, Intermediates, Method, Problem, Proposal,
    SymbolError, Task,
};

use crate::gallery::{self, bch, rs};

/// The gallery, and codes that reach each width of register and each way of finding roots.
pub fn codes() -> Vec<Code> {
    let order = Order::Descending;
    let more = [
        rs(256, 255, 223, 1, 1, Order::Ascending),
        rs(256, 204, 188, 0, 1, order),
        rs(256, 255, 100, 5, 7, order),
        rs(256, 40, 33, 254, 2, order),
        rs(256, 17, 14, 3, 15, order),
        rs(256, 9, 8, 1, 1, order),
        rs(64, 63, 57, 1, 1, order),
        rs(512, 511, 507, 0, 1, order),
        rs(1024, 544, 514, 0, 1, order),
        rs(65536, 90, 67, 9, 7, order),
        bch(2, 511, 5, 1, order),
        bch(2, 511, 9, 1, order),
        bch(2, 511, 8, 0, order),
        bch(2, 73, 7, 2, Order::Ascending),
        bch(4, 341, 6, 1, order),
        bch(2, 8191, 17, 1, order).shorten(7700).unwrap(),
        bch(2, 63, 11, 1, order).extend().unwrap(),
        bch(2, 255, 7, 1, Order::Ascending).extend().unwrap(),
        bch(2, 511, 7, 1, order).shorten(470).unwrap().extend().unwrap(),
        bch(4, 63, 6, 1, order).extend().unwrap(),
        rs(256, 255, 250, 1, 1, order).extend().unwrap(),
        rs(512, 12, 8, 1, 1, order).extend().unwrap(),
        with_every_locator(4, 4, 6),
        with_every_locator(4, 4, 7),
        with_every_locator(5, 1, 4),
    ];
    gallery::all().into_iter().chain(more).filter(|code| BlockShape::of(code).is_ok()).collect()
}

/// An alternant code over GF(2^`alphabet_bits`) with random multipliers, and each element of
/// GF(2^`bits`) as a locator. That of 0 is in the middle.
fn with_every_locator(bits: usize, alphabet_bits: usize, count: usize) -> Code {
    let field = Field::new(1u32 << bits).unwrap();
    let mut rng = Rng::new(count as u64);
    let mut points: Vec<_> = field.elements().collect();
    points.rotate_left(7);
    let multipliers: Vec<_> = points.iter().map(|_| rng.nonzero(&field)).collect();
    let embedding = Embedding::of_subfield(&field, alphabet_bits).unwrap();
    Code::alternant(&embedding, &points, &multipliers, count, Order::Ascending).unwrap()
}

fn block_of(encoder: &Encoder, word: &Word) -> Block {
    let mut block = Block::new(encoder.shape());
    for (index, &position) in encoder.positions().iter().enumerate() {
        block.set(index, word.symbols[position].low() as u16);
    }
    block
}

#[test]
fn a_block_is_given_the_parity_of_its_codeword() {
    let mut rng = Rng::new(1);
    // The last has too much parity for a table.
    for code in codes().into_iter().chain([rs(2048, 1200, 100, 1, 1, Order::Ascending)]) {
        for vectors in Vectors::available() {
            let encoder = Encoder::new(&code, vectors).unwrap();
            let expected = block_of(&encoder, &code.random_codeword(&mut rng).unwrap());
            let mut block = expected.clone();
            (code.k()..code.n()).for_each(|index| block.set(index, 1));
            encoder.encode(&mut block);
            assert_eq!(block, expected, "{code:?}");
        }
    }
}

/// Decodes a word with `errors` wrong symbols and `erased` unknown ones, both ways. Gives the
/// number of symbols that were changed, unless both failed.
fn agree(
    decoder: &Decoder,
    fast: &[Corrector],
    [errors, erased]: [usize; 2],
    rng: &mut Rng,
) -> Option<usize> {
    let code = decoder.code();
    let field = decoder.code().alphabet();
    let mut word = code.random_codeword(rng).unwrap();
    let noise = SymbolError::word(code, &SymbolError::random(field, code.n(), errors, rng));
    field.add_scaled(&mut word.symbols, &noise.symbols, &Symbol::ONE);
    let indices = rng.positions(code.n(), erased);
    let positions = fast[0].encoder().positions();
    let erasures: Vec<_> = indices.iter().map(|&index| positions[index]).collect();
    erasures.iter().for_each(|&position| word.symbols[position] = rng.element(field));

    let problem = Problem { erasures, ..Problem::new(word.clone()) };
    let traced = decoder.decode(problem, &mut Working::silent()).unwrap();
    let expected = traced.outcome.ok().map(|correction| correction.errors);
    for corrector in fast {
        let mut worker = corrector.worker();
        let fixes = worker.locate(&block_of(corrector.encoder(), &word), &indices).unwrap();
        let found = fixes.map(|fixes| {
            let mut errors: Vec<_> = (fixes.iter())
                .map(|fix| SymbolError {
                    position: positions[fix.index],
                    value: u64::from(fix.error).into(),
                })
                .collect();
            errors.sort_by_key(|error| error.position);
            errors
        });
        assert_eq!(found, expected, "{code:?} with {errors} errors and {erased} erasures");
    }
    expected.map(|errors| errors.len())
}

fn decoders(code: &Code) -> (Decoder, Vec<Corrector>) {
    let decoder = Decoder::default_for(code).unwrap();
    let fast = Vectors::available().map(|vectors| Corrector::new(&decoder, vectors).unwrap());
    let fast = fast.collect();
    (decoder, fast)
}

#[test]
fn every_path_agrees_with_the_traced_decoder_within_the_radius_and_past_it() {
    let mut rng = Rng::new(2);
    let mut failures = 0;
    let mut miscorrections = 0;
    for code in codes() {
        let (decoder, fast) = decoders(&code);
        let t = decoder.radius();
        let rounds = if decoder.radius() <= 4 { 25 } else { 3 };
        for errors in [0, 1, t / 2, t.saturating_sub(1), t, t + 1, t + 2, code.n()].repeat(rounds) {
            match agree(&decoder, &fast, [errors, 0], &mut rng) {
                changed if errors <= t => assert_eq!(changed, Some(errors), "{code:?}"),
                None => failures += 1,
                Some(_) => miscorrections += 1,
            }
        }
    }
    assert!(failures > 1000 && miscorrections > 1000, "{failures} and {miscorrections}");
}

#[test]
fn they_agree_on_erasures() {
    let mut rng = Rng::new(3);
    for code in codes() {
        let (decoder, fast) = decoders(&code);
        for _ in 0..30 {
            let erased = 1 + rng.index(decoder.distance());
            let errors = (decoder.distance() - erased) / 2 + rng.index(3);
            agree(&decoder, &fast, [errors.saturating_sub(1), erased], &mut rng);
        }
    }
}

#[test]
fn a_locator_too_long_to_split_is_searched() {
    let (decoder, fast) = decoders(&rs(512, 400, 130, 1, 1, Order::Ascending));
    let mut rng = Rng::new(4);
    assert_eq!(agree(&decoder, &fast, [135, 0], &mut rng), Some(135));
    assert_eq!(agree(&decoder, &fast, [136, 0], &mut rng), None);
}

/// An outside decoder that promises a distance, and is a fault to call.
struct Uncalled(usize);

impl Algorithm for Uncalled {
    fn guarantee(&self) -> Guarantee {
        Guarantee::BoundedDistance { distance: self.0 }
    }

    fn propose(
        &self,
        _: &Task,
        _: &mut Intermediates,
        _: &mut Working,
    ) -> gflab_coding::Result<Proposal> {
        Err(gflab_coding::Error::External(gflab_algebra::say!("it was called")))
    }
}

/// The Reed-Muller code of order 2 and length 64, with its columns in the given order.
fn reed_muller(columns: &[usize]) -> Code {
    let monomials: Vec<usize> = (0..64usize).filter(|mask| mask.count_ones() <= 2).collect();
    let generator = Matrix::from_fn(&Field::binary(), monomials.len(), 64, |row, column| {
        u64::from(columns[column] & monomials[row] == monomials[row]).into()
    });
    Code::from_generator(&generator, Order::Ascending).unwrap()
}

#[test]
fn berlekamp_massey_stands_in_for_an_outside_decoder_only_where_it_has_the_checks() {
    let mut rng = Rng::new(5);
    let natural: Vec<_> = (0..64).collect();
    let mut shuffled = natural.clone();
    shuffled.swap(0, 5);
    let cases = [
        (reed_muller(&natural), 16, true),
        (bch(2, 63, 11, 1, Order::Ascending), 7, true),
        (reed_muller(&shuffled), 16, false),
    ];
    for (code, distance, has_checks) in cases {
        let decoders = vec![Method::external("own", "its own", Uncalled(distance))];
        let external = External { distance: Some(distance), decoders, ..External::default() };
        let decoder = Decoder::default_for(&code.with_external(external).unwrap()).unwrap();
        let fastest = Corrector::fastest(&decoder, Vectors::best()).unwrap();
        let faithful = Corrector::new(&decoder, Vectors::best()).unwrap();
        let radius = decoder.radius();
        for errors in [1, radius, radius + 1].repeat(20) {
            let mut block = block_of(fastest.encoder(), &code.random_codeword(&mut rng).unwrap());
            let wrong = rng.positions(code.n(), errors);
            wrong.iter().for_each(|&index| block.set(index, block.get(index) ^ 1));
            assert!(faithful.worker().locate(&block, &[]).is_err());
            let found = fastest.worker().locate(&block, &[]).ok().map(|fixes| {
                let mut indices: Vec<_> = fixes?.iter().map(|fix| fix.index).collect();
                indices.sort_unstable();
                Some(indices)
            });
            assert_eq!(found, has_checks.then_some((errors <= radius).then_some(wrong)));
        }
    }
}
