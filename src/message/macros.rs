//! How messages are declared. Both macros require both languages, so a missing translation does
//! not build.

/// `format!`, with the English or the Spanish.
macro_rules! translate {
    ($language:expr, $english:literal, $spanish:literal $(,)?) => {
        match $language {
            $crate::message::Language::English => format!($english),
            $crate::message::Language::Spanish => format!($spanish),
        }
    };
}

/// Declares enums that implement [`Message`](super::Message). Each variant is written as:
///
/// ```text
/// Name(value: Type) as Code =>
///     "English with {value}",
///     "castellano con {value}";
/// ```
///
/// A variant may have named fields or none, and each value must be a `Message` itself. Only faults
/// have a [`Code`](super::Code). `in Request` starts other words, for an input that came by that
/// [`Medium`](super::Medium).
macro_rules! messages {
    ($($(#[$attribute:meta])* enum $name:ident {$(
        $(#[$doc:meta])*
        $variant:ident $(($value:ident: $value_type:ty))? $({$($field:ident: $field_type:ty),*})?
        $(as $code:ident)? => $english:literal, $spanish:literal
        $(, in $medium:ident $other_english:literal, $other_spanish:literal)*;
    )*})*) => {$(
        $(#[$attribute])*
        pub(crate) enum $name {
            $($(#[$doc])* $variant $(($value_type))? $({$($field: $field_type),*})?,)*
        }

        impl $crate::message::Message for $name {
            #[allow(unused_variables, reason = "some messages are the same in any medium")]
            fn render(
                &self,
                language: $crate::message::Language,
                medium: $crate::message::Medium,
            ) -> String {
                match self {$(
                    Self::$variant $(($value))? $({$($field),*})? => {
                        $(let $value = $value.render(language, medium);)?
                        $($(let $field = $field.render(language, medium);)*)?
                        $(if medium == $crate::message::Medium::$medium {
                            return translate!(language, $other_english, $other_spanish);
                        })*
                        translate!(language, $english, $spanish)
                    }
                )*}
            }
        }

        messages!(@codes $name $($($variant $code)?)*);
    )*};
    (@codes $name:ident) => {};
    (@codes $name:ident $($variant:ident $code:ident)+) => {
        impl $name {
            pub(in crate::message) fn code(&self) -> $crate::message::Code {
                match self {
                    $(Self::$variant { .. } => $crate::message::Code::$code,)+
                }
            }
        }
    };
}
