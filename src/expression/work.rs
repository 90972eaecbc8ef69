//! One step that computes, on the lanes that have reached it. What is common has a loop of its own.

use crate::engine::Type;
use crate::engine::code::{BOOLS, Cells, ElementSite, FALSE_CODE, Operator, Peeked, Reading, Temporaries};
use crate::expression::program::Operation;
use crate::expression::{making, operators};
use crate::store::lanes::{BATCH, Lanes};
use crate::store::lanewise::{self, Arithmetic, Relation};

/// The first lane that had to be left to PHP. Nothing is evaluated for that one, or for those after it.
pub type Declined = Result<(), usize>;

pub struct Work<'a> {
    pub operation: &'a Operation,
    pub inputs: &'a [&'a Cells],
    pub lanes: Lanes,
    pub len: usize,
    pub temporaries: &'a Temporaries,
}

impl Work<'_> {
    pub fn write(self, out: &mut Cells) -> Declined {
        let Work { operation, inputs, lanes, temporaries, .. } = self;
        let [a, b] = [0, 1].map(|index| inputs.get(index).copied().unwrap_or(&Cells::NULLS));
        // An array equals itself whatever it holds, but two that hold NAN differ.
        let is_shareable = |value: Peeked| !(value.is_nan() && matches!(operation, Operation::Array { .. }));
        if inputs.iter().all(|input| input.constant().is_some_and(is_shareable)) {
            return match self.compute(0) {
                Some(value) => {
                    out.set_all(value);
                    Ok(())
                }
                None => lanes.try_each(|_| None),
            };
        }
        if self.all_at_once(a, b, out).is_some() {
            return Ok(());
        }
        macro_rules! each {
            (|$lane:ident| $value:expr) => {
                out.fill(
                    lanes,
                    #[inline(always)]
                    |$lane| $value,
                )
            };
            ($operator:expr) => {
                each!(|lane| operators::apply($operator, a.get(lane), b.get(lane)))
            };
        }
        match *operation {
            Operation::Apply(Operator::Identical(expected)) => each!(Operator::Identical(expected)),
            Operation::Apply(Operator::Loosely(relation)) => each!(Operator::Loosely(relation)),
            Operation::Apply(Operator::Arithmetic(operator)) => each!(Operator::Arithmetic(operator)),
            Operation::Apply(Operator::Length) => each!(Operator::Length),
            Operation::Apply(Operator::Concatenate) => {
                temporaries.expect_batch();
                each!(|lane| making::concatenate(|index| inputs[index].get(lane), inputs.len(), temporaries))
            }
            Operation::Apply(operator) if operators::is_simple(operator, inputs.len()) => each!(operator),
            Operation::Array { keys } => {
                temporaries.expect_batch();
                making::arrays(keys, inputs, lanes, temporaries, out)
            }
            Operation::Element { ref site, reading, has_array_key } => {
                each!(|lane| operators::element(
                    site,
                    reading,
                    has_array_key,
                    a.get_and_prefetch(lane),
                    b.get(lane)
                ))
            }
            Operation::Property { ref site, is_quiet } => {
                each!(|lane| site.read(a.get_and_prefetch(lane), is_quiet))
            }
            Operation::LacksProperty(ref site) => {
                each!(|lane| operators::lacks_property(site, a.get_and_prefetch(lane)))
            }
            Operation::Member(ref site) => each!(|lane| operators::member(site, a.get_and_prefetch(lane))),
            Operation::Pure(ref function) => function.call_on_lanes(inputs, lanes, temporaries, out),
            _ => out.fill(lanes, |lane| self.compute(lane)),
        }
    }

    /// Writes all the lanes, or else leaves them to be written one by one.
    fn all_at_once(&self, a: &Cells, b: &Cells, out: &mut Cells) -> Option<()> {
        let lanes = self.lanes;
        match *self.operation {
            Operation::Apply(operator) if self.vectorised(operator, a, b, out) => Some(()),
            Operation::Apply(operator) => compare_with_text(operator, a, b, lanes, out)
                .or_else(|| compare_with_text(operator, b, a, lanes, out)),
            Operation::Element { ref site, reading, .. } => site.read_lanes(
                a,
                ElementSite::key_for(b.constant()?)?,
                reading == Reading::Quietly,
                lanes,
                out,
            ),
            Operation::Property { ref site, .. } => site.read_lanes(a, lanes, out),
            Operation::LacksProperty(_) => {
                a.holds_none_of(Type::Object.bit()).then(|| out.set_all(false.into()))
            }
            Operation::Member(ref site) => site
                .element
                .read_lanes(a, site.key, true, lanes, out)
                .or_else(|| site.property.read_lanes(a, lanes, out)),
            _ => None,
        }
    }

    #[inline(never)]
    fn compute(&self, lane: usize) -> Option<Peeked> {
        operators::compute(
            self.operation,
            |index| self.inputs[index].get(lane),
            self.inputs.len(),
            self.temporaries,
        )
    }

    /// Works on every lane, in use or not, and so declines if any of them is awkward.
    fn vectorised(&self, operator: Operator, a: &Cells, b: &Cells, out: &mut Cells) -> bool {
        let both = |mask: u16| a.holds_only(mask) && b.holds_only(mask);
        let (are_ints, len) = (both(Type::Int.bit()), self.len);
        let is_uniform =
            |cells: &Cells| cells.holds_only(Type::Int.bit()) || cells.holds_only(Type::Float.bit());
        let relation = match operator {
            Operator::Truth(false) if a.holds_only(BOOLS) => {
                (Lanes::below(BATCH) - a.trues()).spread(FALSE_CODE, out.write_bools());
                return true;
            }
            Operator::HasType(mask) if a.holds_only(mask) || a.holds_none_of(mask) => {
                out.set_all(a.holds_only(mask).into());
                return true;
            }
            Operator::Identical(expected)
                if are_ints || both(Type::Float.bit()) || both(Type::Object.bit()) =>
            {
                let relation = if expected { Relation::Equal } else { Relation::Unequal };
                lanewise::compare(
                    relation,
                    both(Type::Float.bit()),
                    &a.words()[..len],
                    b.words(),
                    FALSE_CODE,
                    out.write_bools(),
                );
                return true;
            }
            Operator::Arithmetic(Arithmetic::Power)
                if b.constant().and_then(Peeked::as_int) == Some(2) && a.holds_only(Type::Int.bit()) =>
            {
                return lanewise::on_ints(
                    Arithmetic::Multiply,
                    &a.words()[..len],
                    a.words(),
                    out.write_numbers(false),
                );
            }
            Operator::Arithmetic(Arithmetic::Modulo) if are_ints && b.constant().is_some() => {
                return lanewise::remainders_by(
                    &a.words()[..len],
                    b.words()[0] as i64,
                    out.write_numbers(false),
                );
            }
            _ if !is_uniform(a) || !is_uniform(b) => return false,
            Operator::Arithmetic(operator) if are_ints => {
                return lanewise::on_ints(operator, &a.words()[..len], b.words(), out.write_numbers(false));
            }
            Operator::Arithmetic(operator) => Err(operator),
            Operator::Loosely(relation) => Ok(relation),
            _ => return false,
        };
        let mut converted;
        let (mut left, mut right) = (&a.words()[..len], &b.words()[..len]);
        if !are_ints && !both(Type::Float.bit()) {
            converted = [0; BATCH];
            let ints = if a.holds_only(Type::Int.bit()) { &mut left } else { &mut right };
            lanewise::to_floats(ints, &mut converted);
            *ints = &converted[..len];
        }
        match relation {
            Ok(relation) => {
                lanewise::compare(relation, !are_ints, left, right, FALSE_CODE, out.write_bools())
            }
            Err(operator) => return lanewise::on_floats(operator, left, right, out.write_numbers(true)),
        }
        true
    }
}

/// Whether strings equal a constant one. It seldom branches, since no processor could predict the outcome.
fn compare_with_text(
    operator: Operator,
    texts: &Cells,
    other: &Cells,
    lanes: Lanes,
    out: &mut Cells,
) -> Option<()> {
    let constant = other.constant().filter(|_| texts.holds_only(Type::Str.bit()))?;
    let wanted = constant.bytes()?;
    let is_word = || constant.with_str(|text| !text.is_numeric()) == Some(true);
    let expected = match operator {
        Operator::Identical(expected) => expected,
        Operator::Loosely(relation @ (Relation::Equal | Relation::Unequal)) if is_word() => {
            relation == Relation::Equal
        }
        _ => return None,
    };
    let outline = |text: &[u8]| text.len() << 9 | usize::from(text.first().copied().unwrap_or(0)) << 1;
    let (address, wanted_outline, codes) = (other.words()[0], outline(wanted), out.write_bools());
    let outcome = lanes.try_each(
        #[inline(always)]
        |lane| {
            let (text, is_same) = (texts.get(lane), texts.words()[lane] == address);
            let is_in_doubt = outline(text.bytes()?) | usize::from(is_same) == wanted_outline;
            let is_equal = if is_in_doubt { text.bytes()? == wanted } else { is_same };
            codes[lane] = FALSE_CODE + u8::from(is_equal == expected);
            Some(())
        },
    );
    outcome.ok()
}
