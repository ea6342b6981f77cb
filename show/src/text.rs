//! Numbers for people to read.

use std::fmt::Display;

/// A whole number with its thousands marked.
pub fn count(number: impl Display) -> String {
    let digits = number.to_string();
    let mut marked = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            marked.push(',');
        }
        marked.push(digit);
    }
    marked
}

/// A whole number of things.
pub fn counted(number: impl Display, noun: &str) -> String {
    match (count(number).as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (number, "vertex") => format!("{number} vertices"),
        (number, _) => format!("{number} {noun}s"),
    }
}

/// A number to five significant digits, or to the nearest whole one if that is finer.
pub fn figure(number: f64) -> String {
    if number < 0.0 {
        return format!("-{}", figure(-number));
    }
    if number != 0.0 && !(1e-6..1e15).contains(&number) {
        return format!("{number:.4e}");
    }
    let decimals = (4.0 - number.log10().floor()).clamp(0.0, 10.0) as usize;
    let text = format!("{number:.decimals$}");
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    match fraction.trim_end_matches('0') {
        "" => count(whole),
        fraction => format!("{}.{fraction}", count(whole)),
    }
}

/// `part` as a percentage of `whole`, which may be nothing.
pub fn percent(part: f64, whole: f64) -> String {
    let share = if part == 0.0 { 0.0 } else { 100.0 * part / whole };
    if share > 0.0 && share < 1.0 { format!("{share:.2}%") } else { format!("{share:.1}%") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0, 999, 1000, 264_346].map(count), ["0", "999", "1,000", "264,346"]);
        let figures = [0.0, 0.013672, 1293.2497, 472_100_823.0, 1e20, -250.5].map(figure);
        assert_eq!(figures, ["0", "0.013672", "1,293.2", "472,100,823", "1.0000e20", "-250.5"]);
        assert_eq!([1, 2].map(|n| counted(n, "vertex")), ["1 vertex", "2 vertices"]);
        assert_eq!([percent(0.0, 0.0), percent(1.0, 400.0)], ["0.0%", "0.25%"]);
    }
}
