//! The search finds what was drawn, and nothing in noise.

use gflab_algebra::Rng;
use gflab_circuits::Crc;
use gflab_identify::{
    Check, Checksum, Codec, Filler, Finding, Hints, Layout, LinuxBch, Model, Operation, Page,
    Place, RootCode, SerialCrc, Verdict, identify,
};

use crate::draw::{self, Drawn, frame, order, symbols};

/// `GFLAB_DRAWS` asks for more draws than the few that keep the tests quick.
fn draws(usual: u64) -> u64 {
    std::env::var("GFLAB_DRAWS").map_or(usual, |count| count.parse().unwrap())
}

fn find(frames: &[Vec<u8>]) -> Finding {
    identify(frames, Hints::default()).unwrap()
}

fn listed(name: &str, layout: Layout) -> Model {
    Model::of_crc(&Crc::named(name).unwrap(), layout, None).unwrap()
}

fn frames(seed: u64, model: &Model, sizes: &[usize]) -> Vec<Vec<u8>> {
    let mut rng = Rng::new(seed);
    sizes.iter().map(|&size| frame(&mut rng, model, size)).collect()
}

fn found(frames: &[Vec<u8>]) -> String {
    find(frames).model().map(Model::statement).unwrap_or_default()
}

/// Why the model that is found from a dozen frames, one of them bad, is not the one drawn.
fn mismatch(rng: &mut Rng, Drawn { model, size }: Drawn) -> Option<String> {
    let width = model.layout().symbol_bits;
    let is_code = model.size().is_some();
    let sizes =
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 5].map(|more| size + if is_code { 0 } else { more });
    let mut frames: Vec<_> = sizes.iter().map(|&size| frame(rng, &model, size)).collect();
    let spoiled = rng.index(9);
    let fits = |frame: &[u8]| Codec::new(&model, frame.len()).unwrap().worker().fits(frame);
    while fits(&frames[spoiled]) {
        let cell = model.layout().cell_bytes();
        let place = rng.index(frames[spoiled].len() / cell) * cell + cell - 1;
        frames[spoiled][place] ^= 1;
    }
    let hints = Hints { symbol_bits: (width != 8).then_some(width), ..Hints::default() };
    let finding = identify(&frames, hints).unwrap();
    let predicts = finding.model().is_some_and(|found| {
        (0..4).all(|more| {
            let message = symbols(rng, size + if is_code { 0 } else { 3 * more }, width);
            found.encode(&message) == model.encode(&message)
        })
    });
    let found = finding.model().map(Model::statement);
    (!predicts || finding.census.bad != [spoiled])
        .then(|| format!("{} as {found:?}", model.statement()))
}

#[test]
fn the_model_that_is_found_predicts_new_frames() {
    let mut missed = Vec::new();
    for (kind, draw) in (0..).zip(draw::KINDS) {
        for seed in 0..draws(10) {
            let mut rng = Rng::with_stream(seed, kind);
            let drawn = draw(&mut rng);
            missed.extend(mismatch(&mut rng, drawn).map(|why| format!("seed {seed}: {why}")));
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

#[test]
fn a_thousand_sets_of_noise_hold_no_find() {
    for seed in 0..draws(1000) {
        // Few and short frames are the likeliest to fit something by chance.
        let mut rng = Rng::new(seed);
        let count = 1 + rng.index(if seed % 10 == 0 { 8 } else { 3 });
        let length = 2 + rng.index(if seed % 250 == 0 { 20 } else { 3 });
        let mut noise = |index| symbols(&mut rng, length + usize::from(index > 3), 8);
        assert_eq!(found(&(0..count).map(&mut noise).collect::<Vec<_>>()), "", "seed {seed}");
    }
}

#[test]
fn frames_with_a_pattern_but_no_check_hold_no_find() {
    let mut rng = Rng::new(3);
    let counter = (0..40u8).map(|count| vec![0xaa, 0x55, count, 0, 0, 7]).collect();
    let text = (0..20).map(|_| format!("T={:04}\r\n", rng.below(10_000)).into_bytes()).collect();
    let repeated = vec![symbols(&mut rng, 12, 8); 20];
    let blank = vec![vec![0xff; 16], vec![0; 16], vec![0; 12]];
    let small = vec![vec![255, 255, 0, 1, 0, 2], vec![0, 3, 0, 4, 0, 5], vec![0, 7, 0, 7, 0, 9]];
    let sensor = (0..8)
        .map(|i| vec![0xaa, i, 0, 20 + i / 2 % 2, 0, [1, 0, 2, 2][usize::from(i % 4)]])
        .collect();
    for frames in [counter, text, repeated, blank, small, sensor] {
        assert_eq!(found(&frames), "");
    }
}

#[test]
fn two_frames_prove_every_wide_crc_of_the_catalogue() {
    for (seed, crc) in
        (0..).zip(Crc::catalogue()).filter(|(_, crc)| (16..=64).contains(&crc.width()))
    {
        let check_order = order(if seed % 2 == 0 { "plain" } else { "reverse" });
        let lead = crc.width().next_multiple_of(8) - crc.width();
        let model =
            Model::of_crc(&crc, Layout { check_order, lead, ..Layout::plain(8) }, None).unwrap();
        assert_eq!(found(&frames(seed, &model, &[6, 9])), model.statement());
    }
}

#[test]
fn a_fit_that_may_be_chance_is_only_mentioned() {
    let finding = find(&frames(1, &listed("CRC-8/MAXIM", Layout::plain(8)), &[7, 7]));
    assert!(finding.best.is_none());
    assert_eq!(finding.near_miss.unwrap().model.title().to_string(), "CRC-8/MAXIM-DOW");
}

#[test]
fn what_is_left_open_is_said() {
    let crc = SerialCrc { width: 16, poly: 0x5935, init: 0x1234, xorout: 0xbeef };
    let model = Model::new(Check::Crc(crc), Layout::plain(8), None).unwrap();
    let advice = |frames: &[Vec<u8>]| find(frames).advice.map(|advice| advice.to_string());
    assert!(advice(&frames(1, &model, &[8; 6])).unwrap().contains("another length"));
    assert_eq!(advice(&frames(1, &model, &[8, 8, 8, 8, 8, 9])), None);

    let mut rng = Rng::new(2);
    let synced = |size| model.encode(&[vec![0x7e], symbols(&mut rng, size, 8)].concat()).unwrap();
    assert!(advice(&[8, 8, 8, 8, 8, 9].map(synced)).unwrap().contains("first byte differs"));
}

#[test]
fn a_crc_is_found_when_no_two_frames_have_one_length() {
    let crc = SerialCrc { width: 32, poly: 0x741b_8cd7, init: 0x1357_9bdf, xorout: 0x0bad_cafe };
    let model = Model::new(Check::Crc(crc), Layout::plain(8), None).unwrap();
    let finding = find(&frames(1, &model, &[5, 6, 8, 11, 15, 20]));
    assert_eq!(finding.model().unwrap().encode(b"gflab"), model.encode(b"gflab"));
    assert!(finding.is_unique());
}

#[test]
fn a_width_shows_a_polynomial_with_no_constant_term() {
    let crc = SerialCrc { width: 16, poly: 0x8bb4, init: 0, xorout: 0 };
    let model = Model::new(Check::Crc(crc), Layout::plain(8), None).unwrap();
    let frames = frames(1, &model, &[8, 8, 8, 8, 8, 8, 9, 9, 10]);
    let hinted = identify(&frames, Hints { width: Some(16), ..Hints::default() }).unwrap();
    assert_eq!(hinted.model(), Some(&model));
    // Without it, the last two bits pass for padding, and the frames are the same.
    assert_eq!(find(&frames).model().unwrap().encode(b"gflab"), model.encode(b"gflab"));
}

#[test]
fn a_check_may_share_a_byte_with_its_data() {
    // A USB token: eleven bits of address, and five of CRC.
    let usb = SerialCrc::of(&Crc::named("CRC-5/USB").unwrap()).unwrap();
    let reflect = order("reflect");
    let layout = Layout {
        lead: 3,
        lead_is_data: true,
        data_order: reflect,
        check_order: reflect,
        ..Layout::plain(8)
    };
    let model = Model::new(Check::Crc(usb), layout, Some(2)).unwrap();
    assert_eq!(model.encode(&[0, 0]).unwrap(), [0x00, 0x10]);
    assert_eq!(model.statement(), r#"model(crc("CRC-5/USB"), size=2, shared=3)"#);
    assert_eq!(find(&frames(1, &model, &[2; 12])).model(), Some(&model));
}

#[test]
fn symbols_may_be_packed_into_bytes_or_words() {
    let mut rng = Rng::new(4);
    for (m, size, words) in
        [(10, 100, "plain"), (9, 64, "plain"), (4, 5, "plain"), (16, 24, "swap16")]
    {
        let field = draw::field(&mut rng, m, true);
        let code = RootCode { field, is_binary: false, first: 1, count: 4, step: 1 };
        let layout =
            Layout { data_order: order(words), check_order: order(words), ..Layout::plain(8) };
        let model = Model::new(Check::Code(code), layout, Some(size)).unwrap();
        assert_eq!(found(&frames(5, &model, &[size; 7])), model.statement());
    }
}

#[test]
fn one_frame_proves_a_reed_solomon_code_and_two_a_bch_code() {
    let field = draw::field_of(0x11d).unwrap();
    let code = RootCode { field, is_binary: false, first: 0, count: 10, step: 1 };
    let qr = Model::new(Check::Code(code), Layout::plain(8), Some(16)).unwrap();
    assert_eq!(find(&frames(1, &qr, &[16])).model(), Some(&qr));
    // Its roots 1 and α⁸ make a CRC of 16 bits, which must not end the search.
    assert_eq!(find(&frames(1, &qr, &[16; 6])).model(), Some(&qr));
    let flash =
        LinuxBch { m: None, t: 8, size: 128, swap_bits: false, field: None }.model().unwrap();
    assert_eq!(find(&frames(1, &flash, &[128; 2])).model(), Some(&flash));
}

#[test]
fn a_dump_may_have_a_third_of_its_sectors_damaged_and_a_third_blank() {
    let bare = LinuxBch { m: None, t: 4, size: 512, swap_bits: true, field: None }.model().unwrap();
    let layout = Layout { spare: Filler::Fixed(vec![0xff; 9]), ..bare.layout().clone() };
    let model = Model::new(bare.check().clone(), layout, Some(512)).unwrap();
    let codec = Codec::new(&model, 528).unwrap();
    let mut rng = Rng::new(6);
    let sector = |index: usize| {
        let mut sector = Vec::new();
        codec.worker().encode(&symbols(&mut rng, 512, 8), &mut sector).unwrap();
        match index % 3 {
            0 => sector[rng.index(512)] ^= 0x11,
            1 => sector.fill(0xff),
            _ => {}
        }
        sector
    };
    let finding = find(&(0..900).map(sector).collect::<Vec<_>>());
    assert_eq!(finding.model(), Some(&model));
    let census = finding.census;
    assert_eq!([census.fitting, census.repairable, census.blank], [300; 3]);
    assert_eq!(census.bad[..4], [0, 1, 3, 4]);
}

#[test]
fn a_page_may_hold_several_sectors() {
    let bare =
        LinuxBch { m: None, t: 4, size: 512, swap_bits: false, field: None }.model().unwrap();
    let erased =
        |count| if count == 0 { Filler::Free(0) } else { Filler::Fixed(vec![0xff; count]) };
    // The checks together at the end; a slice of the spare area each; each after its own data.
    for (spare, is_interleaved, before, after) in
        [(0, false, 18, 0), (9, false, 0, 0), (0, true, 0, 18)]
    {
        let layout = Layout { spare: erased(spare), ..bare.layout().clone() };
        let sector = Model::new(bare.check().clone(), layout, Some(512)).unwrap();
        let page =
            Page { sectors: 2, is_interleaved, before: erased(before), after: erased(after) };
        let model = sector.in_pages(page).unwrap();
        let mut pages = frames(7, &model, &[1024; 2]);
        let sent = pages[1].clone();
        assert_eq!(sent.len(), 1056);
        assert_eq!(found(&pages), model.statement());

        [3, 700].into_iter().for_each(|place| pages[1][place] ^= 0x81);
        let verdict = Codec::new(&model, 1056).unwrap().worker().repair(&mut pages[1]);
        assert_eq!(verdict, Ok(Verdict::Corrected { errors: 4, positions: vec![3, 700] }));
        assert_eq!(pages[1], sent);
    }
}

#[test]
fn with_no_find_the_samples_still_show_their_constants_and_linearity() {
    let said = |check: fn(u8) -> u8| {
        let frames: Vec<_> = (0..=255).map(|byte| vec![0xa5, byte, 0x00, check(byte)]).collect();
        let finding = find(&frames);
        assert!(finding.best.is_none());
        finding.observations.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    let linear = said(|byte| byte ^ byte >> 1 ^ (byte & 0x25).rotate_left(3));
    assert!(
        linear.contains("byte 0 (A5) and byte 2 (00)") && linear.contains("is linear"),
        "{linear}"
    );
    assert!(said(|byte| byte.wrapping_mul(byte ^ 0x5b)).contains("is not linear"));
}

fn sum(operation: Operation, header: usize) -> Model {
    let sum = Checksum { operation, width: 8, word: 8, init: 0, is_inverted: false };
    Model::new(Check::Sum(sum), Layout { header, ..Layout::plain(8) }, Some(10)).unwrap()
}

#[test]
fn a_header_with_few_values_does_not_make_frames_bad() {
    let headed = Layout { header: 2, ..Layout::plain(8) };
    let field = draw::field_of(0x11d).unwrap();
    let code = RootCode { field, is_binary: false, first: 0, count: 4, step: 1 };
    let models = [
        Model::of_crc(&Crc::named("CRC-16/IBM-3740").unwrap(), headed.clone(), Some(10)).unwrap(),
        Model::of_crc(&Crc::named("CRC-32").unwrap(), headed.clone(), Some(10)).unwrap(),
        Model::new(Check::Code(code), headed, Some(10)).unwrap(),
        sum(Operation::Add, 2),
    ];
    let mut rng = Rng::new(1);
    for model in models {
        let addresses = [1, 1, 1, 2, 7].repeat(4);
        let mut sent = |address| [vec![0x7e, address], symbols(&mut rng, 8, 8)].concat();
        let frames: Vec<_> = addresses.iter().map(|&to| model.encode(&sent(to)).unwrap()).collect();
        assert_eq!(found(&frames), model.statement());
    }
}

#[test]
fn a_plain_sum_behind_aa_55_is_not_taken_for_one_with_carries() {
    let model = sum(Operation::Add, 2);
    let mut rng = Rng::new(1);
    let mut sent = |_| model.encode(&[vec![0xaa, 0x55], symbols(&mut rng, 8, 4)].concat()).unwrap();
    let finding = find(&(0..20).map(&mut sent).collect::<Vec<_>>());
    assert_eq!(finding.model(), Some(&model));
    assert!(finding.advice.unwrap().to_string().contains("carry"));
}

#[test]
fn frames_are_found_in_the_buffers_that_they_were_padded_to() {
    let little = Layout { check_order: order("reverse"), ..Layout::plain(8) };
    for (name, padding) in [("CRC-16/MODBUS", 0), ("CRC-32", 0), ("CRC-16/XMODEM", 0xff)] {
        let model = listed(name, little.clone());
        let mut frames = frames(1, &model, &[6, 6, 6, 8, 9, 10, 7, 3]);
        let mut rng = Rng::new(2);
        let ending_alike = std::iter::repeat_with(|| frame(&mut rng, &model, 5));
        frames.extend(ending_alike.filter(|frame| frame.last() == Some(&padding)).take(1));
        frames.iter_mut().for_each(|frame| frame.resize(16, padding));
        let finding = find(&frames);
        assert_eq!((finding.model(), finding.padding), (Some(&model), Some(padding)), "{name}");
        assert_eq!(finding.census.fitting, 9, "{name}");
    }
}

#[test]
fn zeros_that_end_the_data_are_not_padding() {
    let front = Layout { place: Place::Front, ..Layout::plain(8) };
    let model = Model::of_crc(&Crc::named("CRC-16/XMODEM").unwrap(), front, Some(14)).unwrap();
    let mut rng = Rng::new(1);
    let sent = |used| model.encode(&[symbols(&mut rng, used, 8), vec![0; 14 - used]].concat());
    let finding = find(&[3, 4, 5, 6, 7, 8, 9, 10].map(sent).map(Result::unwrap));
    assert_eq!((finding.census.fitting, finding.padding), (8, None));
}

#[test]
fn an_irreducible_crc_is_told_from_one_root_of_a_reed_solomon_code() {
    let crc = SerialCrc { width: 16, poly: 0x100b, init: 0, xorout: 0 };
    let alone = Model::new(Check::Crc(crc), Layout::plain(8), Some(24)).unwrap();
    assert_eq!(find(&frames(1, &alone, &[24; 8])).model(), Some(&alone));
    // Every word of this code fits that CRC too.
    let field = draw::field_of(0x1100b).unwrap();
    let code = RootCode { field, is_binary: false, first: 14, count: 4, step: 1 };
    let whole = Model::new(Check::Code(code), Layout::plain(8), Some(24)).unwrap();
    assert_eq!(find(&frames(1, &whole, &[24; 8])).model(), Some(&whole));
}

#[test]
fn a_last_byte_that_is_mostly_the_checks_own_padding_is_no_buffer() {
    // 33 bits of parity leave one in the last byte, which so is zero in half of the frames.
    let flash =
        LinuxBch { m: None, t: 3, size: 128, swap_bits: true, field: None }.model().unwrap();
    for seed in 0..8 {
        assert_eq!(find(&frames(seed, &flash, &[128; 12])).model(), Some(&flash));
    }
}

#[test]
fn a_length_that_is_not_covered_does_not_pass_for_an_initial_value() {
    for (name, sizes) in [("CRC-8/DVB-S2", &[5, 9, 12][..]), ("CRC-16/IBM-3740", &[5, 9])] {
        let model = listed(name, Layout { header: 2, ..Layout::plain(8) });
        let mut rng = Rng::new(1);
        let sent = |&size: &usize| {
            model.encode(&[vec![0xc8, size as u8], symbols(&mut rng, size, 8)].concat()).unwrap()
        };
        assert_eq!(found(&sizes.repeat(8).iter().map(sent).collect::<Vec<_>>()), model.statement());
    }
}

#[test]
fn damage_in_a_constant_header_leaves_it_open_whether_that_is_covered() {
    let model = sum(Operation::Add, 0);
    let mut rng = Rng::new(1);
    let mut sent = |_| model.encode(&[vec![0x55, 0xaa, 3, 7], symbols(&mut rng, 6, 8)].concat());
    let mut frames: Vec<_> = (0..24).map(|index| sent(index).unwrap()).collect();
    frames[7][3] ^= 0x10;
    let finding = find(&frames);
    assert!(finding.model() == Some(&model) || finding.others.contains(&model));
}

#[test]
fn a_sum_of_small_bytes_still_has_eight_bits() {
    let model = sum(Operation::Add, 0);
    let mut rng = Rng::new(1);
    let frames: Vec<_> =
        (0..24).map(|_| model.encode(&symbols(&mut rng, 10, 3)).unwrap()).collect();
    assert_eq!(find(&frames).model(), Some(&model));
}
