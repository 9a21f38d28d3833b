//! The form, and the expression that it stands for. Its rows come from the function table, so a
//! plugin's family is like any other.

use std::collections::HashMap;

use gflab_lang::edit::CallText;
use gflab_lang::{Function, ParameterType, Passing, Session};

use crate::standards::preset_source;
use crate::widgets::{CallForm, Form, FormRow};

/// The family, and the one row, of a code that is not made by a single call.
const EXPRESSION: &str = "expression";
const ENCODINGS: [&str; 2] = ["systematic", "product"];

/// The rows are the family, then one for each parameter, and last the encoding.
pub(super) struct Draft {
    pub form: Form,
    pub is_systematic: bool,
    /// Whether the form only holds something to start from, which the user has not touched.
    pub is_placeholder: bool,
    /// The arguments that no longer fit. They stay in their rows, in case they come to fit again.
    pub left_out: Vec<String>,
    call: Option<CallForm>,
    /// What to try if the form makes no code.
    repairs: Vec<Repair>,
    /// What was last in the form for each family.
    remembered: HashMap<String, String>,
}

/// A change that may get a code from a form that makes none.
#[derive(Clone)]
pub(super) enum Repair {
    /// The arguments of these parameters are left out.
    LeaveOut(Vec<String>),
    /// An example that does not suit the workspace gives way to this expression.
    Replace(String),
}

impl Default for Draft {
    fn default() -> Self {
        Self {
            form: Form::default(),
            is_systematic: true,
            is_placeholder: false,
            left_out: Vec::new(),
            call: None,
            repairs: Vec::new(),
            remembered: HashMap::new(),
        }
    }
}

/// Every function that makes a code: the families, and then those that start from another code.
pub(super) fn families(session: &Session) -> Vec<&Function> {
    let mut functions: Vec<_> = session.functions().iter().filter(|f| f.gives_code).collect();
    functions.sort_by_key(|function| is_derived(function));
    functions
}

pub(super) fn is_derived(function: &Function) -> bool {
    function.parameters().first().is_some_and(|first| first.value_type == ParameterType::Code)
}

impl Draft {
    /// Whether the form has never been filled.
    pub fn is_blank(&self) -> bool {
        self.form.rows.is_empty()
    }

    /// Whether the draft makes its code from another.
    pub fn is_derived(&self) -> bool {
        self.function().is_some_and(is_derived)
    }

    fn function(&self) -> Option<&Function> {
        self.call.as_ref().map(|form| form.call.function())
    }

    /// Fills the form from `expression`. The mark stays on its row, unless that would start typing.
    pub fn load(&mut self, expression: &str, session: &Session) {
        let was_typing = self.form.is_typing();
        let call = session.call_in(expression).filter(|call| call.function().gives_code);
        self.call = call.map(|call| CallForm::new(call, session.order()));
        let name = self.function().map_or(EXPRESSION, Function::name);
        let names = families(session).into_iter().map(Function::name);
        let names = names.chain(self.call.is_none().then_some(EXPRESSION));
        let mut rows = vec![FormRow::choice("family", names, name)];
        match &self.call {
            Some(call) => rows.extend(call.rows()),
            None => rows.push(FormRow::text(EXPRESSION, expression)),
        }
        let encoding = ENCODINGS[usize::from(!self.is_systematic)];
        rows.push(FormRow::choice("encoding", ENCODINGS, encoding));
        self.form.at = self.form.at.min(rows.len() - 1);
        self.form.rows = rows;
        if !was_typing {
            self.form.stop_typing();
        }
        self.is_placeholder = false;
        self.left_out.clear();
        self.repairs.clear();
    }

    /// Fills the form with an example. If the current field does not suit it, it is made binary.
    pub fn load_example(&mut self, example: &str, session: &Session) {
        self.load(example, session);
        self.repairs = binary_version(example, session).map(Repair::Replace).into_iter().collect();
    }

    /// What the form stands for.
    pub fn expression(&self) -> String {
        self.expression_without(&self.left_out)
    }

    fn expression_without(&self, parameters: &[String]) -> String {
        let Some(form) = &self.call else { return self.form.value(EXPRESSION).into() };
        let mut call = form.call.clone();
        parameters.iter().for_each(|parameter| call.remove(parameter));
        call.to_string()
    }

    /// The expressions to try in turn: the whole form's, and then that of each repair.
    pub fn attempts(&self) -> Vec<(String, Option<Repair>)> {
        let repaired = |repair: &Repair| match repair {
            Repair::LeaveOut(parameters) => self.expression_without(parameters),
            Repair::Replace(expression) => expression.clone(),
        };
        let repairs = self.repairs.iter().map(|repair| (repaired(repair), Some(repair.clone())));
        std::iter::once((self.expression_without(&[]), None)).chain(repairs).collect()
    }

    /// Takes the repair that made a code, or `None` if none was needed or none helped.
    pub fn accept(&mut self, repair: Option<Repair>, session: &Session) {
        self.left_out.clear();
        match repair {
            Some(Repair::LeaveOut(parameters)) => self.left_out = parameters,
            Some(Repair::Replace(expression)) => {
                let is_placeholder = self.is_placeholder;
                self.load(&expression, session);
                self.is_placeholder = is_placeholder;
            }
            None => {}
        }
    }

    /// The help for the row under the mark.
    pub fn help(&self) -> &str {
        let Some(form) = &self.call else { return "any expression that gives a code" };
        match self.form.at.checked_sub(1).map(|index| form.parameters().get(index)) {
            None => &form.call.function().summary,
            Some(Some(parameter)) => &parameter.help,
            Some(None) => "the message as it is in the codeword, or times g(x) or G",
        }
    }

    /// Brings the rest into line with the row that has just changed. `base` is the code that a
    /// derived one starts from.
    pub fn follow_change(&mut self, base: &str, session: &Session) {
        let at = self.form.at;
        let Some(row) = self.form.rows.get(at).cloned() else { return };
        let last = self.form.rows.len() - 1;
        self.is_placeholder = false;
        if at == 0 {
            return self.turn_to(row.value(), base, session);
        }
        if at == last {
            self.is_systematic = row.value() == ENCODINGS[0];
            return;
        }
        let Some(form) = &mut self.call else { return };
        let names_preset = at == 1 && form.call.function().name() == "preset";
        match preset_source(row.value()) {
            Some(source) if names_preset => self.load(&source, session),
            _ => {
                form.apply(&row, &mut self.form.rows[1..last]);
                self.repairs = omissions(&form.call, &row.label);
            }
        }
    }

    /// Shows what was last typed for a family, or else its example.
    pub fn turn_to(&mut self, family: &str, base: &str, session: &Session) {
        let leaving = self.function().map_or(EXPRESSION, Function::name).to_owned();
        self.remembered.insert(leaving, self.expression());
        match (session.functions().get(family), self.remembered.get(family).cloned()) {
            (Some(function), _) if is_derived(function) => {
                self.load(&derived_from(base, function, session), session);
                self.repairs = vec![Repair::Replace(function.example.to_string())];
            }
            (_, Some(remembered)) => self.load(&remembered, session),
            (Some(function), None) => self.load_example(&function.example, session),
            (None, None) => self.load(base, session),
        }
    }

    /// Shows, in each empty row, what the code has made of it.
    pub fn show_implied(&mut self, implied: impl Fn(&str) -> Option<String>) {
        let parameters = self.call.iter().flat_map(CallForm::parameters);
        for (parameter, row) in parameters.zip(&mut self.form.rows[1..]) {
            let implied = implied(&parameter.name)
                .or_else(|| parameter.default.as_deref().map(str::to_owned));
            row.placeholder = implied.map(|text| format!("({text})")).unwrap_or_default();
        }
    }
}

/// A call of `function` on the code `base`. Any other argument that it needs is its example's.
fn derived_from(base: &str, function: &Function, session: &Session) -> String {
    let example = session.call_of(function.name(), &function.example);
    let mut call = CallText::new(function);
    for parameter in function.parameters().iter().filter(|own| own.passing == Passing::Required) {
        let from_example = example.as_ref().and_then(|example| example.get(&parameter.name));
        let is_code = parameter.value_type == ParameterType::Code;
        call.set_optional(&parameter.name, if is_code { Some(base) } else { from_example });
    }
    call.to_string()
}

fn binary_version(example: &str, session: &Session) -> Option<String> {
    let mut call = session.call_in(example)?;
    call.function().position("over")?;
    call.set("over", 2);
    Some(call.to_string())
}

/// The arguments that may have stopped fitting now that the parameter `changed` has changed: each
/// option alone, and then all together.
fn omissions(call: &CallText, changed: &str) -> Vec<Repair> {
    let function = call.function();
    // A size that is being typed passes through many wrong values, and is no reason to drop anything.
    if function.position(changed) != Some(0) && call.has_rivals(changed) {
        return Vec::new();
    }
    let is_option =
        |name: &String| name != changed && call.get(name).is_some() && !call.has_rivals(name);
    let named = function.parameters().iter().filter(|own| own.passing == Passing::Named);
    let options: Vec<_> = named.map(|own| own.name.to_string()).filter(is_option).collect();
    let alone = options.iter().rev().map(|name| vec![name.clone()]);
    let together = (options.len() > 1).then(|| options.clone());
    alone.chain(together).map(Repair::LeaveOut).collect()
}
