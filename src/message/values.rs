//! How plain values read inside a message.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use super::{Byte, Excerpt, Language, Medium, Message};

macro_rules! same_in_both_languages {
    ($($type:ty),* => $format:literal) => {$(
        impl Message for $type {
            fn render(&self, _: Language, _: Medium) -> String {
                format!($format, self)
            }
        }
    )*};
}

same_in_both_languages!(u8, u32, u64, usize, i32, i64, f64, char => "{}");
same_in_both_languages!(&str, String, Byte, Excerpt, SocketAddr => "{}");
same_in_both_languages!(Duration => "{:?}");

impl Message for &[&str] {
    fn render(&self, _: Language, _: Medium) -> String {
        self.join(", ")
    }
}

impl<M: Message> Message for Option<M> {
    fn render(&self, language: Language, medium: Medium) -> String {
        match self {
            Some(message) => message.render(language, medium),
            None => String::new(),
        }
    }
}

/// English, and the rare errors in Spanish, keep the operating system's own words.
impl Message for io::Error {
    fn render(&self, language: Language, _: Medium) -> String {
        let spanish = match self.kind() {
            io::ErrorKind::NotFound => "no existe el archivo o la carpeta",
            io::ErrorKind::PermissionDenied => "no hay permiso",
            io::ErrorKind::IsADirectory => "es una carpeta",
            io::ErrorKind::NotADirectory => "no es una carpeta",
            io::ErrorKind::AlreadyExists => "ya existe",
            io::ErrorKind::StorageFull => "no queda espacio en el disco",
            io::ErrorKind::AddrInUse => "la dirección ya está en uso",
            io::ErrorKind::ConnectionRefused => "se rechazó la conexión",
            _ => return self.to_string(),
        };
        language.pick(self.to_string(), spanish.into())
    }
}
