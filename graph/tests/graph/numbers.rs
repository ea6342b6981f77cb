use lowdiam_graph::{Decimal, DecimalError, GraphBuilder, Length, Scale};
use proptest::prelude::*;

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn scale_of(lengths: &[&str]) -> Scale {
    let mut builder = GraphBuilder::new();
    builder.add_vertex(0);
    (1..).zip(lengths).for_each(|(leaf, length)| builder.add_edge(0, leaf, decimal(length)));
    builder.build().unwrap().scale()
}

#[test]
fn decimals_parse_as_typed() {
    for (typed, plain) in [
        (".5", "0.5"),
        ("5.", "5"),
        ("2E+1", "20"),
        ("1.25e-1", "0.125"),
        ("-0.0", "0"),
        ("+007.100", "7.1"),
        ("0e99999999999999999999", "0"),
        ("1e-25", "0.0000000000000000000000001"),
        ("1000000000000000000000000", "1000000000000000000000000"),
    ] {
        assert_eq!(decimal(typed).to_string(), plain);
    }
}

#[test]
fn errors_name_their_cause() {
    use DecimalError::*;
    let not_numbers = ["", ".", "-", "e5", "1e", "1e+", "1.2.3", "1,5", " 1", "--1", "0x1", "é"];
    let others = [
        ("-1e-9", Negative),
        ("NaN", Nan),
        ("-inf", Infinite),
        ("1e309", OutOfRange),
        ("1e-99999999999999999999", OutOfRange),
    ];
    for (text, error) in not_numbers.map(|text| (text, NotANumber)).into_iter().chain(others) {
        assert_eq!(text.parse::<Decimal>(), Err(error), "{text}");
    }
}

#[test]
fn surplus_digits_round_lengths_up_and_bounds_down() {
    let long = "3.00000000000000000000001";
    assert_eq!(decimal(long), decimal("3.000000000000000001"));
    assert_eq!(Decimal::parse_bound(long), Ok(decimal("3")));
    assert_eq!(decimal("18446744073709551615.5"), decimal("18446744073709551620"));
}

#[test]
fn decimals_serialise_as_strings() {
    assert_eq!(serde_json::to_string(&decimal("1e-1")).unwrap(), r#""0.1""#);
    assert_eq!(serde_json::from_str::<Decimal>(r#""0.10""#).unwrap(), decimal(".1"));
}

#[test]
fn a_tick_is_four_places_below_the_finest_digit() {
    for (lengths, tick) in
        [(&[][..], "0.0001"), (&["0", "7"], "0.0001"), (&["300", "1.50"], "0.00001")]
    {
        assert_eq!(scale_of(lengths).display(Length::from_ticks(1)).to_string(), tick);
    }
}

#[test]
fn the_scale_coarsens_only_as_far_as_it_must() {
    let snug = scale_of(&["1", "1e18"]);
    assert!(snug.is_exact());
    assert_eq!(snug.ceil(Decimal::ONE).ticks(), 1);
    let coarse = scale_of(&["1", "1e18", "1e18"]);
    assert!(!coarse.is_exact());
    assert_eq!(coarse.display(coarse.ceil(Decimal::ONE)).to_string(), "10");
    assert_eq!(scale_of(&["1e-300", "1e300"]).ceil(decimal("1e-300")).ticks(), 1);
}

#[test]
fn conversions_round_and_saturate() {
    let scale = scale_of(&["1"]);
    for (text, ticks) in [
        ("0.00014", [1, 1, 2]),
        ("0.00015", [1, 2, 2]),
        ("1e-300", [0, 0, 1]),
        ("1e300", [u64::MAX; 3]),
    ] {
        let rounded =
            [Scale::floor, Scale::nearest, Scale::ceil].map(|round| round(scale, decimal(text)));
        assert_eq!(rounded.map(Length::ticks), ticks, "{text}");
    }
    assert_eq!(scale.display(Length::INFINITE).to_string(), "inf");
    assert_eq!(scale.to_f64(Length::from_ticks(3000)), 0.3);
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn floats_keep_their_value_and_order(a in 0..f64::INFINITY.to_bits(), step in 0..1_u64 << 54) {
        let (a, b) = (f64::from_bits(a), f64::from_bits(a.saturating_sub(step)));
        let [first, second] = [a, b].map(|float| Decimal::try_from(float).unwrap());
        prop_assert_eq!(first.to_f64(), a);
        prop_assert_eq!(first.to_string(), a.to_string());
        prop_assert_eq!(first.cmp(&second), a.total_cmp(&b));
    }

    #[test]
    fn a_printed_length_reads_back(ticks in 0..u64::MAX, unit in "1e-?[0-9]{1,2}") {
        let (scale, length) = (scale_of(&[&unit]), Length::from_ticks(ticks));
        let mut appended = b"x".to_vec();
        scale.append(length, &mut appended);
        prop_assert_eq!(appended, format!("x{}", scale.display(length)).into_bytes());
        prop_assert_eq!(scale.floor(decimal(&scale.display(length).to_string())), length);
    }
}
