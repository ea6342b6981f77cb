//! Text inside XML and HTML.

use std::fmt::{self, Display, Write};

/// Whether XML 1.0 can hold `letter` at all, even as a reference.
pub fn is_allowed(letter: char) -> bool {
    matches!(letter, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// `text` as the content of an element or of a quoted attribute. What XML cannot hold becomes `�`.
pub fn escaped(text: &str) -> impl Display {
    fmt::from_fn(move |formatter| {
        text.chars().try_for_each(|letter| match letter {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '"' => formatter.write_str("&quot;"),
            // A parser would make a space of these in an attribute.
            '\t' | '\n' | '\r' => write!(formatter, "&#{};", u32::from(letter)),
            _ if is_allowed(letter) => formatter.write_char(letter),
            _ => formatter.write_char(char::REPLACEMENT_CHARACTER),
        })
    })
}
