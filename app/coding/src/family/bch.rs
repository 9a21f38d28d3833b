//! BCH codes: the largest cyclic codes that have a given run of consecutive roots.

use gflab_algebra::cosets::Cosets;
use gflab_algebra::{Field, Order, limits, say, template};
use num_traits::ToPrimitive;

use super::{CodeParams, FieldChoice, RootRun, Zeros, first_exponent};
use crate::code::{DistanceBound, Parts};
use crate::{Code, Error, Result};
use gflab_algebra::trace::wording::listed;

/// The conventions of a BCH code. Its roots are β^`first_root` and on, with β = α^((q − 1)/n).
#[derive(Clone, Debug)]
pub struct Bch {
    /// The field of the symbols.
    pub alphabet: Field,
    /// Where the roots lie.
    pub field: FieldChoice,
    /// The exponent of the first consecutive root.
    pub first_root: i64,
    /// Which end of a word is written first.
    pub order: Order,
}

/// One of the BCH codes of a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BchRow {
    /// The dimension.
    pub k: usize,
    /// The largest designed distance that gives this code.
    pub d: usize,
    /// The exponent of the root that this code has and the one before it lacks.
    pub new_root: usize,
}

impl BchRow {
    /// The number of errors that the code is designed to correct.
    pub fn t(self) -> usize {
        (self.d - 1) / 2
    }
}

impl Default for Bch {
    /// Binary and narrow-sense.
    fn default() -> Self {
        Self {
            alphabet: Field::binary(),
            field: FieldChoice::default(),
            first_root: 1,
            order: Order::default(),
        }
    }
}

impl Bch {
    /// The code of the wanted size. Without n, it is shortened from the shortest primitive code
    /// that has room for k symbols.
    pub fn code(&self, params: CodeParams) -> Result<Code> {
        let distance = params.distance()?;
        let (n, row) = match (params.n, params.k, distance) {
            (Some(n), Some(k), _) => (n, self.with_dimension(n, k, distance)?),
            (Some(n), None, Some(d)) => (n, self.with_distance(n, d)?),
            (None, Some(k), Some(d)) => self.shortest(k, d)?,
            _ => {
                let why = template!(
                    "a BCH code needs its length and one of k, t and d, as in bch(15, t=2), \
                           or else k and t"
                );
                return Err(Error::NoSuchCode(say!(why)));
            }
        };
        let first = first_exponent(self.first_root, &n.into())?;
        let run = RootRun { first, count: row.d - 1, step: 1 };
        let zeros = Zeros::new(n, &self.alphabet, (first..first + run.count).map(|j| j % n))?;
        let parts = zeros.parts(&self.field, run, self.order)?;
        let code =
            Parts { name: "BCH".into(), distance_bound: DistanceBound::Designed(row.d), ..parts };
        code.finish()?.shorten(row.k - params.k.unwrap_or(row.k))
    }

    /// Every code of length `n` with these conventions, from the highest rate down.
    pub fn table(&self, n: usize) -> Result<Vec<BchRow>> {
        self.check_length(n)?;
        let cosets = Cosets::new(n, self.alphabet.order())?;
        let first = first_exponent(self.first_root, &n.into())?;
        let mut is_root = vec![false; n];
        let mut k = n;
        let mut run = 0;
        let mut rows = Vec::new();
        loop {
            let new_root = (first + run) % n;
            let coset = cosets.of(new_root);
            k -= coset.len();
            if k == 0 {
                return Ok(rows);
            }
            coset.into_iter().for_each(|exponent| is_root[exponent] = true);
            run += (run..n).take_while(|offset| is_root[(first + offset) % n]).count();
            rows.push(BchRow { k, d: run + 1, new_root });
        }
    }

    fn check_length(&self, n: usize) -> Result<()> {
        limits::DEGREE.check(n)?;
        let p = self.alphabet.characteristic();
        if n < 2 {
            return Err(Error::NoSuchCode(say!(
                "a BCH code has length 2 or more, such as 7 or 15"
            )));
        } else if (n as u64).is_multiple_of(p) {
            let why = template!(
                "a BCH code over {} cannot have length {}, a multiple of {}. The nearest \
                       lengths are {} and {}; shorten(C, s) and extend(C) give those between"
            );
            return Err(Error::NoSuchCode(say!(why, &self.alphabet, n, p, n - 1, n + 1)));
        }
        Ok(())
    }

    fn with_dimension(&self, n: usize, k: usize, distance: Option<usize>) -> Result<BchRow> {
        let rows = self.table(n)?;
        let describe = |row: &BchRow| say!("k = {} (t = {})", row.k, row.t());
        match rows.iter().find(|row| row.k == k) {
            Some(row) if distance.is_none_or(|d| d <= row.d) => Ok(*row),
            Some(row) => {
                let why = template!(
                    "BCH({},{}) has designed distance {}, so t = {}. Leave out k to get more"
                );
                Err(Error::NoSuchCode(say!(why, n, k, row.d, row.t())))
            }
            None => {
                let nearest =
                    [rows.iter().find(|row| row.k < k), rows.iter().rfind(|row| row.k > k)];
                let nearest: Vec<_> = nearest.into_iter().flatten().map(describe).collect();
                let verb = if nearest.len() == 1 { "has" } else { "have" };
                let why = template!("no BCH code of length {} has k = {}; the nearest {} {}");
                Err(Error::NoSuchCode(say!(why, n, k, verb, listed(nearest))))
            }
        }
    }

    fn with_distance(&self, n: usize, d: usize) -> Result<BchRow> {
        let rows = self.table(n)?;
        if d < 2 {
            let why = template!("a BCH code needs a root, so d is at least 2 and t at least 1");
            return Err(Error::NoSuchCode(say!(why)));
        }
        rows.iter().find(|row| row.d >= d).copied().ok_or_else(|| {
            let best = rows.last().copied().unwrap_or(BchRow { k: n, d: 1, new_root: 0 });
            let why = template!(
                "no BCH code of length {} has designed distance {}; the most is d = {}, \
                       with t = {} and k = {}"
            );
            Error::NoSuchCode(say!(why, n, d, best.d, best.t(), best.k))
        })
    }

    fn shortest(&self, k: usize, d: usize) -> Result<(usize, BchRow)> {
        if k == 0 {
            return Err(Error::NoSuchCode(say!("k is at least 1")));
        }
        let q = self.alphabet.order();
        let primitive = (1..).map_while(|m| (q.pow(m) - 1u32).to_usize());
        let lengths: Vec<usize> = match &self.field {
            FieldChoice::Required(field) => field.group_order().to_usize().into_iter().collect(),
            _ => primitive.take_while(|&n| n <= limits::DEGREE.max).collect(),
        };
        let fit = |n| Some((n, self.with_distance(n, d.max(2)).ok().filter(|row| row.k >= k)?));
        lengths.into_iter().filter(|&n| n > k).find_map(fit).ok_or_else(|| {
            let why = template!(
                "no BCH code in reach has k = {} and d = {}: ask for less, or a larger field"
            );
            Error::NoSuchCode(say!(why, k, d))
        })
    }
}
