//! The layouts to try, and what it costs to name one.
//!
//! Each choice has an oddness, which only orders the search, and which the samples can lower. Its
//! cost is another matter: that is fixed beforehand, and is what keeps chance fits out.

use std::ops::RangeInclusive;

use super::Hints;
use super::evidence::count_cost;
use crate::model::{BitOrder, Filler, Layout, Place, Swap, cell_bytes, get_cell};
use crate::samples::Samples;

/// The most symbols in a header that is tried.
pub(crate) const MAX_HEADER: usize = 16;
/// The same for a trailer or a spare, unless it is constant or fills a flash page.
pub(crate) const MAX_TRAILER: usize = 16;
/// The most bits in a field that is tried apart from its data.
const MAX_FIELD_BITS: usize = 1280;
/// The least data that is taken for a sector of flash.
const MIN_SECTOR: usize = 128;

/// A band of layouts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tier {
    Usual,
    Unusual,
    Odd,
}

impl Tier {
    fn oddness(self) -> RangeInclusive<u8> {
        match self {
            Self::Usual => 0..=1,
            Self::Unusual => 2..=3,
            Self::Odd => 4..=6,
        }
    }
}

/// Layouts that are being built up, a choice at a time, each with its oddness so far.
struct Choices {
    layouts: Vec<(u8, Layout)>,
    limit: u8,
}

impl Choices {
    /// Makes every choice that `options` offers for each layout.
    fn branch<T>(
        &mut self,
        options: impl Fn(&Layout) -> Vec<(u8, T)>,
        choose: impl Fn(&mut Layout, T),
    ) {
        for (oddness, layout) in std::mem::take(&mut self.layouts) {
            for (more, option) in options(&layout) {
                if oddness + more <= self.limit {
                    let mut chosen = layout.clone();
                    choose(&mut chosen, option);
                    self.layouts.push((oddness + more, chosen));
                }
            }
        }
    }
}

/// The layouts of a tier, the least odd first. Their fields have a size, but no check yet.
pub(super) fn of_tier(samples: &Samples, hints: Hints, tier: Tier) -> Vec<Layout> {
    let shape = Shape::of(samples);
    let start = Layout::plain(samples.symbol_bits);
    let mut choices = Choices { layouts: vec![(0, start)], limit: *tier.oddness().end() };
    choices.branch(|_| places(hints), |layout, place| layout.place = place);
    choices.branch(|_| shape.headers(), |layout, header| layout.header = header);
    choices.branch(|_| shape.trailers(), |layout, count| layout.trailer = Filler::Free(count));
    choices.branch(
        |layout| shape.fields(layout, hints),
        |layout, (field, spare)| {
            layout.field = field;
            layout.spare = Filler::Free(spare);
        },
    );
    choices.branch(data_orders, |layout, order| layout.data_order = order);
    choices.branch(check_orders, |layout, order| layout.check_order = order);
    choices.layouts.retain(|(oddness, _)| tier.oddness().contains(oddness));
    choices.layouts.sort_by_key(|&(oddness, _)| oddness);
    choices.layouts.into_iter().map(|(_, layout)| layout).collect()
}

fn places(hints: Hints) -> Vec<(u8, Place)> {
    hints.place.map_or(vec![(0, Place::End), (2, Place::Front)], |place| vec![(0, place)])
}

fn data_orders(layout: &Layout) -> Vec<(u8, BitOrder)> {
    let plain = BitOrder::PLAIN;
    let mut orders = vec![(0, plain), (3, plain.reversed())];
    if layout.symbol_bits == 8 {
        for (oddness, swap) in [(0, Swap::None), (2, Swap::Words16), (2, Swap::Words32)] {
            orders.push((oddness + 1, BitOrder { swap, swaps_nibbles: true, ..plain }));
            orders.extend((oddness > 0).then_some((oddness, BitOrder { swap, ..plain })));
        }
    }
    if layout.symbol_bits > 1 {
        orders = orders.into_iter().flat_map(|(odd, o)| [(odd, o), (odd, o.reflected())]).collect();
    }
    if layout.symbol_bits == 8 {
        orders.push((3, BitOrder { is_dual_basis: true, ..plain }));
    }
    orders
}

fn check_orders(layout: &Layout) -> Vec<(u8, BitOrder)> {
    let data = layout.data_order;
    let bytewise = BitOrder { is_reflected: data.is_reflected, ..BitOrder::PLAIN };
    let is_wide = u8::from(layout.field_bits() > 64);
    let mut orders = vec![(0, data)];
    if !data.is_dual_basis {
        let change = if data == bytewise { 0 } else { 1 + u8::from(data.swaps_nibbles) };
        orders.extend([(change, bytewise), (change + is_wide, bytewise.reversed())]);
        if layout.symbol_bits > 1 {
            let other = bytewise.reflected();
            orders.extend([(change + 2, other), (change + 2, other.reversed())]);
        }
    }
    let mut distinct: Vec<(u8, BitOrder)> = Vec::new();
    for (oddness, order) in orders {
        let order = simplest(order, layout.field);
        if distinct.iter().all(|&(_, seen)| seen != order) {
            distinct.push((oddness, order));
        }
    }
    distinct
}

/// The plainest name for what `order` does to a field of `count` symbols.
pub(super) fn simplest(mut order: BitOrder, count: usize) -> BitOrder {
    if order.swap != Swap::None && count <= order.swap as usize {
        order.is_reversed ^= count == order.swap as usize;
        order.swap = Swap::None;
    }
    order.is_reversed &= count > 1;
    order
}

/// What the samples show of their layout before any algebra.
struct Shape {
    /// The symbols in a frame of the commonest length.
    length: usize,
    /// Whether each symbol is constant, counted from the start, and from the end. Near the start,
    /// one that only tells the frame's length counts too.
    from_start: Vec<bool>,
    from_end: Vec<bool>,
}

impl Shape {
    /// How far from each end constant symbols are looked for.
    const REACH: usize = 512;

    fn of<'a>(samples: &'a Samples) -> Self {
        let cell = cell_bytes(samples.symbol_bits);
        let length = samples.usual_length();
        // Narrow symbols agree by chance too often to suggest anything.
        let is_telling = samples.symbol_bits * (samples.len() - 1) >= 8;
        let places = 0..length.min(Self::REACH);
        let start = |place| {
            let symbol = |frame: &'a [u8]| frame.chunks(cell).nth(place);
            let may_be_length = place < MAX_HEADER && samples.groups.len() > 1;
            is_telling
                && (samples.agree_in(symbol) || may_be_length && samples.agree_by_length(symbol))
        };
        let end = |place| is_telling && samples.agree_in(|frame| frame.rchunks(cell).nth(place));
        Self {
            length,
            from_start: places.clone().map(start).collect(),
            from_end: places.map(end).collect(),
        }
    }

    fn headers(&self) -> Vec<(u8, usize)> {
        let constant = run(&self.from_start, 0).min(8);
        let oddness = |count: usize| match count {
            _ if count <= constant => 0,
            _ if count <= constant.max(2) + 2 => 2,
            _ => 3,
        };
        (0..=MAX_HEADER).map(|count| (oddness(count), count)).collect()
    }

    fn trailers(&self) -> Vec<(u8, usize)> {
        let constant = run(&self.from_end, 0);
        let oddness = |count: usize| match count {
            _ if count == 0 || count == constant => 0,
            _ if count <= constant + 2 => 3,
            _ => 4,
        };
        let counts = (0..=MAX_TRAILER).chain((constant > MAX_TRAILER).then_some(constant));
        counts.map(|count| (oddness(count), count)).collect()
    }

    /// The sizes of the field and of the spare.
    fn fields(&self, layout: &Layout, hints: Hints) -> Vec<(u8, (usize, usize))> {
        let width = layout.symbol_bits;
        let trailer = layout.length_of(&layout.trailer);
        let Some(room) = self.length.checked_sub(layout.header + trailer) else {
            return Vec::new();
        };
        let sizes = match hints.width {
            Some(bits) => {
                bits.div_ceil(width)..=bits.div_ceil(width) + usize::from(bits % width > 0)
            }
            None => 1..=MAX_FIELD_BITS / width,
        };
        let mut options = Vec::new();
        for field in sizes.take_while(|&field| field < room) {
            let constant = match layout.place {
                Place::End => run(&self.from_end, trailer + field),
                Place::Front => run(&self.from_start, layout.header + field),
            };
            let sector = Some(1 << (room - field).ilog2()).filter(|&size| size >= MIN_SECTOR);
            let after_sector = sector.map(|size| room - field - size).filter(|&spare| spare <= 64);
            let wide = if field * width > 64 && hints.width.is_none() { 2 } else { 0 };
            let oddness = |spare: usize| match spare {
                _ if spare == 0 && after_sector == Some(0) => 0,
                0 => wide,
                _ if spare == constant => 1 + u8::from(after_sector != Some(spare)),
                _ if after_sector == Some(spare) => 2,
                _ if spare < constant => 3,
                1 | 2 => wide + 3,
                _ => wide + 5,
            };
            let suggested = after_sector.unwrap_or(constant);
            let (less, more) = (constant.min(suggested), constant.max(suggested));
            let longer = [Some(less), (more > less).then_some(more)].into_iter().flatten();
            let spares = (0..=MAX_TRAILER).chain(longer.filter(|&spare| spare > MAX_TRAILER));
            let fitting = spares.filter(|spare| field + spare < room);
            options.extend(fitting.map(|spare| (oddness(spare), (field, spare))));
        }
        options
    }
}

/// How many places from `start` on are constant.
fn run(is_constant: &[bool], start: usize) -> usize {
    is_constant.iter().skip(start).take_while(|&&is_constant| is_constant).count()
}

impl Layout {
    /// Whether the field just goes on from the data, so that its size need not be guessed.
    pub(super) fn is_contiguous(&self) -> bool {
        self.place == Place::End
            && self.length_of(&self.spare) == 0
            && self.check_order == self.data_order
            && !self.data_order.is_reversed
    }

    /// The layout to search: if it is contiguous, the one with no field, which stands for all
    /// sizes of it.
    pub(super) fn opened(&self) -> Self {
        Self { field: if self.is_contiguous() { 0 } else { self.field }, ..self.clone() }
    }

    /// The same with each lead that the samples allow: the field's first bits, while constant.
    pub(super) fn with_leads(&self, samples: &Samples) -> Vec<Self> {
        let width = self.symbol_bits;
        if self.field == 0 {
            return Vec::new();
        }
        let cell = self.cell_bytes();
        let offset = self.check_order.source(0, self.field) * cell;
        let mut firsts = Vec::with_capacity(samples.len());
        for group in &samples.groups {
            let Some(spans) = self.spans(samples.frames[group[0]].len()) else { continue };
            firsts.extend(group.iter().map(|&index| {
                let stored = &samples.frames[index][spans.field.start + offset..][..cell];
                self.check_order.read(get_cell(stored, width, 0), width)
            }));
        }
        let is_padding =
            |lead: &usize| samples.agree(firsts.iter().map(|first| first >> (width - lead)));
        // A symbol that is constant throughout is a spare.
        let has_lead = is_padding(&1) && !is_padding(&width);
        let leads = (1..width).take_while(|lead| has_lead && is_padding(lead));
        leads.map(|lead| Self { lead, ..self.clone() }).collect()
    }

    /// The bits that it takes to name this layout among all that could be tried. The chances that
    /// these stand for, 2^−cost, add up to less than 1 for each width of check.
    pub(super) fn cost(&self) -> f64 {
        let rare = |count: usize| if count == 0 { 0.05 } else { 5.0 + count_cost(count) };
        let header = if self.header == 0 { 0.2 } else { 3.0 + count_cost(self.header) };
        let place = if self.place == Place::End { 0.2 } else { 3.0 };
        let bytewise = BitOrder { is_reflected: self.data_order.is_reflected, ..BitOrder::PLAIN };
        let data_order = match self.data_order {
            BitOrder::PLAIN => 1.0,
            order if order == bytewise => 1.3,
            _ => 7.5,
        };
        let check_order = match self.check_order {
            order if order == simplest(self.data_order, self.field) => 0.6,
            order if order == bytewise.reversed() => 2.0,
            _ => 6.0,
        };
        let alignment = match (self.lead, self.pad) {
            (0, 0) => 0.0,
            (0, _) => 1.3,
            (_, 0) => 2.0,
            _ => 7.0,
        };
        let fillers = rare(self.length_of(&self.spare)) + rare(self.length_of(&self.trailer));
        header + place + data_order + check_order + alignment + fillers + rare(self.gap)
    }
}
