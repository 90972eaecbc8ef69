//! Declaring a method once, for its signature, its argument parsing and its handler.

/// Declares methods that have a common receiver, and gives them as a `Vec<Method>`. This shows all of its syntax:
///
/// ```text
/// methods! { this: &This<List>;                  // Or AnyCollection, Object, CalledClass (static), () (a function).
///     fn count() -> usize { this.len() }         // count(): int. PHP's types follow from Rust's.
///
///     fn slice(index: i64, length: Option<i64> = null) -> Object as Selection {
///         slice(this, index, length)?            // A body is an expression, in which `?` throws.
///     }                                          // `Selection` is a `ByClass`, which each class fills in.
///
///     fn add(child: &Value as "Ds\\Tree") as "void" { ... }   // A type in quotes is PHP's. The body checks it.
///     fn r#macro(r#type: Str = "int", values: Rest) { ... }   // macro(string $type = "int", mixed ...$values)
///     fn join(glue: &Value as Undeclared) -> Str as Undeclared { ... }
///
///     #[protected]                               // Any `const fn` of `Method`: private, tentative, untyped.
///     fn accepts(value: &Value) -> bool { true }
///
///     #[untyped]                                 // get($key, $default), with no `mixed`.
///     fn get(key: &Value, default: Optional = absent) -> Value
///     where [key] | [key, _] => this.get_at_once(key);        // A shortcut.
///     {
///         or_default(this.lookup(key)?, default)?
///     }
/// }
/// ```
///
/// A default is `0`, `1`, `false`, `null`, `[]`, a string, `SORT_REGULAR`, or `absent` where leaving the argument out
/// has a meaning of its own.
///
/// A shortcut is the common case of a hot method, compiled apart from the body. Its pattern matches the arguments as
/// they were given, before any coercion. It gives `Some(result)`, or else `None` having changed nothing, and then the
/// body runs.
macro_rules! methods {
    ($this:tt: $receiver:ty; $(
        $(#[$modifier:ident])*
        fn $name:ident($($param:ident: $type:ty $(as $declared:tt)? $(= $default:tt)?),* $(,)?)
            $(-> $result:ty)? $(as $returns:tt)? $(where $given:pat => $shortcut:expr;)? $body:block
    )*) => {{
        use $crate::engine::for_macros::{Method, Receiver, Return, arity, c_name};
        <[Method]>::to_vec(const { &[$(Method::new(
            c_name(concat!(stringify!($name), "\0")),
            const { &methods!(@params $($param: $type $(as $declared)? $(= $default)?),*) },
            methods!(@returns ($($result)?) $($returns)?),
            <$receiver as Receiver>::IS_STATIC,
            #[inline(always)]
            #[allow(unused_variables, clippy::let_unit_value)]
            |frame| {
                let limits = const { arity(&methods!(@params $($param: $type $(as $declared)? $(= $default)?),*)) };
                $(if let Some($given) = frame.arguments(limits) {
                    let $this = <$receiver as Receiver>::of(frame).ok()?;
                    return $shortcut.map(Return::into_value);
                })?
                None
            },
            #[inline(always)]
            #[allow(non_snake_case, unused_variables, unreachable_code)]
            #[allow(clippy::let_unit_value, clippy::diverging_sub_expression)]
            |frame| {
                let limits = const { arity(&methods!(@params $($param: $type $(as $declared)? $(= $default)?),*)) };
                frame.check_count(limits)?;
                let position = 0;
                $(
                    let position = position + 1;
                    let $param: $type = frame.argument(position, const { methods!(@default $($default)?) })?;
                )*
                let $this = <$receiver as Receiver>::of(frame)?;
                let result: methods!(@result $($result)?) = $body;
                Ok(result.into_value())
            },
        )$(.$modifier())*),*] })
    }};
    (@params $($param:ident: $type:ty $(as $declared:tt)? $(= $default:tt)?),*) => {
        [$($crate::engine::for_macros::Parameter::of::<$type>(
            $crate::engine::for_macros::c_name(concat!(stringify!($param), "\0")),
            [$(Some(methods!(@type $declared)),)? None][0],
            methods!(@default $($default)?),
        )),*]
    };
    (@type Undeclared) => { $crate::engine::PhpType::UNDECLARED };
    (@type $text:literal) => { $crate::engine::PhpType::parse($text) };
    (@returns ($($result:ty)?)) => {
        $crate::engine::Returns::Declared(<methods!(@result $($result)?) as Return>::TYPE)
    };
    (@returns $result:tt Undeclared) => { $crate::engine::Returns::Declared(methods!(@type Undeclared)) };
    (@returns $result:tt $by_class:ident) => { $crate::engine::Returns::ByClass($crate::engine::ByClass::$by_class) };
    (@returns $result:tt $text:literal) => { $crate::engine::Returns::Declared(methods!(@type $text)) };
    (@result) => { () };
    (@result $result:ty) => { $result };
    (@default) => { $crate::engine::for_macros::Literal::Required };
    (@default absent) => { $crate::engine::for_macros::Literal::Absent };
    (@default null) => { $crate::engine::for_macros::Literal::Null };
    (@default []) => { $crate::engine::for_macros::Literal::EmptyArray };
    (@default false) => { $crate::engine::for_macros::Literal::False };
    (@default SORT_REGULAR) => { $crate::engine::for_macros::Literal::Int(c"SORT_REGULAR", 0) };
    (@default 0) => { $crate::engine::for_macros::Literal::Int(c"0", 0) };
    (@default 1) => { $crate::engine::for_macros::Literal::Int(c"1", 1) };
    (@default $text:literal) => {
        $crate::engine::for_macros::Literal::Text($crate::engine::for_macros::c_name(concat!("\"", $text, "\"\0")), $text)
    };
}
pub(crate) use methods;
