//! The arithmetic of a bid's priced items.

use tenderdesk_model::{Exact, LineItem, show};

/// Whether two amounts agree, allowing for each having been rounded to the cent.
pub fn amounts_agree(one: Exact, other: Exact) -> bool {
    (one - other).abs() <= Exact::scaled(1, 2)
}

/// What is wrong with an item's extension, if anything.
pub fn item_fault(item: &LineItem) -> Option<String> {
    if item.unreadable {
        return Some("A figure could not be read.".to_owned());
    }
    let (quantity, rate) = item.quantity.zip(item.rate)?;
    let product =
        format!("{} × {} is {}", show::number(quantity), show::money(rate), show::money((quantity * rate).cents()));
    match item.amount {
        Some(amount) if amounts_agree(amount, quantity * rate) => None,
        Some(amount) => Some(format!("{product}, not {}.", show::money(amount))),
        None => Some(format!("{product}, but no amount is stated.")),
    }
}

/// The sum of the stated amounts, unless one is unreadable. Optional items count only if `price` includes them.
pub fn items_total(items: &[LineItem], price: Option<Exact>) -> Option<Exact> {
    let amount = |item: &LineItem| (!item.unreadable).then(|| item.amount.unwrap_or_default());
    let whole = items.iter().map(amount).sum::<Option<Exact>>();
    let is_price = |sum: &Exact| price.is_some_and(|price| amounts_agree(*sum, price));
    whole.filter(is_price).or_else(|| items.iter().filter(|item| !item.optional).map(amount).sum())
}
