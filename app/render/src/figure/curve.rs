//! Points and curves, in a plane whose unit is the width of a character.

use std::ops::{Add, Mul, Sub};

/// A line of text is this many characters tall.
pub(super) const LINE: f64 = 2.0;

/// Across from the left, and down from the top.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The same direction with length 1, or straight up if it has none.
    pub fn unit(self) -> Self {
        if self.length() < 1e-9 { Self { x: 0.0, y: -1.0 } } else { self * (1.0 / self.length()) }
    }

    /// Turned a quarter to the left.
    pub fn left(self) -> Self {
        Self { x: self.y, y: -self.x }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, scale: f64) -> Self {
        Self { x: self.x * scale, y: self.y * scale }
    }
}

/// A cubic Bézier curve, by its four control points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve(pub [Point; 4]);

impl Curve {
    /// From one point to another, bowed to its left by `bend` times its length.
    pub fn between(from: Point, to: Point, bend: f64) -> Self {
        let third = (to - from) * (1.0 / 3.0);
        let bow = (to - from).left() * (bend * 4.0 / 3.0);
        Self([from, from + third + bow, to - third + bow, to])
    }

    /// A loop that leaves `point` towards `outward`, and comes back.
    pub fn looped(point: Point, outward: Point) -> Self {
        let reach = outward.unit() * 9.5;
        let side = outward.unit().left() * 6.5;
        Self([point, point + reach + side, point + reach - side, point])
    }

    /// The point that is this part of the way along.
    pub fn at(self, t: f64) -> Point {
        self.blossom([t; 3])
    }

    /// The curve without what lies within these distances of its two ends.
    pub fn trimmed(self, start: f64, end: f64) -> Self {
        const STEPS: u32 = 200;
        let parts = || (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
        let first = parts().find(|&t| (self.at(t) - self.0[0]).length() >= start).unwrap_or(0.0);
        let last = parts().rev().find(|&t| (self.at(t) - self.0[3]).length() >= end).unwrap_or(1.0);
        let corners = [[first; 3], [first, first, last], [first, last, last], [last; 3]];
        Self(corners.map(|parts| self.blossom(parts)))
    }

    /// The direction in which it arrives.
    pub fn heading(self) -> Point {
        (self.0[3] - self.at(0.95)).unit()
    }

    /// No less than its length.
    pub fn length_bound(self) -> f64 {
        self.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum()
    }

    /// De Casteljau's construction, with a parameter for each round.
    fn blossom(self, parts: [f64; 3]) -> Point {
        let mut points = self.0;
        for (round, t) in parts.into_iter().enumerate() {
            for index in 0..3 - round {
                points[index] = points[index] + (points[index + 1] - points[index]) * t;
            }
        }
        points[0]
    }
}
