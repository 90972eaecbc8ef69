//! PHP strings.

use std::fmt;

use crate::engine::ffi::zend_string;
use crate::engine::values::value::{Borrowed, REFCOUNTED, typed_value};
use crate::engine::{Type, Value, ffi};
use crate::store::kernels::Number;

typed_value! {
    /// A byte string.
    Str
}

impl Str {
    pub fn new(bytes: &[u8]) -> Str {
        // SAFETY: the bytes are copied.
        Str(Value::filled_by(|result| unsafe { ffi::ds_string_new(result, bytes.as_ptr(), bytes.len()) }))
    }

    pub fn of_int(int: i64) -> Str {
        Str::new(itoa::Buffer::new().format(int).as_bytes())
    }

    /// The shortest text that gives the float back, whatever the `precision` setting.
    pub fn of_float(float: f64) -> Str {
        // SAFETY: this only writes the result.
        Str(Value::filled_by(|result| unsafe { ffi::ds_float_to_shortest_string(result, float) }))
    }

    /// # Safety
    /// `string` is alive.
    #[inline]
    pub(in crate::engine) unsafe fn shared(string: *mut zend_string) -> Str {
        // SAFETY: as the caller promises.
        Str(unsafe { Self::borrowed(string) }.share())
    }

    /// # Safety
    /// `string` is alive for `'a`.
    #[inline]
    pub(in crate::engine) unsafe fn borrowed<'a>(string: *mut zend_string) -> Borrowed<'a> {
        const INTERNED: u32 = 1 << 6;
        // SAFETY: as the caller promises. A string is counted unless it is interned.
        unsafe {
            let is_interned = (*string.cast::<ffi::RefcountHeader>()).flags & INTERNED != 0;
            Borrowed::new(string as u64, Type::Str as u32 | if is_interned { 0 } else { REFCOUNTED })
        }
    }

    #[inline]
    pub(in crate::engine) fn raw(&self) -> *mut zend_string {
        self.0.pointer()
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: PHP does not change a string that has another owner.
        unsafe { std::slice::from_raw_parts((&raw const (*self.raw()).val).cast(), (*self.raw()).len) }
    }

    /// PHP's own hash, which the string remembers. It is easy to make collide.
    #[inline]
    pub fn cached_hash(&self) -> u64 {
        // SAFETY: the string is alive.
        unsafe {
            match (*self.raw()).h {
                0 => ffi::ds_string_hash(self.raw()),
                hash => hash,
            }
        }
    }

    /// Whether comparisons may treat this as a number.
    #[inline]
    pub fn is_numeric(&self) -> bool {
        self.as_numeric().is_some()
    }

    #[inline]
    pub fn as_numeric(&self) -> Option<Number> {
        self.bytes().first().filter(|&&first| first <= b'9')?;
        // SAFETY: the string is alive.
        Value::filled_by(|result| unsafe { ffi::ds_string_to_number(result, self.raw()) }).as_number()
    }

    /// The int that an array would use in place of this key.
    #[inline]
    pub fn as_index(&self) -> Option<i64> {
        let mut index = 0;
        let (first, last) = self.bytes().first().zip(self.bytes().last())?;
        let may_be = (*first <= b'9') & last.is_ascii_digit();
        // SAFETY: the string is alive.
        (may_be && unsafe { ffi::ds_string_as_index(self.raw(), &mut index) }).then_some(index)
    }
}

/// For messages. The name of an anonymous class ends at its NUL byte, as in PHP's own.
impl fmt::Display for Str {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        const LONGEST: usize = 1000;
        let text = self.bytes().split(|&byte| byte == 0).next().unwrap_or_default();
        formatter.write_str(&String::from_utf8_lossy(&text[..text.len().min(LONGEST)]))
    }
}
