//! The kinds of value in an experiment file.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use lowdiam_graph::Decimal;
use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use toml::Value;

use crate::flags::positive_bound;

/// As for `--nodes`.
const MAX_NODES: u16 = 1024;

/// One value, or a list of at least one. By default it is the default value.
pub struct Many<T>(Vec<T>);

impl<T: Default> Default for Many<T> {
    fn default() -> Self {
        Self(vec![T::default()])
    }
}

impl<T> Deref for Many<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

/// An untagged enum would do the same, but lose the message that names the valid values.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Many<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ManyVisitor(PhantomData))
    }
}

struct ManyVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> ManyVisitor<T> {
    fn one<E: de::Error>(value: impl IntoDeserializer<'de, E>) -> Result<Many<T>, E> {
        T::deserialize(value.into_deserializer()).map(|value| Many(vec![value]))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for ManyVisitor<T> {
    type Value = Many<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number, a string, or a list of them")
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<Many<T>, E> {
        Self::one(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Many<T>, E> {
        Self::one(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Many<T>, E> {
        Self::one(value)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Many<T>, E> {
        Self::one(value)
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<Many<T>, E> {
        Self::one(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Many<T>, A::Error> {
        let values = Vec::deserialize(SeqAccessDeserializer::new(list))?;
        if values.is_empty() {
            Err(de::Error::custom("the list is empty"))
        } else {
            Ok(Many(values))
        }
    }
}

/// A finite number above 0. A whole one keeps all its digits.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Value")]
pub struct Positive(pub Decimal);

impl Default for Positive {
    fn default() -> Self {
        Self(Decimal::ONE)
    }
}

impl TryFrom<Value> for Positive {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let text = match value {
            Value::Integer(number) => number.to_string(),
            Value::Float(number) => format!("{number:?}"),
            other => {
                return Err(format!("expected a positive number, not this {}", other.type_str()));
            }
        };
        positive_bound(&text).map(Self).map_err(|cause| format!("`{text}` {cause}"))
    }
}

/// A number of nodes. By default there is none, as without `--nodes`.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "u64")]
pub struct Nodes(pub Option<u16>);

impl TryFrom<u64> for Nodes {
    type Error = String;

    fn try_from(nodes: u64) -> Result<Self, String> {
        match u16::try_from(nodes) {
            Ok(nodes @ 1..=MAX_NODES) => Ok(Self(Some(nodes))),
            _ => Err(format!("the number of nodes must be from 1 to {MAX_NODES}, not {nodes}")),
        }
    }
}

/// Names as an error message lists them.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    Vec::from_iter(names.into_iter().map(|name| format!("`{name}`"))).join(", ")
}
