//! Two prices: the one that a contract would state, and the one that the formula compares.

use tenderdesk_model::{Adjustment, Exact, Money, PRICE, Round, Terms, show};

use crate::{Facts, Gap, Known, Step, schedule::Returns};

#[derive(Clone, Debug)]
pub struct Evaluated {
    /// As the response has it.
    pub stated: Money,
    /// What a contract would say.
    pub tendered: Money,
    pub exchange_rate: Exact,
    /// The rest are in the round's currency.
    pub unpriced: Vec<(String, Exact)>,
    pub adjustments: Vec<Adjustment>,
    pub later: Vec<LaterCost>,
    /// How the faults of its schedule of prices were treated.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct LaterCost {
    pub field: String,
    pub amount: Exact,
    /// The first and the last year in which it is paid.
    pub years: (u32, u32),
    pub present: Exact,
}

impl Evaluated {
    pub(crate) fn of(facts: &Facts, round: &Round, returns: &Returns) -> Known<Self> {
        let (stated, exchange_rate) = facts.money(PRICE)?;
        let adjustments = round.dealings.adjustments_of(facts.offer.id()).map(|own| own.fact.clone()).collect();
        let mut own = Self {
            stated,
            tendered: stated,
            exchange_rate,
            unpriced: vec![],
            adjustments,
            later: vec![],
            remarks: vec![],
        };
        if let Some(settled) = returns.settle(round, facts.offer).transpose().map_err(Gap)? {
            own.tendered.amount = settled.corrected.unwrap_or(stated.amount);
            (own.unpriced, own.remarks) = (settled.added, settled.remarks);
        }
        if let Some(life) = &facts.terms.settings.whole_of_life {
            for (field, first, last) in life.costs() {
                let (money, rate) = facts.money(field)?;
                let amount = money.amount * rate;
                own.later.push(LaterCost {
                    field: field.clone(),
                    amount,
                    years: (first, last),
                    present: amount * life.factor(first, last),
                });
            }
        }
        Ok(own)
    }

    /// The tendered price, in the round's currency.
    pub fn converted(&self) -> Exact {
        self.tendered.amount * self.exchange_rate
    }

    pub fn size_of(&self, adjustment: &Adjustment) -> Exact {
        if adjustment.is_percent {
            self.converted() * adjustment.amount * Exact::scaled(1, 2)
        } else {
            adjustment.amount
        }
    }

    pub fn price(&self) -> Exact {
        let unpriced = self.unpriced.iter().map(|(_, amount)| *amount);
        let adjustments = self.adjustments.iter().map(|own| self.size_of(own));
        self.converted() + unpriced.chain(adjustments).chain(self.later.iter().map(|own| own.present)).sum()
    }

    pub fn workings(&self, terms: &Terms) -> Vec<Step> {
        let (home, mut steps) = (terms.locale.currency, vec![]);
        let money = |amount: Exact| terms.money(amount.cents());
        let mut step = |name: &str, calculation: String, result: String, field: Option<&str>| {
            steps.push(Step {
                name: name.to_owned(),
                calculation,
                result,
                fields: field.map(str::to_owned).into_iter().collect(),
            });
        };
        step("Price", "As stated".to_owned(), self.stated.show(home), Some(PRICE));
        if self.tendered != self.stated || !self.remarks.is_empty() {
            let how = if self.remarks.is_empty() {
                "Each rate by the schedule's quantity".to_owned()
            } else {
                self.remarks.join(" ")
            };
            step("Tendered price", how, self.tendered.show(home), None);
        }
        if self.tendered.currency != home {
            step(
                "Converted",
                format!("{} × {}", self.tendered.show(home), self.exchange_rate),
                money(self.converted()),
                None,
            );
        }
        for (name, amount) in &self.unpriced {
            step("Unpriced item", format!("{name}, at the other tenderers' rate"), money(*amount), None);
        }
        for own in &self.adjustments {
            let basis = if own.is_percent {
                format!("{}% of {}. ", own.amount, money(self.converted()))
            } else {
                String::new()
            };
            step("Adjustment", format!("{basis}{}", own.reason), money(self.size_of(own)), None);
        }
        for (own, life) in self.later.iter().zip(terms.settings.whole_of_life.iter().cycle()) {
            let (first, last) = own.years;
            let when = if first == last { format!("year {last}") } else { format!("each of years {first} to {last}") };
            let how = format!(
                "{} at the end of {when}, discounted at {}",
                money(own.amount),
                show::percent(life.discount_rate)
            );
            step(&terms.answer_name(&own.field), how, money(own.present), Some(&own.field));
        }
        if self.price() != self.tendered.amount {
            step(
                "Evaluated price",
                "The tendered price, with what follows it above".to_owned(),
                money(self.price()),
                None,
            );
        }
        steps
    }
}
