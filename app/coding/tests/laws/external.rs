//! External encoders and decoders are used, and never trusted.

use std::sync::Arc;

use gflab_algebra::trace::Working;
use gflab_algebra::{Order, Word};
use gflab_coding::{
    Algorithm, Code, Encoding, External, ExternalEncoder, Failure, Guarantee, Intermediates,
    Method, Proposal, Result, SymbolError, Task,
};

use crate::{binary, decode, encode, gallery, word};

struct Always(Word);

impl Algorithm for Always {
    fn guarantee(&self) -> Guarantee {
        Guarantee::BoundedDistance { distance: 3 }
    }

    fn propose(&self, task: &Task, _: &mut Intermediates, _: &mut Working) -> Result<Proposal> {
        Ok(Ok(SymbolError::between(&task.word, &self.0)))
    }
}

struct ByProduct(Code);

impl ExternalEncoder for ByProduct {
    fn encode(&self, message: &Word, working: &mut Working) -> Result<Word> {
        self.0.encode(message, Encoding::Product, working)
    }
}

fn hamming_answering(answer: &[u64]) -> Code {
    let code = gallery::cyclic(7, &binary(0b1011), Order::Ascending);
    let external = External {
        notes: Vec::new(),
        source: "the plugin liar".into(),
        distance: Some(3),
        encoder: Some(Arc::new(ByProduct(code.clone()))),
        decoders: vec![Method::external("always", "always", Always(word(&code, answer)))],
    };
    code.with_external(external).unwrap()
}

#[test]
fn the_verdict_applies_to_an_external_decoder() {
    let outcome = |answer: &[u64]| {
        let code = hamming_answering(answer);
        decode(&code, Method::default_for(&code), word(&code, &[1, 0, 0, 0, 0, 0, 0])).outcome
    };
    assert!(outcome(&[0; 7]).is_ok());
    let source = "the plugin liar".to_owned();
    assert_eq!(
        outcome(&[1, 1, 0, 0, 0, 0, 0]),
        Err(Failure::NotACodeword { source: source.clone() })
    );
    assert_eq!(outcome(&[1; 7]), Err(Failure::BeyondRadius { source, errors: 6, radius: 1 }));
}

#[test]
fn a_malformed_answer_is_an_error_that_names_its_source() {
    for answer in [&[0, 0][..], &[0, 0, 0, 0, 0, 0, 2]] {
        let code = hamming_answering(answer);
        let error = code.check_external_word(&word(&code, answer));
        assert!(error.unwrap_err().to_string().contains("the plugin liar"));
    }
}

#[test]
fn messages_come_back_through_an_external_encoder() {
    let code = hamming_answering(&[0; 7]);
    let message = word(&code, &[1, 1, 0, 1]);
    let codeword = encode(&code, &message);
    assert_eq!(codeword, word(&code, &[1, 0, 1, 0, 0, 0, 1]));
    assert_eq!(decode(&code, Method::TABLE, codeword).message(), Some(&message));
}
