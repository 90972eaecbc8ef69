//! Turns the opcodes that are known to be safe into instructions.

use std::ffi::c_void;
use std::ptr;

use crate::engine::code::function::{Function, entry_of, static_text};
use crate::engine::code::instruction::{Action, Instruction, Operand, Operator, Reading, Test};
use crate::engine::code::peeked::Peeked;
use crate::engine::code::sites::{ClassSite, DeclaredType, LateValue, MethodSite, Origin};
use crate::engine::ffi::{FRAME_SLOTS, zend_op, zval};
use crate::engine::{Str, Type, ffi, vec_of};
use crate::store::lanewise::{Arithmetic, Relation};

macro_rules! opcodes {
    ($($name:ident = $number:literal),+ $(,)?) => { $(const $name: u8 = $number;)+ };
}

opcodes! {
    NOP = 0, ADD = 1, SUB = 2, MUL = 3, DIV = 4, MOD = 5, SL = 6, SR = 7, CONCAT = 8, BW_OR = 9, BW_AND = 10,
    BW_XOR = 11, POW = 12, BW_NOT = 13, BOOL_NOT = 14, BOOL_XOR = 15, IS_IDENTICAL = 16, IS_NOT_IDENTICAL = 17,
    IS_EQUAL = 18, IS_NOT_EQUAL = 19, IS_SMALLER = 20, IS_SMALLER_OR_EQUAL = 21, ASSIGN = 22, ASSIGN_OP = 26,
    QM_ASSIGN = 31, PRE_INC = 34, PRE_DEC = 35, POST_INC = 36, POST_DEC = 37, JMP = 42, JMPZ = 43, JMPNZ = 44,
    JMPZ_EX = 46, JMPNZ_EX = 47, CASE = 48, CHECK_VAR = 49, SEND_VAR_NO_REF_EX = 50, CAST = 51, BOOL = 52,
    FAST_CONCAT = 53, ROPE_INIT = 54, ROPE_ADD = 55, ROPE_END = 56, INIT_FCALL_BY_NAME = 59, DO_FCALL = 60,
    INIT_FCALL = 61, RETURN = 62, RECV = 63, RECV_INIT = 64, SEND_VAL = 65, SEND_VAR_EX = 66, NEW = 68,
    INIT_NS_FCALL_BY_NAME = 69, FREE = 70, INIT_ARRAY = 71, ADD_ARRAY_ELEMENT = 72, FETCH_DIM_R = 81,
    FETCH_OBJ_R = 82, FETCH_DIM_IS = 90, FETCH_OBJ_IS = 91, FETCH_DIM_FUNC_ARG = 93, FETCH_OBJ_FUNC_ARG = 94,
    FETCH_LIST_R = 98, FETCH_CONSTANT = 99, CHECK_FUNC_ARG = 100, THROW = 108, INIT_METHOD_CALL = 112,
    INIT_STATIC_METHOD_CALL = 113, ISSET_ISEMPTY_DIM_OBJ = 115, SEND_VAL_EX = 116, SEND_VAR = 117, STRLEN = 121,
    TYPE_CHECK = 123, VERIFY_RETURN_TYPE = 124, INIT_DYNAMIC_CALL = 128, DO_ICALL = 129, DO_UCALL = 130,
    DO_FCALL_BY_NAME = 131, OP_DATA = 137, INSTANCEOF = 138, ISSET_ISEMPTY_PROP_OBJ = 148, JMP_SET = 152,
    ISSET_ISEMPTY_CV = 154, FETCH_CLASS_NAME = 157, COPY_TMP = 167, COALESCE = 169, SPACESHIP = 170,
    FETCH_CLASS_CONSTANT = 181, BIND_STATIC = 183, FETCH_THIS = 184, SEND_FUNC_ARG = 185, SWITCH_LONG = 187,
    SWITCH_STRING = 188, IN_ARRAY = 189, COUNT = 190, GET_CLASS = 191, GET_TYPE = 193, ARRAY_KEY_EXISTS = 194, MATCH = 195,
    CASE_STRICT = 196, MATCH_ERROR = 197, JMP_NULL = 198, FRAMELESS_ICALL_0 = 204, FRAMELESS_ICALL_3 = 207,
    JMP_FRAMELESS = 208,
}

const LITERAL: u8 = 1;
const VARIABLE: u8 = 8;
const ANY_SLOT: u8 = 2 | 4 | VARIABLE;

fn operator_of(opcode: u8) -> Option<Operator> {
    Some(match opcode {
        ADD => Operator::Arithmetic(Arithmetic::Add),
        SUB => Operator::Arithmetic(Arithmetic::Subtract),
        MUL => Operator::Arithmetic(Arithmetic::Multiply),
        DIV => Operator::Arithmetic(Arithmetic::Divide),
        MOD => Operator::Arithmetic(Arithmetic::Modulo),
        POW => Operator::Arithmetic(Arithmetic::Power),
        SL => Operator::Arithmetic(Arithmetic::ShiftLeft),
        SR => Operator::Arithmetic(Arithmetic::ShiftRight),
        BW_OR => Operator::Arithmetic(Arithmetic::Or),
        BW_AND => Operator::Arithmetic(Arithmetic::And),
        BW_XOR => Operator::Arithmetic(Arithmetic::Xor),
        BW_NOT => Operator::Complement,
        CONCAT | FAST_CONCAT => Operator::Concatenate,
        BOOL | BOOL_NOT => Operator::Truth(opcode == BOOL),
        BOOL_XOR => Operator::EitherButNotBoth,
        IS_IDENTICAL | CASE_STRICT | IS_NOT_IDENTICAL => Operator::Identical(opcode != IS_NOT_IDENTICAL),
        IS_EQUAL | CASE => Operator::Loosely(Relation::Equal),
        IS_NOT_EQUAL => Operator::Loosely(Relation::Unequal),
        IS_SMALLER => Operator::Loosely(Relation::Less),
        IS_SMALLER_OR_EQUAL => Operator::Loosely(Relation::AtMost),
        SPACESHIP => Operator::Spaceship,
        STRLEN => Operator::Length,
        COUNT => Operator::Count,
        ARRAY_KEY_EXISTS => Operator::KeyExists,
        _ => return None,
    })
}

/// What the user wrote, for the opcodes that are met most often.
fn describe(opcode: u8) -> String {
    let name = static_text(ffi::zend_get_opcode_name(opcode)).unwrap_or_default().trim_start_matches("ZEND_");
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let description = match name {
        "NEW" => "creating an object with new",
        "ECHO" => "echo",
        "CLONE" => "clone",
        "DECLARE_LAMBDA_FUNCTION" | "CALLABLE_CONVERT" => "creating a closure",
        "BEGIN_SILENCE" => "the @ operator",
        "BIND_GLOBAL" | "FETCH_GLOBALS" => "a global variable",
        "BIND_STATIC" | "BIND_INIT_STATIC_OR_JMP" => "a static variable",
        "SEND_UNPACK" | "ADD_ARRAY_UNPACK" => "unpacking with ...",
        "FETCH_CLASS" | "FETCH_CLASS_NAME" | "FETCH_CLASS_CONSTANT" | "INSTANCEOF" => {
            "a class or constant that is named at run time"
        }
        "INIT_METHOD_CALL" | "INIT_STATIC_METHOD_CALL" | "INIT_USER_CALL" => {
            "a call to something that is named at run time"
        }
        "ASSERT_CHECK" => "assert()",
        "TICKS" => "declare(ticks)",
        "FAST_CALL" => "finally",
        "CAST" => "a cast to array or object",
        _ if has(&["FE_"]) => "a foreach loop",
        _ if has(&["STATIC_PROP"]) => "a static property",
        _ if has(&["_REF"]) => "a reference",
        _ if has(&["SEND_", "CHECK_FUNC_ARG"]) => "a named argument",
        _ if has(&["ASSIGN_OBJ", "INC_OBJ", "DEC_OBJ", "OBJ_W", "OBJ_RW", "UNSET_OBJ"]) => {
            "a write to a property"
        }
        _ if has(&["ASSIGN_DIM", "DIM_W", "DIM_RW", "UNSET_DIM"]) => "a write to an element",
        _ => return format!("the operation {name}"),
    };
    description.into()
}

/// One opcode of a function that is written in PHP. Its methods read only what the compiler puts there for that opcode.
struct Opcode<'a> {
    function: &'a Function,
    index: usize,
    raw: &'a zend_op,
    /// The two operands and the result.
    words: [u32; 3],
}

impl Function {
    /// `None` past the end.
    pub fn instruction(&self, index: usize) -> Option<Instruction> {
        let opcode = self.opcode(index)?;
        let (raw, [first, second, result]) = (opcode.raw, opcode.words);
        let is_hooked = !ffi::zend_get_user_opcode_handler(raw.opcode).is_null();
        let mut instruction = Instruction {
            action: Action::Nothing,
            a: Operand::None,
            b: Operand::None,
            result: (raw.result_type & ANY_SLOT != 0).then(|| slot_at(result)),
            line: raw.lineno,
        };
        instruction.action =
            match (opcode.operand(raw.op1_type, first), opcode.operand(raw.op2_type, second)) {
                (Some(a), Some(b)) if !is_hooked => {
                    (instruction.a, instruction.b) = (a, b);
                    opcode.action(&mut instruction)
                }
                (.., None) if raw.opcode == RECV_INIT => {
                    instruction.action = Action::Receive(DeclaredType::of(self, first as i32 - 1));
                    return Some(instruction);
                }
                _ => None,
            }
            .unwrap_or_else(|| Action::Unsupported(describe(raw.opcode)));
        Some(instruction)
    }

    fn opcode(&self, index: usize) -> Option<Opcode<'_>> {
        // SAFETY: the function has that many opcodes, and every view of an operand is one 32-bit word.
        (index < self.facts.length as usize).then(|| unsafe {
            let raw = &*self.facts.code.add(index);
            Opcode { function: self, index, raw, words: [raw.op1.num, raw.op2.num, raw.result.num] }
        })
    }
}

fn slot_at(offset: u32) -> usize {
    offset as usize / size_of::<zval>() - FRAME_SLOTS
}

impl Opcode<'_> {
    fn operand(&self, kind: u8, word: u32) -> Option<Operand> {
        match kind {
            LITERAL => self.literal(word, 0).map(Operand::Literal),
            _ if kind & ANY_SLOT != 0 => Some(Operand::Slot(slot_at(word))),
            _ => Some(Operand::None),
        }
    }

    /// A name is followed by its lower-case forms.
    fn literal(&self, word: u32, following: usize) -> Option<Peeked> {
        // SAFETY: the word is the distance from the opcode to a literal, in the function's own block.
        unsafe {
            Peeked::at(
                self.function
                    .facts
                    .code
                    .add(self.index)
                    .byte_offset(word as i32 as isize)
                    .cast::<zval>()
                    .add(following),
            )
        }
    }

    fn target(&self, distance: u32) -> usize {
        self.index.wrapping_add_signed(distance as i32 as isize / size_of::<zend_op>() as isize)
    }

    fn cache_slot(&self, offset: u32) -> *mut *mut c_void {
        self.function.facts.run_time_cache.wrapping_byte_add(offset as usize)
    }

    fn class(&self, operand: Operand, word: u32) -> Option<ClassSite> {
        match (operand, word & 0b1111) {
            (Operand::Literal(name), _) => ClassSite::named(name),
            (Operand::None, 1) => self.function.scope().map(ClassSite::of),
            (Operand::None, 2) => self.function.scope()?.parent().map(ClassSite::of),
            (Operand::None, 3) => self.function.called.map(ClassSite::of),
            _ => None,
        }
    }

    fn method(&self) -> Option<MethodSite> {
        (self.raw.op2_type == LITERAL).then_some(())?;
        let (name, lower_case_name) =
            (self.literal(self.words[1], 0)?, self.literal(self.words[1], 1)?.string()?);
        Some(MethodSite { name, lower_case_name, scope: self.function.scope() })
    }

    fn named_function(name: Peeked) -> Option<Function> {
        // SAFETY: the name is alive, and so is a function for the rest of the request.
        unsafe { Function::new(ffi::ds_function_named(name.string()?), ptr::null_mut(), ptr::null_mut()) }
    }

    /// Whether `new` only makes the exception for a `throw` that nothing can jump past.
    fn leads_to_throw(&self) -> bool {
        let later =
            (self.index..).map_while(|index| self.function.opcode(index)).map(|opcode| opcode.raw.opcode);
        later
            .take_while(|opcode| {
                !matches!(*opcode, JMP..=JMPNZ_EX | RETURN | JMP_SET | COALESCE | JMP_NULL | MATCH)
            })
            .any(|opcode| opcode == THROW)
    }

    fn action(&self, instruction: &mut Instruction) -> Option<Action> {
        let (opcode, extra, [first, second, _]) = (self.raw.opcode, self.raw.extended_value, self.words);
        let (a, b) = (instruction.a, instruction.b);
        let is_on_variable = self.raw.op1_type == VARIABLE;
        let is_positional = self.raw.op2_type != LITERAL;
        let has = |operand| !matches!(operand, Operand::None);
        let presence = if extra & 1 == 0 { Reading::Isset } else { Reading::Empty };
        let branch = |test, result| Action::Branch { test, target: self.target(second), result };
        Some(match opcode {
            // A switch's table is only a quicker way through the comparisons that follow it.
            NOP | OP_DATA | SWITCH_LONG | SWITCH_STRING => Action::Nothing,
            CHECK_FUNC_ARG if is_positional => Action::Nothing,
            RECV | RECV_INIT => Action::Receive(DeclaredType::of(self.function, first as i32 - 1)),
            // What is only freed or checked is still read, since making it could warn.
            QM_ASSIGN | COPY_TMP | CHECK_VAR | FREE => Action::Copy,
            ASSIGN if is_on_variable => Action::Assign(None),
            ASSIGN_OP if is_on_variable => Action::Assign(Some(operator_of(extra as u8)?)),
            PRE_INC | POST_INC if is_on_variable => Action::Update(Operator::Step(1), opcode == PRE_INC),
            PRE_DEC | POST_DEC if is_on_variable => Action::Update(Operator::Step(-1), opcode == PRE_DEC),
            CAST if extra == Type::Int as u32 => Action::Apply(Operator::ToInt),
            CAST if extra == Type::Float as u32 => Action::Apply(Operator::ToFloat),
            CAST if extra == Type::Str as u32 => Action::Apply(Operator::Concatenate),
            // `is_resource()` also asks whether it is open.
            TYPE_CHECK if extra != u32::from(Type::Resource.bit()) => {
                Action::Apply(Operator::HasType(extra as u16))
            }
            IN_ARRAY => Action::Apply(Operator::AmongKeys(extra != 0)),
            FETCH_CLASS_NAME | GET_CLASS if has(a) => Action::Apply(Operator::ClassName),
            GET_TYPE => {
                Action::CallAtOnce(Self::named_function(Peeked::of(&Str::new(b"gettype")))?, Operand::None)
            }
            FETCH_THIS => Action::This,
            ISSET_ISEMPTY_CV => Action::Variable(presence),
            FETCH_DIM_R | FETCH_DIM_FUNC_ARG if has(b) => Action::Element(Reading::Plainly),
            FETCH_DIM_IS => Action::Element(Reading::Quietly),
            FETCH_LIST_R => Action::Element(Reading::Unpacking),
            ISSET_ISEMPTY_DIM_OBJ => Action::Element(presence),
            FETCH_OBJ_R | FETCH_OBJ_FUNC_ARG => Action::Property(Reading::Plainly),
            FETCH_OBJ_IS => Action::Property(Reading::Quietly),
            ISSET_ISEMPTY_PROP_OBJ => Action::Property(presence),
            INSTANCEOF => Action::InstanceOf(self.class(b, second)?),
            FETCH_CONSTANT => Action::Late(LateValue::new(Origin::Constant(self.cache_slot(extra)))),
            FETCH_CLASS_CONSTANT => {
                let Operand::Literal(name) = b else { return None };
                let (class, scope) = (self.class(a, first)?, entry_of(self.function.scope()));
                Action::Late(LateValue::new(Origin::ClassConstant { class, name: name.string()?, scope }))
            }
            BIND_STATIC if !has(b) => self.capture(instruction)?,
            VERIFY_RETURN_TYPE if has(a) => {
                DeclaredType::of(self.function, -1).map_or(Action::Copy, Action::Check)
            }
            VERIFY_RETURN_TYPE | MATCH_ERROR | THROW => Action::Throw,
            NEW if self.leads_to_throw() => Action::Throw,
            ROPE_INIT | ROPE_ADD | ROPE_END => Action::AddText,
            INIT_ARRAY | ADD_ARRAY_ELEMENT if extra & 1 == 0 => {
                Action::AddElement { is_first: opcode == INIT_ARRAY }
            }
            JMP => Action::Jump { target: self.target(first), guard: None },
            JMPZ | JMPZ_EX => branch(Test::Falsy, Some(false.into())),
            JMPNZ | JMPNZ_EX => branch(Test::Truthy, Some(true.into())),
            JMP_SET => branch(Test::Truthy, None),
            COALESCE => branch(Test::NotNull, None),
            JMP_NULL => branch(
                Test::Null,
                Some([Peeked::NULL, false.into(), true.into(), Peeked::NULL][extra as usize & 3]),
            ),
            MATCH => {
                let Operand::Literal(table) = b else { return None };
                let case = |key: Peeked, distance: Peeked| (key, self.target(distance.bits as u32));
                let cases = table.with_array(|table| {
                    vec_of(
                        table
                            .borrowed_entries()
                            .map(|(key, distance)| case(Peeked::of(&key), Peeked::of(distance))),
                    )
                })?;
                Action::Match { cases, default: self.target(extra) }
            }
            SEND_VAL | SEND_VAL_EX | SEND_VAR | SEND_VAR_EX | SEND_FUNC_ARG | SEND_VAR_NO_REF_EX
                if is_positional =>
            {
                Action::Send
            }
            DO_FCALL | DO_ICALL | DO_UCALL | DO_FCALL_BY_NAME => Action::Call,
            RETURN => Action::Return,
            _ => match operator_of(opcode) {
                Some(operator) => Action::Apply(operator),
                None => self.call(a, b)?,
            },
        })
    }

    fn capture(&self, instruction: &mut Instruction) -> Option<Action> {
        const BY_REFERENCE: u32 = 1;
        const FLAGS: u32 = 0b111;
        let (extra, captured) = (self.raw.extended_value, self.function.facts.captured);
        let variable =
            (!captured.is_null()).then(|| captured.wrapping_add((extra & !FLAGS) as usize).cast::<zval>())?;
        if extra & BY_REFERENCE != 0 {
            return Some(Action::Bind(LateValue::new(Origin::Variable(variable))));
        }
        // SAFETY: the opcode names a place in the closure's table. An arrow function may have found nothing to put there.
        let Some(value) = (unsafe { Peeked::at(variable) }) else { return Some(Action::Nothing) };
        instruction.b = Operand::Literal(value);
        Some(Action::Assign(None))
    }

    fn call(&self, a: Operand, b: Operand) -> Option<Action> {
        const IS_SHADOWED: usize = 1;
        const IS_GLOBAL: usize = 2;
        let (opcode, extra, [first, second, result]) = (self.raw.opcode, self.raw.extended_value, self.words);
        let settled = |slot, expected| Some(LateValue::new(Origin::Settled(slot, expected)));
        let unknown = |what: &str, name: Peeked| {
            name.with_str(|name| Action::Unsupported(format!("a call to the {what} {name}()")))
        };
        Some(match opcode {
            INIT_FCALL | INIT_FCALL_BY_NAME => {
                match Self::named_function(self.literal(second, usize::from(opcode != INIT_FCALL))?) {
                    Some(function) => Action::Prepare { function, guard: None },
                    None => unknown("unknown function", self.literal(second, 0)?)?,
                }
            }
            INIT_NS_FCALL_BY_NAME => {
                let slot = self.cache_slot(result);
                // SAFETY: the slot is null, or the function that the name was first found to mean.
                let cached = unsafe { Function::new((*slot).cast(), ptr::null_mut(), ptr::null_mut()) };
                let named = |following| Self::named_function(self.literal(second, following)?);
                match (cached.or_else(|| named(1)), named(2)) {
                    (Some(function), _) => Action::Prepare { function, guard: None },
                    (_, Some(function)) => {
                        Action::Prepare { guard: settled(slot, function.raw.addr().get()), function }
                    }
                    _ => unknown("unknown function", self.literal(second, 0)?)?,
                }
            }
            JMP_FRAMELESS => {
                let slot = self.cache_slot(extra);
                // SAFETY: the opcode has this slot.
                match unsafe { *slot }.addr() {
                    IS_GLOBAL => Action::Jump { target: self.target(second), guard: None },
                    state
                        if state == IS_SHADOWED
                            || Self::named_function(self.literal(first, 0)?).is_some() =>
                    {
                        Action::Nothing
                    }
                    _ => Action::Jump { target: self.target(second), guard: settled(slot, IS_GLOBAL) },
                }
            }
            FRAMELESS_ICALL_0..=FRAMELESS_ICALL_3 => {
                let data = self.function.opcode(self.index + 1).filter(|_| opcode == FRAMELESS_ICALL_3);
                let third =
                    data.map_or(Some(Operand::None), |data| data.operand(data.raw.op1_type, data.words[0]))?;
                // SAFETY: the opcode holds the number of a function of PHP's own.
                Action::CallAtOnce(
                    unsafe {
                        Function::new(ffi::ds_frameless_function(extra), ptr::null_mut(), ptr::null_mut())
                    }?,
                    third,
                )
            }
            INIT_METHOD_CALL => Action::PrepareMethod(self.method()?),
            INIT_STATIC_METHOD_CALL => {
                let (method, class) = (self.method()?, self.class(a, first)?.loaded());
                // `self::` and `parent::` pass on what `static` means.
                let called = if matches!(a, Operand::None) { self.function.called } else { class };
                match class.zip(called).and_then(|(class, called)| method.find(class, called, false)) {
                    Some(function) if function.is_static() || matches!(a, Operand::None) => {
                        Action::Prepare { function, guard: None }
                    }
                    _ => unknown("method", method.name)?,
                }
            }
            INIT_DYNAMIC_CALL if !matches!(b, Operand::None) => Action::PrepareClosure,
            _ => return None,
        })
    }
}
