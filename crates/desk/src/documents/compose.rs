//! Decides whether an offer may have a document, and settles its values.

use tenderdesk_documents::{
    CLARIFICATION, CONFIRMATION, Composed, DocumentRequest, GUARANTEE, OUTCOME, REPORT, ReportRequest, compose,
    compose_report, document_name, is_numbered,
};
use tenderdesk_evaluation::{Assessment, Forcing, Status, left_out, sensitivity};
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Code, Diagnostic, Field, IssuedDocument, Offer, Result, Wanted};

use super::{DocumentOrder, Format};
use crate::{
    Desk,
    plumbing::output::file_name_part,
    probity::{MASK, not_allowed},
};

impl Desk {
    /// The latest version of an issued document, by its number or the end of it.
    pub(crate) fn issued(&self, number: &str) -> Result<&IssuedDocument> {
        let found = self
            .round
            .documents
            .iter()
            .rfind(|document| is_numbered(&document.number, number))
            .map(|document| &document.fact);
        found.ok_or_else(|| {
            Diagnostic::unknown(
                "document",
                number,
                self.round.documents.iter().map(|document| document.number.as_str()),
            )
        })
    }

    /// The number and version that `order` would be issued under, after `waiting` other new documents.
    pub(super) fn numbering(&self, order: &DocumentOrder, waiting: usize) -> Result<(String, u32)> {
        // A document that a restore dropped is still in someone's hands, so its number is not given again.
        let spent = || self.round.conduct.restores.iter().flat_map(|restore| &restore.documents);
        if let Some(earlier) = order.reissue.as_deref().map(|number| self.issued(number)).transpose()? {
            let versions = spent().filter(|(number, _)| *number == earlier.number).map(|(_, version)| *version);
            return Ok((earlier.number.clone(), versions.fold(earlier.version, u32::max) + 1));
        }
        let reference =
            self.terms().settings.reference.as_deref().map(str::trim).filter(|reference| !reference.is_empty());
        let (prefix, series) =
            (reference.map(|reference| format!("{reference}/")).unwrap_or_default(), self.kind(&order.kind).series);
        let numbers = self.round.documents.iter().map(|own| &own.number).chain(spent().map(|(number, _)| number));
        let serials =
            numbers.filter_map(|number| number.rsplit('/').next()?.strip_prefix(series)?.parse::<usize>().ok());
        Ok((format!("{prefix}{series}{:03}", serials.max().unwrap_or(0) + waiting + 1), 1))
    }

    /// A re-issue starts from what was entered before. A guarantee is for the offer's latest contract.
    pub(super) fn completed(&self, order: &DocumentOrder) -> Result<DocumentOrder> {
        let mut order = order.clone();
        if self.kind(&order.kind).stands_alone() {
            return self.completed_alone(order);
        }
        if let Some(earlier) = order.reissue.as_deref().map(|number| self.issued(number)).transpose()? {
            if earlier.kind != order.kind
                || !(order.offer.is_empty() || order.offer.eq_ignore_ascii_case(&earlier.offer))
            {
                return Err(not_allowed(
                    format!("{} is a {} for {}.", earlier.number, earlier.kind, earlier.offer),
                    "A re-issue keeps its kind and offer.",
                ));
            }
            (order.offer, order.shortfall) = (earlier.offer.to_string(), earlier.shortfall);
            order.values = earlier
                .inputs
                .clone()
                .into_iter()
                .chain(order.values.into_iter().filter(|(_, text)| !text.trim().is_empty()))
                .collect();
        } else if order.kind == GUARANTEE && order.shortfall.is_none() {
            let contracts =
                self.round.contracts().filter(|(document, _)| document.offer.eq_ignore_ascii_case(order.offer.trim()));
            order.shortfall = contracts.last().and_then(|(document, _)| document.shortfall);
        }
        Ok(order)
    }

    /// Spells the subject in one way. A second document on a subject is the next version of the first.
    fn completed_alone(&self, mut order: DocumentOrder) -> Result<DocumentOrder> {
        let keys = self.kind(&order.kind).subject;
        if !order.offer.is_empty() || order.shortfall.is_some() || order.reissue.is_some() {
            return Err(not_allowed(
                "This document is not made for an offer, and its versions are numbered for you.",
                &format!("Give only its {}.", keys.join(" and ")),
            ));
        }
        let subject = self.program.steps().subject(self, &order)?;
        order.values.extend(keys.iter().map(|key| (*key).to_owned()).zip(subject));
        let earlier = self.round.documents.iter().rfind(|own| {
            own.kind == order.kind && keys.iter().all(|key| own.inputs.get(*key) == order.values.get(*key))
        });
        order.reissue = earlier.map(|own| own.number.clone());
        Ok(order)
    }

    /// `label` is the number that it carries. A draft has none.
    pub(super) fn compose(&self, order: &DocumentOrder, label: Option<&str>) -> Result<Composed> {
        if self.kind(&order.kind).stands_alone() {
            self.check_not_pack()?;
            return self.program.steps().compose(self, order, label);
        }
        let is_for_all = self.kind(&order.kind).is_for_all;
        if order.kind == CLARIFICATION || is_for_all { self.check_not_pack() } else { self.check_unsealed() }?;
        if is_for_all {
            return match order.offer.as_str() {
                "" => self.compose_for(order, &Offer::blank(), label),
                _ => Err(not_allowed("This document goes to every tenderer.", "Name no offer.")),
            };
        }
        if order.kind == REPORT {
            return self.compose_report(order, label);
        }
        if order.offer.is_empty() {
            return Err(Diagnostic::new(Code::MissingValues, "This document is made for one offer.")
                .at(&order.kind)
                .hint("Name the offer.")
                .wants(Wanted::Offer));
        }
        let (offer, found) = self.assessed_offer(&order.offer)?;
        if !self.kind(&order.kind).is_for_anyone {
            self.check_conforming(offer, found)?;
            if let Some(why) = left_out(&self.round, offer) {
                return Err(not_allowed(
                    format!("{} is not ranked. {why}", offer.id()),
                    "Contract documents are made only for offers that are.",
                ));
            }
        }
        let (described, cautions) = self.program.steps().offer_for(self, order, offer)?;
        let mut composed = self.compose_for(order, &described, label)?;
        composed.warnings.extend(cautions);
        composed.warnings.extend(composed.contract.as_ref().and_then(|_| self.standstill_warning()));
        composed.warnings.extend(self.letter_warning(&order.kind, &composed));
        let is_outside = self
            .round
            .registers
            .decision
            .as_ref()
            .is_some_and(|decision| decision.offers.iter().all(|id| id != offer.id()));
        if is_outside && order.shortfall.is_none() && !self.kind(&order.kind).is_for_anyone {
            composed.warnings.push(Diagnostic::notice(format!("{} is not in the recorded award.", offer.id())));
        }
        let rivals =
            self.round.contracts().filter(|(document, _)| document.offer == offer.id() && order.reissue.is_none());
        for (document, terms) in rivals
            .filter(|(_, terms)| composed.contract.as_ref().is_some_and(|new| new.period.overlaps(terms.period)))
            .collect::<Vec<_>>()
        {
            let notice = Diagnostic::notice(format!(
                "{} already has a contract for {}, under {}.",
                offer.id(),
                terms.period,
                document.number
            ));
            composed.warnings.push(notice.hint("To change it, re-issue that document."));
        }
        Ok(composed)
    }

    fn compose_for(&self, order: &DocumentOrder, offer: &Offer, label: Option<&str>) -> Result<Composed> {
        let locale = self.terms().locale;
        compose(&DocumentRequest {
            kind: &order.kind,
            round: self.seen(),
            assessments: self.assessments(),
            offer,
            shortfall: order.shortfall,
            amends: order.reissue.as_deref().map(|number| self.issued(number)).transpose()?,
            typed: &order.values,
            read: &|field: &Field, text: &str| Ok(read_typed(field, text, locale)?.value.clone()),
            discreet: &|text| self.discreet(text, offer),
            today: self.today(),
            now: self.now(),
            number: label,
        })
    }

    fn letter_warning(&self, kind: &str, composed: &Composed) -> Option<Diagnostic> {
        if kind == CLARIFICATION {
            let is_masked = self.round.prices_are_sealed() && composed.values.values().any(|text| text.contains(MASK));
            return is_masked.then(|| {
                Diagnostic::notice(format!("Prices are sealed, so an amount may read {MASK} in this letter."))
            });
        }
        let decided = self.round.registers.decision.as_ref().filter(|_| kind == OUTCOME || kind == CONFIRMATION)?;
        Some(Diagnostic::notice(self.overtaken(decided)?).hint("Look at the decision again before you send this."))
    }

    pub fn check_conforming(&self, offer: &Offer, found: &Assessment) -> Result<()> {
        if found.status == Status::Conforming {
            return Ok(());
        }
        let is = if found.status == Status::NeedsClarification { "" } else { "is " };
        let failures = found.obstacles(&self.terms().checks).map(|(_, finding)| finding.reason.clone());
        let mut reasons: Vec<String> =
            offer.disqualified.iter().map(|why| format!("It was disqualified: {}", why.fact)).chain(failures).collect();
        reasons.dedup();
        Err(not_allowed(
            format!("Offer {} {is}{}. {}", offer.id(), found.status.words(), reasons.join(" ")),
            "Contract documents are made only for conforming offers.",
        ))
    }

    fn compose_report(&self, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
        if !order.offer.is_empty() || !order.values.is_empty() {
            return Err(not_allowed("The evaluation report covers the whole round.", "Name no offer and no values."));
        }
        self.check_sees_all()?;
        let award = self.award(&Forcing::default())?;
        let lots = &self.terms().settings.lots;
        let within = |lot| Some((lot, sensitivity(&self.round, self.assessments(), lot)?));
        let firmness: Vec<_> =
            lots.iter().map(Some).chain(lots.is_empty().then_some(None)).filter_map(within).collect();
        compose_report(&ReportRequest {
            round: &self.round,
            assessments: self.assessments(),
            ranking: &self.rank(None)?,
            award: &award.award,
            outdated: award.decision.and_then(|decision| decision.outdated).as_deref(),
            warnings: &award.warnings,
            sensitivity: &firmness,
            options: &self.award_options()?,
            has_lapsed: &|offer, citation| self.has_lapsed(offer, citation),
            matters: &award.matters.iter().map(|matter| matter.sentence.as_str()).collect::<Vec<_>>(),
            alteration: self.alteration().map(|problem| problem.message.as_str()),
            hash: &self.head,
            today: self.today(),
            number,
        })
    }

    pub(crate) fn document_file_name(&self, order: &DocumentOrder, format: Format) -> Result<String> {
        let offer =
            (order.kind != REPORT && !self.kind(&order.kind).stands_alone() && !self.kind(&order.kind).is_for_all)
                .then(|| self.round.offer(&order.offer))
                .transpose()?;
        let subject = match offer {
            Some(offer) => vec![offer.id(), offer.tenderer()],
            None if self.kind(&order.kind).stands_alone() => self
                .kind(&order.kind)
                .subject
                .iter()
                .map(|key| order.value(key).rsplit('/').next().unwrap_or(""))
                .collect(),
            None => vec![self.terms().settings.title.as_str()],
        };
        let parts: Vec<String> = [document_name(&order.kind, self.terms()).as_str()]
            .into_iter()
            .chain(subject)
            .map(file_name_part)
            .collect();
        Ok(format!("{}{}.{}", parts.join(" - "), if order.draft { " (draft)" } else { "" }, format.extension()))
    }
}
