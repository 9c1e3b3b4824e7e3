//! Giving an evaluator a pack or a scoresheet, and the small file that a pack sends back.

use std::{collections::BTreeMap, path::Path};

use serde::{Deserialize, Serialize};
use tenderdesk_documents::scoresheet;
use tenderdesk_evaluation::Status;
use tenderdesk_model::{
    Assignment, Change, Diagnostic, FileRef, Formula, Import, Offer, OfferId, PriceSettings, Result, Return, Score,
    Settings, Submission, show,
};
use tenderdesk_store::Store;
use ts_rs::TS;

use super::{enclosures::attachments, extract::extract, receive::fingerprint};
use crate::{
    Desk, Destination,
    probity::{
        not_allowed,
        secrets::{check_passphrase, random_hex},
    },
};

#[derive(Clone, Default, Deserialize, TS)]
pub struct PackOrder {
    pub evaluator: String,
    /// Empty for every offer that is or could become conforming.
    pub offers: Vec<String>,
    /// While prices are sealed, the attachments that the chair has found to hold none.
    pub price_free: Vec<String>,
    pub passphrase: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct PackReport {
    pub evaluator: String,
    pub offers: Vec<OfferId>,
    /// What was left out, and why.
    pub notices: Vec<Diagnostic>,
}

/// What there is to put in a pack.
#[derive(Debug, Serialize, TS)]
pub struct PackChoices {
    /// Each offer's id and tenderer.
    pub offers: Vec<(OfferId, String)>,
    /// Each attachment, with its offer's id.
    pub attachments: Vec<(OfferId, FileRef)>,
}

impl Desk {
    pub(crate) fn pack_choices(&self) -> PackChoices {
        let eligible = self.assessed().filter(|(offer, found)| {
            found.status != Status::Ineligible && self.round.dealings.is_shortlisted(offer.id())
        });
        let offers: Vec<&Offer> = eligible.map(|(offer, _)| offer).collect();
        PackChoices {
            attachments: attachments(&offers).into_iter().map(|(offer, file)| (offer.as_str().into(), file)).collect(),
            offers: offers.iter().map(|offer| (offer.key(), offer.tenderer().to_owned())).collect(),
        }
    }

    /// Writes a `.tenderpack` to open in Tenderdesk, or an `.xlsx` scoresheet.
    pub fn export_pack(&mut self, order: &PackOrder, out: &Destination) -> Result<PackReport> {
        self.check_not_pack()?;
        let (evaluator, is_sheet) = (self.person(&order.evaluator)?, out.has_extension("xlsx"));
        if !is_sheet {
            out.expect_extension("tenderpack")
                .map_err(|problem| problem.hint("End its name with .tenderpack, or with .xlsx for a scoresheet."))?;
        }
        match &order.passphrase {
            Some(_) if is_sheet => {
                return Err(not_allowed("A scoresheet cannot have a passphrase.", "Send a pack instead."));
            }
            None if !is_sheet && self.store.is_protected() => {
                return Err(not_allowed(
                    "The round is protected, so its packs must be too.",
                    "Give the pack a passphrase of its own.",
                ));
            }
            passphrase => passphrase.as_deref().map_or(Ok(()), check_passphrase)?,
        }
        let mut notices = vec![];
        let offers = self.offers_for(&evaluator, &order.offers, &mut notices)?;
        let assignment = Assignment {
            round: self.round.id.clone(),
            title: self.terms().settings.title.clone(),
            evaluator: evaluator.clone(),
            offers: offers.iter().map(|offer| (offer.id().to_owned(), offer.version(self.terms()))).collect(),
            scales: self.criteria_for(&evaluator).map(|criterion| (criterion.id.clone(), criterion.out_of)).collect(),
            // In this form SQLCipher takes it as the key itself.
            return_key: order.passphrase.as_ref().map(|_| random_hex(32).map(|key| format!("x'{key}'"))).transpose()?,
            basis: Some(self.head.clone()),
            related: self.related(&offers),
        };
        let (extracts, withheld): (Vec<Submission>, Vec<usize>) =
            offers.iter().map(|offer| extract(offer, self.terms(), self.sight().prices.as_ref())).unzip();
        if let count @ 1.. = withheld.into_iter().sum() {
            notices
                .push(Diagnostic::notice(format!("Withheld {} that may state a price.", show::count(count, "answer"))));
        }
        let ids = offers.iter().map(|offer| offer.key()).collect();
        let pending = if is_sheet {
            let code = format!("{}-{}", self.latest_entry() + 1, fingerprint(&assignment));
            out.prepare(&scoresheet(self.terms(), &assignment, &code, &extracts)?)?
        } else {
            out.check_free()?;
            let import = Import {
                attachments: self.enclosures(&offers, &order.price_free, &mut notices)?,
                offers: extracts,
                ..Import::default()
            };
            let bytes: Vec<Vec<u8>> =
                import.attachments.iter().map(|(_, file)| self.store.file(file)).collect::<Result<_>>()?;
            let changes = self.pack_changes(import.clone(), assignment.clone());
            let files: Vec<(&FileRef, &[u8])> =
                import.attachments.iter().zip(&bytes).map(|((_, file), bytes)| (file, bytes.as_slice())).collect();
            out.adopt(Store::draft(
                &out.path,
                order.passphrase.as_deref(),
                &self.program.author(&self.who)?,
                &changes,
                &files,
            )?)
        };
        self.commit(Change::Assigned(assignment), &[])?;
        if !is_sheet && out.replace && Self::may_hold_work(&out.path, order) {
            let kept = pending.finish_keeping(order.passphrase.as_deref(), "before new pack")?;
            notices.extend(
                kept.map(|kept| Diagnostic::notice(format!("The file that was there is now {}.", kept.display()))),
            );
        } else {
            pending.finish()?;
        }
        Ok(PackReport { evaluator, offers: ids, notices })
    }

    /// Whether the file at `path` is anything more than a pack that nobody has worked in.
    fn may_hold_work(path: &Path, order: &PackOrder) -> bool {
        let changes = Store::open(path, order.passphrase.as_deref()).and_then(|store| store.history());
        let is_untouched =
            changes.is_ok_and(|(all, _)| all.last().is_some_and(|last| matches!(last.fact, Change::Packed(_))));
        path.symlink_metadata().is_ok_and(|file| file.is_file() && file.len() > 0) && !is_untouched
    }

    fn offers_for(&self, evaluator: &str, named: &[String], notices: &mut Vec<Diagnostic>) -> Result<Vec<&Offer>> {
        let named = self.round.keys(named)?;
        let offers: Vec<&Offer> = self
            .eligible()
            .map(|(offer, _)| offer)
            .filter(|offer| named.is_empty() || named.contains(&offer.key()))
            .collect();
        if let Some(ineligible) = named.iter().find(|id| offers.iter().all(|offer| offer.id() != **id)) {
            return Err(not_allowed(
                format!("{ineligible} is ineligible or off the shortlist, so it is not scored."),
                "Leave it out.",
            ));
        }
        let (barred, offers): (Vec<&Offer>, Vec<&Offer>) =
            offers.into_iter().partition(|offer| self.round.is_conflicted(evaluator, offer));
        if !barred.is_empty() {
            notices.push(Diagnostic::notice(format!(
                "Left out for {evaluator}'s declared conflict: {}.",
                show::list(barred.into_iter().map(Offer::id), "and")
            )));
        }
        if offers.is_empty() || self.criteria_for(evaluator).next().is_none() {
            return Err(not_allowed(
                format!("There is nothing for {evaluator} to score."),
                "A pack needs an eligible offer and a criterion other than price.",
            ));
        }
        Ok(offers)
    }

    /// The offers that one conflict covers, which a pack could not work out from their present names alone.
    fn related(&self, offers: &[&Offer]) -> Vec<Vec<String>> {
        let mut groups: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for offer in offers {
            groups.entry(self.round.parties().entity(offer)).or_default().push(offer.id().to_owned());
        }
        groups.into_values().filter(|ids| ids.len() > 1).collect()
    }

    /// A pack is a small round of its own. It leaves out the buyer's limits, bounds, estimate and need.
    fn pack_changes(&self, import: Import, assignment: Assignment) -> Vec<Change> {
        let terms = self.terms();
        let formula = Some(if matches!(terms.formula, Formula::Linear | Formula::QualityPremium) {
            Formula::LowestRatio
        } else {
            terms.formula
        });
        let mut settings =
            Settings { price: PriceSettings { formula, ..PriceSettings::default() }, ..terms.settings.clone() };
        (settings.checks, settings.worst_prices, settings.need, settings.award) = Default::default();
        (settings.estimate, settings.invited) = Default::default();
        // The pack has no rulings, so a fault in a return must not hold up its scoring.
        settings.schedule = None;
        settings.probity.sealed_prices = self.round.prices_are_sealed();
        let created = Change::Created {
            id: self.round.id.clone(),
            rulebook: self.round.rulebook_text.clone(),
            settings: Box::new(settings),
            calendar: terms.calendar.clone(),
        };
        let declared = self
            .round
            .panel
            .declaration(&assignment.evaluator)
            .map(|own| Change::Declared(self.shown_declaration(own)));
        [created, Change::Imported(import)].into_iter().chain(declared).chain([Change::Packed(assignment)]).collect()
    }

    /// Writes the evaluator's declaration and scores, and no tender. Returns how many scores it holds.
    pub fn export_return(&self, out: &Destination) -> Result<usize> {
        let assignment =
            self.round.pack.clone().ok_or_else(|| {
                not_allowed("This is a round, not an evaluator's pack.", "Open the .tenderpack file.")
            })?;
        self.alteration().cloned().map_or(Ok(()), Err)?;
        out.expect_extension("tenderreturn")?;
        out.check_free()?;
        let mut scores: Vec<_> = self.round.scores.all().map(|score| score.fact.clone()).collect();
        let count = scores.len();
        scores.extend(self.withdrawn_scores()?);
        scores.sort_by(|one, other| (&one.offer, &one.criterion).cmp(&(&other.offer, &other.criterion)));
        let declaration = self.round.panel.declaration(&assignment.evaluator).map(|own| own.fact.clone());
        if scores.is_empty() && declaration.is_none() {
            return Err(not_allowed(
                "There is nothing to send back yet.",
                "Declare any conflicts, and score the offers.",
            ));
        }
        let (key, author) = (assignment.return_key.clone(), self.program.author(&assignment.evaluator)?);
        let change = Change::Returned(Return { assignment, declaration, scores });
        out.adopt(Store::draft(&out.path, key.as_deref(), &author, &[change], &[])?).finish().map(|()| count)
    }

    /// A blank for each score that the evaluator gave and then took back, since an earlier return may have held it.
    fn withdrawn_scores(&self) -> Result<Vec<Score>> {
        let mut withdrawn = BTreeMap::new();
        for change in self.store.history()?.0 {
            let Change::Scored { scores, .. } = change.fact else { continue };
            for score in
                scores.into_iter().filter(|own| self.round.scores.of(&own.offer, &own.criterion).next().is_none())
            {
                let key = (score.offer.clone(), score.criterion.clone());
                withdrawn.insert(key, Score { score: None, reason: String::new(), citations: vec![], ..score });
            }
        }
        Ok(withdrawn.into_values().collect())
    }
}
