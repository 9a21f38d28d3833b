//! Arguments that are fields, or that are read over one: elements, polynomials, words and matrices.

use gflab_algebra::{Element, Field, Matrix, Order, Poly, Symbol, Word, say};

use super::Call;
use crate::reading::digits::WordShape;
use crate::reading::doubts;
use crate::syntax::ExprKind;
use crate::{ErrorKind, Result, Value, invalid};

impl Call<'_, '_> {
    /// A field, or the size of one.
    pub fn field(&mut self, name: &str) -> Result<Field> {
        self.read(name, |value| match value {
            Value::Field(field) => Ok(field.clone()),
            Value::Literal(_) | Value::Integer(_) => {
                Ok(Field::new(value.integer()?.magnitude().clone())?)
            }
            _ => Err(value.mismatch("a field, such as GF(4)")),
        })
    }

    /// The field that bare literals are elements of: the current one, or else α's.
    pub fn current_field(&self) -> Result<Field> {
        let chosen = self.session().field().or(self.evaluator.alpha_field());
        let placed = self.evaluator.scope.field.as_ref();
        let chosen = chosen.filter(|chosen| placed.is_none_or(|placed| chosen.contains(placed)));
        chosen
            .or(placed)
            .cloned()
            .ok_or_else(|| invalid!("this needs a field: choose one first, such as GF(16)"))
    }

    /// An element of its own field, or of the current one if it is a literal.
    pub fn element(&mut self, name: &str) -> Result<Element> {
        let field = match self.value(name)?.field() {
            Some(own) => own.clone(),
            None => self.current_field()?,
        };
        Ok(field.element(&self.read(name, |value| value.element_in(&field))?))
    }

    /// An element of `field`.
    pub fn element_in(&mut self, name: &str, field: &Field) -> Result<Symbol> {
        self.read_over(name, field, |value| value.element_in(field))
    }

    /// A polynomial over `over=`, if the function has that argument and it was given; else over
    /// the current field, or its own if that is larger. A literal is a binary polynomial.
    pub fn poly(&mut self, name: &str) -> Result<Poly> {
        let [poly] = self.polys([name])?;
        Ok(poly)
    }

    /// Several polynomials over one field, chosen as for [`poly`](Self::poly).
    pub fn polys<const N: usize>(&mut self, names: [&str; N]) -> Result<[Poly; N]> {
        let over = self.optional("over", Self::field)?;
        let reader = self.reader();
        let values = names.iter().map(|name| self.value_over(name, over.as_ref()));
        let mut values = values.collect::<Result<Vec<_>>>()?;
        self.read_alike(&names, &mut values)?;
        let are_bits =
            values.iter().all(|value| matches!(value, Value::Literal(_)) && !value.is_digit_run());
        let field = match over {
            Some(over) => over,
            None if are_bits && reader.field_or_binary().characteristic() == 2 => Field::binary(),
            None => reader.working_field(&values)?,
        };
        let mut polys = names.map(|_| Poly::zero(&field));
        for ((poly, value), name) in polys.iter_mut().zip(&values).zip(names) {
            *poly = poly_in(value, &field, reader.order, are_bits)
                .map_err(|error| self.error_in(name, error))?;
        }
        for ((name, poly), value) in names.iter().zip(&polys).zip(&values) {
            self.doubt(doubts::other_order(value, reader.order));
            let Value::Literal(literal) = value else { continue };
            if poly.len() > 1 {
                self.note(say!(
                    "{} is read as the binary polynomial ${}$",
                    self.source(name),
                    poly
                ));
            }
            self.doubt(doubts::bits(literal).filter(|_| field.characteristic() == 2));
        }
        Ok(polys)
    }

    /// Beside digits that can only be bits, as in `divide(0110100, 101)`, a number of zeros and
    /// ones is bits too. Any other number beside them is refused.
    fn read_alike(&mut self, names: &[&str], values: &mut [Value]) -> Result<()> {
        let is_bare_digits = |name: &&str| {
            self.expr(name).is_ok_and(|expr| matches!(expr.kind, ExprKind::Digits(_)))
        };
        if names.len() < 2 || !names.iter().any(is_bare_digits) {
            return Ok(());
        }
        for (name, value) in names.iter().zip(values) {
            let Value::Literal(literal) = &value else { continue };
            let Some(digits) = literal.decimal_digits().filter(|digits| digits.len() > 1) else {
                continue;
            };
            let field = self.reader().field_or_binary();
            if field.is_binary() && digits.bytes().any(|digit| digit > b'1') {
                let why = invalid!(
                    "{} is a decimal number, but the other argument is bits; write both in bits",
                    digits
                );
                return Err(self.error_in(name, why.of_kind(ErrorKind::Ambiguous)));
            }
            *value = Value::Text(digits);
            self.doubt(field.is_binary().then(|| doubts::read_as_bits(self.session().order())));
        }
        Ok(())
    }

    /// A polynomial over `field`. In characteristic 2 a literal is a binary polynomial.
    pub fn poly_in(&mut self, name: &str, field: &Field) -> Result<Poly> {
        let order = self.session().order();
        match self.value_over(name, Some(field))? {
            Value::Literal(literal) if field.characteristic() == 2 => {
                self.doubt(doubts::bits(&literal))
            }
            other => self.doubt(doubts::other_order(&other, order)),
        }
        self.read_over(name, field, |value| poly_in(value, field, order, true))
    }

    /// A word over `over=`, its own field or the current one, in the current order.
    pub fn word(&mut self, name: &str) -> Result<Word> {
        let field = self.symbol_field(name)?;
        let order = self.session().order();
        let shape = WordShape { field: &field, length: None, order };
        let (word, doubt) = self.read(name, |value| value.read_word(shape))?;
        self.doubt(doubt);
        Ok(word)
    }

    /// A word over `field`, written in `order`, of `length` symbols if that is given.
    pub fn word_in(
        &mut self,
        name: &str,
        field: &Field,
        length: Option<usize>,
        order: Order,
    ) -> Result<Word> {
        let shape = WordShape { field, length, order };
        let (word, doubt) = self.read_over(name, field, |value| value.read_word(shape))?;
        self.doubt(doubt);
        Ok(word)
    }

    /// Like [`word_in`](Self::word_in), where a `?` marks an erasure. Gives the erased positions too.
    pub fn erased_word(
        &mut self,
        name: &str,
        field: &Field,
        length: usize,
        order: Order,
    ) -> Result<(Word, Vec<usize>)> {
        let read = self.read_over(name, field, |value| value.erased_word(field, length, order))?;
        self.doubt(read.doubt);
        Ok((read.word, read.erasures))
    }

    /// A matrix over `over=`, its own field or the current one.
    pub fn matrix(&mut self, name: &str) -> Result<Matrix> {
        let over = self.optional("over", Self::field)?;
        let field = self.symbol_field(name)?;
        let value = self.value_over(name, over.as_ref())?;
        self.doubt(doubts::reduced(&value, &field));
        value.matrix_in(&field).map_err(|error| self.error_in(name, error))
    }

    fn symbol_field(&mut self, name: &str) -> Result<Field> {
        let reader = self.reader();
        match self.optional("over", Self::field)? {
            Some(over) => Ok(over),
            None => self.read(name, |value| reader.symbol_field(value)),
        }
    }
}

fn poly_in(value: &Value, field: &Field, order: Order, literal_is_bits: bool) -> Result<Poly> {
    match value {
        Value::Literal(bits)
            if literal_is_bits && !value.is_digit_run() && field.characteristic() == 2 =>
        {
            Value::from(bits.binary_poly()?).poly_in(field, order)
        }
        _ => value.poly_in(field, order),
    }
}
