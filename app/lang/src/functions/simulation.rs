//! Error-rate simulation.

mod merge;
mod results;

use std::num::{NonZeroU64, NonZeroUsize};

use gflab_algebra::{Rng, job, say, template};
use gflab_channel::simulate::{Channel, Curve, Decisions, Experiment, SimulationPlan, Sweep};
use gflab_coding::{Code, Method, bits_of_word};

pub use results::{Simulation, interval, level_name, rate};

use super::codes::{CodeValue, ConvolutionalValue, method_arguments};
use crate::{Call, Function, Result, Value, invalid};

/// Other words that books have for the channels.
const SYNONYMS: [(&str, Channel); 2] = [("awgn", Channel::Bpsk), ("bec", Channel::Erasure)];

pub(super) fn functions() -> Vec<Function> {
    let simulate = Function::new("simulate", simulate)
        .required("C")
        .help("a code, or a list of them")
        .optional("p")
        .help("the chance of an error or an erasure, or a list; by default a range that suits")
        .named("channel")
        .choices(Channel::ALL.map(Channel::name))
        .default("symmetric")
        .named("ebn0")
        .help("for bpsk: Eb/N0 in decibels, or a list")
        .named("words")
        .help("how many words to send at each level")
        .named("errors")
        .help("stop at each level once this many words have gone wrong")
        .named("seed")
        .default("0")
        .named("threads")
        .help("the most threads to use; the counts do not depend on it")
        .named("method")
        .help("the decoder, as for decode")
        .named("complete")
        .default("false")
        .named("decisions")
        .choices(Decisions::ALL.map(Decisions::name))
        .help("for bpsk: by default soft if the method can use them; [hard, soft] compares the two")
        .with(method_arguments)
        .summary(
            "Measures word and bit error rates over a noisy channel, with 95% confidence \
             intervals, beside the closed form for a bounded-distance decoder.",
        )
        .example("simulate(bch(15, t=2), p=[0.1, 0.05], words=1000)");
    let transmit = Function::new("transmit", transmit)
        .required("C")
        .required("v")
        .help("the word that is sent")
        .named("ebn0")
        .help("for bpsk: Eb/N0 in decibels")
        .named("p")
        .help("the chance of an error or an erasure")
        .named("channel")
        .choices(Channel::ALL.map(Channel::name))
        .named("seed")
        .default("0")
        .summary("Sends one word through a channel, and gives the LLRs that come out, to three decimals. An erasure is 0.")
        .example("C = ldpc(n=96); c = random_codeword(C); decode(C, llr=transmit(C, c, ebn0=3), sent=c).iterations");
    vec![simulate, merge::function(), transmit]
}

fn transmit(call: &mut Call) -> Result<Value> {
    let code = call.code_for_word("C", "v")?;
    let word = call.word_of("v", &code)?;
    code.check_word(&word).map_err(|error| call.error_in("v", error))?;
    let usual = if call.has("p") { Channel::Symmetric } else { Channel::Bpsk };
    let channel = named_channel(call)?.unwrap_or(usual);
    let Some(&[level]) = levels(call, channel)?.as_deref() else {
        return Err(invalid!(
            "transmit needs one level of noise, given by {}=",
            level_name(channel)
        ));
    };
    let llrs = channel.transmit(&code, &bits_of_word(&word), level, &mut Rng::new(call.seed()?))?;
    let rounded = |llr: f32| match f64::from(llr) {
        0.0 => 0.0,
        llr => ((llr.abs() * 1000.0).round().max(1.0) / 1000.0).copysign(llr),
    };
    Ok(Value::list(llrs.into_iter().map(rounded)))
}

fn simulate(call: &mut Call) -> Result<Value> {
    let codes = codes(call)?;
    let decisions = decisions(call)?;
    let channel = channel(call, &codes, &decisions)?;
    let sweep = Sweep::default();
    let levels = levels(call, channel)?;
    for code in &codes {
        for &decisions in &decisions {
            let experiment = experiment(call, code, channel, decisions)?;
            let plan = plan(call, &experiment)?;
            sweep.add(Curve::new(experiment, plan, levels.clone()));
        }
    }
    let seed = call.seed()?;
    job::interruptible(|| sweep.run()).transpose()?;
    let simulation = Simulation { channel, seed, curves: sweep.curves() };
    if simulation.is_interrupted() {
        call.doubt(say!("the run was interrupted, and these are its counts so far"));
    }
    Ok(simulation.into())
}

fn codes(call: &mut Call) -> Result<Vec<Code>> {
    /// About how many bits a message has, for a convolutional code that was given no k.
    const DEFAULT_MESSAGE: usize = 1000;
    let mut notes = Vec::new();
    let mut code = |item: &Value| match item.downcast::<ConvolutionalValue>() {
        Some(endless) => {
            let k = DEFAULT_MESSAGE.next_multiple_of(endless.0.trellis().inputs());
            notes.push(say!("the code has no k=, so it is sent in frames of {} bits", k));
            Ok(endless.0.frame(k)?)
        }
        None => CodeValue::of(item).ok_or_else(|| item.mismatch("a code")),
    };
    let codes = call.read("C", |value| one_or_more(value, &mut code))?;
    notes.into_iter().for_each(|note| call.note(note));
    Ok(codes)
}

fn experiment(
    call: &mut Call,
    code: &Code,
    channel: Channel,
    decisions: Option<Decisions>,
) -> Result<Experiment> {
    let is_soft = decisions == Some(Decisions::Soft);
    let decoder = call
        .decoder_or(code, if is_soft { Method::default_for_llrs } else { Method::default_for })?;
    let experiment = match decisions {
        Some(decisions) => Experiment::deciding(&decoder, channel, decisions),
        None => Experiment::new(&decoder, channel),
    };
    experiment.map_err(|error| call.error_in(if is_soft { "decisions" } else { "channel" }, error))
}

/// The decisions of each of a code's curves, or none for those that suit its method.
fn decisions(call: &mut Call) -> Result<Vec<Option<Decisions>>> {
    let names = Decisions::ALL.map(|decisions| (decisions.name(), Some(decisions)));
    let chosen = call.optional("decisions", |call, name| call.choices(name, &names))?;
    Ok(chosen.unwrap_or_else(|| vec![None]))
}

fn named_channel(call: &mut Call) -> Result<Option<Channel>> {
    let names = Channel::ALL.map(|channel| (channel.name(), channel));
    call.optional("channel", |call, name| {
        call.choice(name, &SYNONYMS).or_else(|_| call.choice(name, &names))
    })
}

fn channel(call: &mut Call, codes: &[Code], decisions: &[Option<Decisions>]) -> Result<Channel> {
    let named = named_channel(call)?;
    let method = call.optional("method", Call::label)?;
    let has_soft_method = |code: &Code| match &method {
        Some(name) => Method::named(name, code).is_ok_and(|method| method.is_soft()),
        None => Method::default_for(code).is_soft(),
    };
    let is_soft = decisions.contains(&Some(Decisions::Soft)) || codes.iter().any(has_soft_method);
    let is_bpsk = call.has("ebn0") || (is_soft && !call.has("p"));
    Ok(named.unwrap_or(if is_bpsk { Channel::Bpsk } else { Channel::Symmetric }))
}

fn levels(call: &mut Call, channel: Channel) -> Result<Option<Vec<f64>>> {
    let own = level_name(channel);
    if let Some(other) = ["p", "ebn0"].into_iter().find(|&name| name != own && call.has(name)) {
        let why = template!("the noise of the {} channel is given by {}=, not by {}=");
        return Err(call.error_in(other, invalid!(why, channel.name(), own, other)));
    }
    let level = |item: &Value| {
        // Adding 0 turns −0 into 0, so that the two have the same noise.
        let level = item.real()? + 0.0;
        Ok(channel.check(level).map(|()| level)?)
    };
    call.optional(own, |call, name| call.read(name, |value| one_or_more(value, level)))
}

fn plan(call: &mut Call, experiment: &Experiment) -> Result<SimulationPlan> {
    let words = call.optional("words", count)?;
    let errors = call.optional("errors", count)?;
    let plan = match (words, errors) {
        (None, None) => SimulationPlan::quick_for(experiment),
        (None, errors) => SimulationPlan {
            errors,
            ..SimulationPlan::exactly(100 * SimulationPlan::quick_for(experiment).words)
        },
        (Some(words), errors) => SimulationPlan { errors, ..SimulationPlan::exactly(words.get()) },
    };
    let threads = call.optional("threads", count)?.and_then(|n| NonZeroUsize::try_from(n).ok());
    Ok(SimulationPlan { seed: call.seed()?, threads: threads.unwrap_or(plan.threads), ..plan })
}

fn count(call: &mut Call, name: &str) -> Result<NonZeroU64> {
    call.read(name, |value| {
        let count =
            u64::try_from(value.integer()?).ok().filter(|&n| n <= SimulationPlan::MAX_WORDS);
        count.and_then(NonZeroU64::new).ok_or_else(|| invalid!("{} is from 1 to $10^{12}$", name))
    })
}

fn one_or_more<T>(value: &Value, mut read: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
    match value {
        Value::List(items) if items.is_empty() => Err(invalid!("this list is empty")),
        Value::List(items) => items.iter().map(read).collect(),
        _ => Ok(vec![read(value)?]),
    }
}
