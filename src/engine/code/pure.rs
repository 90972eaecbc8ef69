//! PHP's own functions that only compute, and the arguments on which they are sure to raise nothing.

use crate::engine::code::cells::Cells;
use crate::engine::code::function::Function;
use crate::engine::code::peeked::Peeked;
use crate::engine::code::temporaries::Temporaries;
use crate::engine::ffi::zend_function;
use crate::engine::values::value::Borrowed;
use crate::engine::{Type, Value, ffi};
use crate::store::lanes::Lanes;

const MOST_ARGUMENTS: usize = 4;

type Arguments<'a> = [Borrowed<'a>; MOST_ARGUMENTS];

#[derive(Clone, Copy)]
enum Parameter {
    Anything,
    /// A string that is only searched.
    Text,
    /// A string from which another is made.
    Source,
    Separator,
    /// Short, since it may be repeated many times.
    Replacement,
    /// The characters to trim, among which `..` could be a malformed range.
    Characters,
    Character,
    Int,
    Count,
    Digits,
    Number,
    Array,
    SmallArray,
    /// A small array of strings and ints.
    Pieces,
    Object,
    /// For `sprintf()`, with that many simple conversions.
    Format(usize),
    /// A value for such a conversion.
    Printable,
}

impl Parameter {
    #[inline(always)]
    fn admits(self, value: Peeked) -> bool {
        const SMALL: usize = 64;
        let has_length = |range: std::ops::RangeInclusive<usize>| {
            value.bytes().is_some_and(|text| range.contains(&text.len()))
        };
        let is_source =
            |value: Peeked| value.bytes().is_some_and(|text| text.len() <= Temporaries::LONGEST_TEXT);
        let is_small_array = || value.with_array(|array| array.len() <= SMALL) == Some(true);
        match self {
            Parameter::Anything => true,
            Parameter::Text => value.is(Type::Str),
            Parameter::Source => is_source(value),
            Parameter::Separator => has_length(1..=SMALL),
            Parameter::Replacement => has_length(0..=SMALL),
            Parameter::Characters => {
                value.bytes().is_some_and(|text| !text.windows(2).any(|pair| pair == b".."))
            }
            Parameter::Character => has_length(1..=1),
            Parameter::Int => value.as_int().is_some_and(|int| int != i64::MIN),
            Parameter::Count => value.as_int().is_some_and(|int| int >= 0),
            Parameter::Digits => value.as_int().is_some_and(|int| int.unsigned_abs() <= 16),
            Parameter::Number => value.as_number().is_some(),
            Parameter::Object => value.is(Type::Object),
            Parameter::Format(count) => value.bytes().and_then(simple_conversions) == Some(count),
            Parameter::Printable => {
                value.is(Type::Int)
                    || value.as_float().is_some_and(|float| float.abs() < 1e15)
                    || is_source(value)
            }
            Parameter::Array => value.is(Type::Array),
            Parameter::SmallArray => is_small_array(),
            Parameter::Pieces => {
                let is_piece = |piece: Peeked| piece.is(Type::Int) || is_source(piece);
                is_small_array()
                    && value.with_array(|array| {
                        array.borrowed_entries().all(|(_, piece)| is_piece(Peeked::of(piece)))
                    }) == Some(true)
            }
        }
    }
}

/// How many there are, if all are `%s`, `%d` or `%f`, with at most a short width and precision.
fn simple_conversions(format: &[u8]) -> Option<usize> {
    let (mut rest, mut count) = (format, 0);
    while let Some(start) = rest.iter().position(|&byte| byte == b'%') {
        rest = &rest[start + 1..];
        let length = rest.iter().position(|byte| byte.is_ascii_alphabetic() || *byte == b'%')?;
        match &rest[..=length] {
            b"%" => {}
            [b's' | b'd' | b'f' | b'F']
            | [b'0'..=b'9', b's' | b'd']
            | [b'0'..=b'9' | b'-', b'0'..=b'9', b's' | b'd']
            | [b'.', b'0'..=b'9', b'f' | b'F'] => count += 1,
            _ => return None,
        }
        rest = &rest[length + 1..];
    }
    Some(count)
}

/// Further parameters that these functions have are not supported.
fn parameters_of(name: &[u8], arguments: usize) -> Option<&'static [Parameter]> {
    use Parameter::*;
    Some(match name {
        b"is_numeric" | b"is_iterable" | b"is_countable" | b"gettype" | b"get_debug_type" => &[Anything],
        b"strcmp" | b"strcasecmp" | b"strnatcmp" | b"strnatcasecmp" | b"str_contains"
        | b"str_starts_with" | b"str_ends_with" | b"strpos" | b"strrpos" | b"strspn" | b"strcspn" => {
            &[Text, Text]
        }
        b"stripos" | b"strripos" | b"strstr" | b"stristr" | b"basename" => &[Source, Source],
        b"strncmp" | b"strncasecmp" => &[Text, Text, Count],
        b"substr_count" => &[Text, Separator],
        b"crc32" | b"md5" | b"sha1" | b"mb_strlen" | b"str_word_count" | b"ctype_alnum" | b"ctype_alpha"
        | b"ctype_digit" | b"ctype_lower" | b"ctype_punct" | b"ctype_space" | b"ctype_upper"
        | b"ctype_xdigit" => &[Text],
        b"strtolower" | b"strtoupper" | b"ucfirst" | b"lcfirst" | b"ucwords" | b"strrev"
        | b"mb_strtolower" | b"mb_strtoupper" | b"dirname" | b"bin2hex" | b"base64_encode" | b"urlencode"
        | b"rawurlencode" | b"urldecode" | b"rawurldecode" | b"addslashes" => &[Source],
        b"preg_quote" => &[Source, Replacement],
        b"trim" | b"ltrim" | b"rtrim" => &[Source, Characters],
        b"substr" | b"mb_substr" => &[Source, Int, Int],
        b"str_replace" => &[Replacement, Replacement, Source],
        b"explode" => &[Separator, Source, Int],
        b"implode" => &[Replacement, Pieces],
        b"ord" => &[Character],
        b"dechex" | b"decbin" => &[Int],
        b"round" | b"number_format" => &[Number, Digits],
        b"sin" | b"cos" | b"tan" | b"asin" | b"acos" | b"atan" | b"exp" | b"log" | b"log10" | b"deg2rad"
        | b"rad2deg" | b"is_nan" | b"is_finite" | b"is_infinite" => &[Number],
        b"fmod" | b"fdiv" | b"hypot" | b"atan2" => &[Number, Number],
        b"sprintf" if arguments == 2 => &[Format(1), Printable],
        b"sprintf" if arguments == 3 => &[Format(2), Printable, Printable],
        b"sprintf" if arguments == 4 => &[Format(3), Printable, Printable, Printable],
        b"strtr" if arguments == 3 => &[Source, Text, Text],
        b"version_compare" => &[Source, Source],
        b"spl_object_id" => &[Object],
        b"pi" => &[],
        b"array_is_list" | b"array_key_first" | b"array_key_last" => &[Array],
        b"array_keys" => &[SmallArray],
        _ => return None,
    })
}

/// Its own handler does the work, so the result is that of the PHP which is running.
#[derive(Clone, Copy)]
pub struct PureFunction {
    function: *mut zend_function,
    parameters: &'static [Parameter],
    /// Whether it is `strcmp()`.
    pub orders_bytes: bool,
}

impl PureFunction {
    pub fn of(function: &Function, arguments: usize) -> Option<PureFunction> {
        let name = function.name();
        let parameters = parameters_of(name.bytes(), arguments)?.get(..arguments)?;
        let is_builtin = !function.is_written_in_php() && function.scope().is_none();
        // With one argument, implode() means something else.
        let required = if name.bytes() == b"implode" { 2 } else { function.required_parameters() };
        (is_builtin && arguments >= required).then(|| PureFunction {
            function: function.raw.as_ptr(),
            parameters,
            orders_bytes: name.bytes() == b"strcmp",
        })
    }

    pub fn is(&self, other: &PureFunction) -> bool {
        self.function == other.function
    }

    #[inline]
    pub fn call(&self, argument: impl Fn(usize) -> Peeked, temporaries: &Temporaries) -> Option<Peeked> {
        let mut arguments = [Peeked::NULL; MOST_ARGUMENTS].map(Peeked::borrowed);
        (0..self.parameters.len()).try_for_each(|index| self.pass(&mut arguments, index, argument(index)))?;
        self.call_with(&arguments, temporaries)
    }

    /// As `call` for each lane. An argument that is the same for all is looked at once.
    pub fn call_on_lanes(
        &self,
        columns: &[&Cells],
        lanes: Lanes,
        temporaries: &Temporaries,
        out: &mut Cells,
    ) -> Result<(), usize> {
        let mut arguments = [Peeked::NULL; MOST_ARGUMENTS].map(Peeked::borrowed);
        let (mut varying, mut count) = ([0; MOST_ARGUMENTS], 0);
        for (index, column) in columns.iter().enumerate() {
            if column.constant().and_then(|value| self.pass(&mut arguments, index, value)).is_none() {
                (varying[count], count) = (index, count + 1);
            }
        }
        out.fill(
            lanes,
            #[inline(always)]
            |lane| {
                for &index in &varying[..count] {
                    self.pass(&mut arguments, index, columns[index].get(lane))?;
                }
                self.call_with(&arguments, temporaries)
            },
        )
    }

    #[inline(always)]
    fn pass(&self, arguments: &mut Arguments, index: usize, value: Peeked) -> Option<()> {
        self.parameters[index].admits(value).then(|| arguments[index % MOST_ARGUMENTS] = value.borrowed())
    }

    /// Follows `pass` for every parameter.
    #[inline(always)]
    fn call_with(&self, arguments: &Arguments, temporaries: &Temporaries) -> Option<Peeked> {
        let count = self.parameters.len() as u32;
        // SAFETY: the arguments are alive, and of types that the function neither converts nor refuses.
        temporaries.keep(Value::filled_by(|result| unsafe {
            ffi::ds_call_pure(self.function, count, arguments.as_ptr().cast(), result)
        }))
    }
}
