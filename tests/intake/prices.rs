use crate::support::assert_prices;

#[test]
fn a_row_or_a_form_with_several_figures_gives_the_price_that_they_prove() {
    assert_prices(include_str!("bills/rows.txt"));
}

#[test]
fn a_statement_of_tax_currency_or_scale_applies_wherever_it_stands() {
    assert_prices(include_str!("bills/statements.txt"));
}

#[test]
fn a_price_in_other_units_or_for_a_part_is_converted_or_held() {
    assert_prices(include_str!("bills/units.txt"));
}
