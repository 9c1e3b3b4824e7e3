//! Makes the copy of a round that one person may see.

use std::borrow::Cow;

use tenderdesk_documents::{CLARIFICATION, Kind, REPORT};
use tenderdesk_model::{
    Answer, Dealings, FileRef, IssuedDocument, Offer, OfferId, Proposal, Registers, Round, Said, Score, Submission,
    Terms, Value,
};

use super::{Author, MASK, SealedPrices, Sight, sight::SEALED};

impl Sight {
    /// It has the same offers in the same order, so the round's assessments still line up with them.
    pub(super) fn censor(&self, round: &Round) -> Round {
        // Who is who is settled from the whole round, before any of it is taken out.
        round.parties();
        let mut seen = round.clone();
        (seen.history, seen.conduct) = Default::default();
        seen.offers.values_mut().for_each(|offer| self.offer(offer, &round.terms));
        self.registers(&mut seen.registers, &round.terms);
        seen.waivers.iter_mut().for_each(|own| self.rewrite(&mut own.fact.reason, &[own.fact.offer.to_string()]));
        for Score { offer, reason, citations, .. } in seen.scores.all_mut().map(|own| &mut own.fact) {
            citations.retain(|_| !self.barred.contains(offer.as_str()));
            let cited = citations.iter_mut().flat_map(|own| [&mut own.quote, &mut own.file.name]);
            cited.chain([reason]).for_each(|text| self.rewrite(text, &[offer.to_string()]));
        }
        seen.panel.declarations.iter_mut().for_each(|own| self.rewrite(&mut own.fact.details, &[]));
        for condition in &mut seen.conditions {
            self.rewrite(&mut condition.text, &[condition.offer.to_string()]);
            self.rewrite(&mut condition.note, &[condition.offer.to_string()]);
        }
        self.dealings(&mut seen.dealings);
        self.barred.iter().for_each(|offer| seen.records.withhold(offer));
        seen.documents.retain(|own| self.shows_document(own, &round.terms));
        if self.prices.is_some() {
            seen.references.clear();
        }
        seen
    }

    /// A document cannot be masked, so one that was issued while prices were open is kept back whole.
    fn shows_document(&self, document: &IssuedDocument, terms: &Terms) -> bool {
        if document.kind == REPORT || self.barred.contains(document.offer.as_str()) {
            return false;
        }
        let Some(prices) = &self.prices else { return true };
        let mut points = document.values.iter().filter(|(name, _)| name.starts_with("questions"));
        let is_masked = |text: &str| prices.mask(text, Author::Tenderer(&document.offer)) == text;
        Kind::of(&document.kind, terms).stands_alone()
            || Kind::of(&document.kind, terms).is_for_all
            || (document.kind == CLARIFICATION && points.all(|(_, text)| is_masked(text)))
    }

    fn rewrite(&self, text: &mut String, offers: &[String]) {
        *text = self.text(text, offers).into_owned();
    }

    fn offer(&self, offer: &mut Offer, terms: &Terms) {
        let about = [offer.id().to_owned()];
        if let Some(why) = &mut offer.disqualified {
            self.rewrite(&mut why.fact, &about);
        }
        if self.barred.contains(offer.id()) {
            let answers = [("tenderer", Value::Text(offer.tenderer().to_owned()).into())].into_iter().collect();
            offer.submission.fact = Submission { id: about[0].clone(), answers, ..Submission::default() };
            (offer.earlier, offer.corrections, offer.attachments) = Default::default();
            return;
        }
        let Some(prices) = &self.prices else { return };
        let rename = |file: &mut FileRef| self.rewrite(&mut file.name, &about);
        offer.attachments.iter_mut().for_each(|file| rename(&mut file.fact));
        for version in offer.earlier.iter_mut().chain([&mut offer.submission]).map(|version| &mut version.fact) {
            // Only what is named here is kept, so whatever else a response brings stays sealed.
            let Submission { id, file, origin, answers, .. } = std::mem::take(version);
            *version = Submission { id, file, origin, answers, ..Submission::default() };
            version.file.iter_mut().for_each(rename);
            version.answers.retain(|key, own| {
                prices.seal(own, key, &about[0], terms);
                true
            });
        }
        for correction in offer.corrections.iter_mut().map(|own| &mut own.fact) {
            prices.seal(&mut correction.answer, &correction.field, &about[0], terms);
            self.rewrite(&mut correction.reason, &about);
        }
    }

    fn dealings(&self, dealings: &mut Dealings) {
        let is_open = |offer: &OfferId| self.prices.is_none() && !self.barred.contains(offer.as_str());
        dealings.adjustments.retain(|own| is_open(&own.offer));
        dealings.rulings.retain(|own| is_open(&own.offer));
        dealings.bundles.retain(|own| own.offers.iter().all(is_open));
        for shortlist in dealings.shortlists.iter_mut().map(|own| &mut own.fact) {
            self.rewrite(&mut shortlist.reason, &[]);
            shortlist.ranking.clear();
        }
    }

    fn registers(&self, registers: &mut Registers, terms: &Terms) {
        for asked in registers.questions.iter_mut().map(|own| &mut own.fact) {
            let is_of_price = self.prices.is_some() && asked.field.as_deref().is_some_and(|key| terms.is_price(key));
            let about = &[asked.offer.to_string()];
            if is_of_price {
                asked.text = SealedPrices::mask_every_figure(&asked.text).into_owned();
            }
            self.rewrite(&mut asked.text, about);
            for reply in registers.replies.iter_mut().map(|own| &mut own.fact).filter(|own| own.number == asked.number)
            {
                self.rewrite(&mut reply.text, about);
                if is_of_price {
                    "Sealed with the prices.".clone_into(&mut reply.text);
                }
                reply.correction.take_if(|_| is_of_price || self.barred.contains(asked.offer.as_str()));
                if let Some((prices, correction)) = self.prices.as_ref().zip(reply.correction.as_mut()) {
                    prices.seal(&mut correction.answer, &correction.field, &asked.offer, terms);
                    self.rewrite(&mut correction.reason, about);
                }
            }
        }
        registers.addenda.iter_mut().for_each(|own| self.rewrite(&mut own.fact.summary, &[]));
        // They are listed with those that offers state, and masked together with them.
        registers.departures.clear();
        if let Some(decision) = &mut registers.decision {
            self.rewrite(&mut decision.fact.reason, &[]);
        }
    }
}

impl SealedPrices {
    /// Blanks an answer that is a price, and masks the prices in any other. Returns whether there were any.
    pub fn seal(&self, answer: &mut Answer, key: &str, offer: &str, terms: &Terms) -> bool {
        let Some(author) = Self::author_of(key, offer, terms) else { return false };
        let mask = |text: &String| self.mask(text, author).into_owned();
        let mask_value = |value: &Value| match value {
            Value::Text(text) => Value::Text(mask(text)),
            Value::List(items) => Value::List(items.iter().map(mask).collect()),
            Value::Number(number) => match self.mask(&number.to_string(), Author::Particulars(offer)) {
                Cow::Owned(masked) => Value::Text(masked),
                Cow::Borrowed(_) => value.clone(),
            },
            other => other.clone(),
        };
        let proposed =
            |value: Value| answer.proposal.as_ref().map(|own| Box::new(Proposal { value, yields: own.yields }));
        // Every field is named, so that a new one cannot slip through.
        let sealed = if terms.is_price(key) {
            let problem = answer.problem.as_ref().map(|_| SEALED.to_owned());
            Said { value: None, text: String::new(), problem, proposal: proposed(Value::Text(MASK.to_owned())) }
        } else {
            Said {
                value: answer.value.as_ref().map(mask_value),
                text: mask(&answer.text),
                problem: answer.problem.as_ref().map(mask),
                proposal: answer.proposal.as_ref().and_then(|own| proposed(mask_value(&own.value))),
            }
        };
        let is_changed = sealed != **answer;
        if is_changed {
            answer.said = sealed.into();
        }
        is_changed
    }
}
