//! The plot's two scales. The noise falls to the right, so every curve falls too.

use gflab_channel::simulate::Channel;

use super::Figure;

/// The scale of rates always reaches down this many powers of ten.
const MIN_DECADES: usize = 6;

pub(super) struct Axes {
    is_decibels: bool,
    /// The ends of the horizontal scale, in decibels or as −log p.
    left: f64,
    right: f64,
    /// The rates run from 1 down to ten to the minus this.
    pub decades: usize,
}

impl Axes {
    pub fn new(figure: &Figure) -> Self {
        let is_decibels = figure.channel == Channel::Bpsk;
        let levels = figure.curves.iter().flat_map(|curve| &curve.levels);
        let places = levels.map(|&level| if is_decibels { level } else { -libm::log10(level) });
        let (left, right) = places.fold((f64::MAX, f64::MIN), |(l, r), x| (l.min(x), r.max(x)));
        let left = figure.shannon_limit().map_or(left, |limit| left.min(limit));
        let margin = ((right - left) / 25.0).max(0.01);

        let points = figure.curves.iter().flat_map(|curve| &curve.points);
        let rates = points.map(|point| figure.rate(point).value).filter(|&rate| rate > 0.0);
        let decades =
            rates.map(|rate| (-libm::log10(rate)).ceil() as usize).fold(MIN_DECADES, usize::max);
        Self { is_decibels, left: left - margin, right: right + margin, decades }
    }

    /// How far across a level is, from 0 to 1.
    pub fn across(&self, level: f64) -> f64 {
        let place = if self.is_decibels { level } else { -libm::log10(level) };
        (place - self.left) / (self.right - self.left)
    }

    /// The level that is so far across.
    pub fn level(&self, across: f64) -> f64 {
        let place = self.left + across * (self.right - self.left);
        if self.is_decibels { place } else { libm::exp10(-place).min(1.0) }
    }

    /// How far down a rate is, from 0 to 1, or more if it is off the scale.
    pub fn down(&self, rate: f64) -> f64 {
        -libm::log10(rate) / self.decades as f64
    }

    /// Round levels to label, with their labels. The roundest come first, to have first claim on
    /// the room.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let labels: Vec<String> = if self.is_decibels {
            let multiples = |step: f64| {
                let range = (self.left / step) as i32..=(self.right / step) as i32;
                range.map(move |multiple| (f64::from(multiple) * step).to_string())
            };
            let steps = [2.0, 1.0, 0.5, 0.25].into_iter();
            let step = steps.clone().find(|step| 4.0 * step <= self.right - self.left);
            multiples(step.unwrap_or(0.25)).collect()
        } else {
            let decades = self.left.max(0.0) as i32..=self.right as i32 + 1;
            let digits: &[_] = if self.right - self.left > 1.0 {
                &[1, 5, 2]
            } else {
                &[1, 5, 2, 3, 4, 7, 6, 8, 9]
            };
            let label = |digit: i32, decade| match decade {
                ..=3 => (f64::from(digit) / 10f64.powi(decade)).to_string(),
                _ => format!("{digit}e-{decade}"),
            };
            digits.iter().flat_map(|&digit| decades.clone().map(move |d| label(digit, d))).collect()
        };
        let placed =
            labels.into_iter().filter_map(|label| Some((self.across(label.parse().ok()?), label)));
        placed.filter(|(across, _)| (0.0..=1.0).contains(across)).collect()
    }
}
