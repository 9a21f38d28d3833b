//! Measuring several curves at once, so that they can be watched as they grow.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gflab_algebra::{job, say};

use super::{Experiment, Point, SimulationPlan};
use gflab_coding::Result;

/// The last level that is chosen is one at which about this many words go wrong.
const MIN_ERRORS: f64 = 10.0;

/// One experiment over several levels of noise.
#[derive(Clone)]
pub struct Curve {
    /// What is measured.
    pub experiment: Arc<Experiment>,
    /// For how long, at each level.
    pub plan: SimulationPlan,
    /// The levels.
    pub levels: Vec<f64>,
    /// The counts so far, for the first levels.
    pub points: Vec<Point>,
}

/// Curves that one thread measures while others look.
#[derive(Default)]
pub struct Sweep(Mutex<Vec<Curve>>);

impl Curve {
    /// A curve with nothing measured yet. Without `levels`, it goes as low as `plan` can see.
    pub fn new(experiment: Experiment, plan: SimulationPlan, levels: Option<Vec<f64>>) -> Self {
        let lowest_rate = (MIN_ERRORS / plan.words as f64).min(0.01);
        let levels = levels.unwrap_or_else(|| experiment.levels(lowest_rate));
        Self { experiment: experiment.into(), plan, levels, points: Vec::new() }
    }

    /// Whether every level has been measured as the plan asks.
    pub fn is_finished(&self) -> bool {
        self.points.len() == self.levels.len()
            && self.points.iter().all(|point| self.plan.is_met(&point.counts))
    }
}

impl Sweep {
    /// Adds a curve to measure.
    pub fn add(&self, curve: Curve) {
        self.lock().push(curve);
    }

    /// The curves as they stand.
    pub fn curves(&self) -> Vec<Curve> {
        self.lock().clone()
    }

    /// Measures the first level of each curve, then the second of each, and so on.
    pub fn run(&self) -> Result<()> {
        let curves = self.curves();
        let places = |(curve, Curve { levels, .. }): (usize, &Curve)| {
            (0..levels.len()).map(move |index| (index, curve))
        };
        let mut order: Vec<_> = curves.iter().enumerate().flat_map(places).collect();
        order.sort_unstable();
        for (done, &(index, curve)) in order.iter().enumerate() {
            let Curve { experiment, plan, levels, .. } = &curves[curve];
            experiment.measure(levels[index], plan, |point| {
                self.record(curve, index, *point);
                let counts = point.counts;
                let title = experiment.decoder().code().title();
                let at = (levels[index].to_string(), counts.word_errors(), counts.words);
                let message = say!("{} at {}: {} wrong in {} words", title, at.0, at.1, at.2);
                let done = done as f64 + plan.fraction(&counts);
                job::report(message, Some(done / order.len() as f64));
            })?;
        }
        Ok(())
    }

    fn record(&self, curve: usize, index: usize, point: Point) {
        let points = &mut self.lock()[curve].points;
        points.truncate(index);
        points.push(point);
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Curve>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
