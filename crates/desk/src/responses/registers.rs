//! Clarifications, addenda, departures and disqualification.

use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::Status;
use tenderdesk_model::{
    Addendum, Change, Code, Departure, Diagnostic, Disqualification, Given, OfferId, Question, Reply, Result, Ruling,
    Stamp, Stamped,
};
use ts_rs::TS;

use crate::{Desk, probity::not_allowed, required};

#[derive(Debug, Serialize, TS)]
pub struct RegisterView {
    pub questions: Vec<QuestionLine>,
    pub addenda: Vec<Addendum>,
    /// Those recorded, then those that offers list and nobody has ruled on.
    pub departures: Vec<Departure>,
    /// Each disqualified offer's id, with why.
    pub disqualified: Vec<(OfferId, String)>,
}

#[derive(Debug, Serialize, TS)]
pub struct QuestionLine {
    #[serde(flatten)]
    pub question: Question,
    pub tenderer: String,
    pub field_name: Option<String>,
    pub asked: Stamp,
    pub reply: Option<Stamped<String>>,
    /// The value that the reply put in force.
    pub corrected_to: Option<String>,
    pub overdue: bool,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ReplyEntry {
    pub number: u32,
    pub text: String,
    /// The right value of the answer in question, as typed.
    pub value: Option<String>,
}

impl Desk {
    pub fn registers(&self) -> RegisterView {
        let (round, registers) = (self.seen(), &self.seen().registers);
        RegisterView {
            questions: registers.questions.iter().map(|asked| self.question_line(asked)).collect(),
            addenda: registers.addenda.iter().map(|addendum| addendum.fact.clone()).collect(),
            departures: self.departures().into_iter().map(|(_, seen)| seen).collect(),
            disqualified: round
                .offers
                .values()
                .filter_map(|offer| Some((offer.key(), offer.disqualified.as_ref()?.fact.clone())))
                .collect(),
        }
    }

    /// Each departure that the user may see: as it stands, and as it is shown.
    fn departures(&self) -> Vec<(Departure, Departure)> {
        let sight = self.sight();
        let shown = |own: Departure| {
            let [clause, text, reason] = [&own.clause, &own.text, &own.reason]
                .map(|text| sight.text(text, &[own.offer.to_string()]).into_owned());
            (own.clone(), Departure { clause, text, reason, ..own })
        };
        self.round
            .departures()
            .into_iter()
            .filter(|own| !sight.barred.contains(own.offer.as_str()))
            .map(shown)
            .collect()
    }

    fn question_line(&self, asked: &Stamped<Question>) -> QuestionLine {
        let (reply, field) =
            (self.seen().registers.reply(asked.number), asked.field.as_deref().and_then(|key| self.terms().field(key)));
        let correction = reply.and_then(|reply| reply.correction.as_ref()).zip(field);
        QuestionLine {
            question: asked.fact.clone(),
            tenderer: self.tenderer_of(&asked.offer),
            field_name: asked.field.as_deref().map(|key| self.terms().answer_name(key)),
            asked: asked.stamp.clone(),
            reply: reply.map(|reply| Stamped { fact: reply.text.clone(), stamp: reply.stamp.clone() }),
            corrected_to: correction.map(|(correction, field)| Given::of(Some(&correction.answer)).show(field)),
            overdue: reply.is_none() && asked.due < self.today(),
        }
    }

    /// Registers a question to a tenderer, and returns its number.
    pub fn ask(&mut self, offer: &str, field: Option<&str>, text: &str, due: &str) -> Result<u32> {
        let number = self.round.registers.questions.last().map_or(1, |last| last.number + 1);
        let question = Question {
            number,
            offer: self.round.offer(offer)?.key(),
            field: field.map(|key| self.typed_answer(key, "")).transpose()?.map(|(key, _)| key),
            text: required(text, "The question")?,
            due: self.date("Due date", due)?,
        };
        self.commit(Change::Asked(question), &[]).map(|()| number)
    }

    /// Records the tenderer's answer. Returns the offer, with its status once the checks have run again.
    pub fn reply(&mut self, entry: &ReplyEntry) -> Result<(String, Status)> {
        let (number, text) = (entry.number, required(&entry.text, "The tenderer's answer")?);
        let unknown = || {
            Diagnostic::new(Code::NotFound, format!("There is no question {number}."))
                .hint("Check its number in the register.")
        };
        let asked = self.round.registers.questions.iter().find(|asked| asked.number == number).ok_or_else(unknown)?;
        let correct = |value: &String| {
            let about_nothing = || {
                not_allowed(
                    format!("Question {number} is not about one answer."),
                    "Record the reply, then correct the value.",
                )
            };
            self.correction(
                &asked.offer,
                asked.field.as_deref().ok_or_else(about_nothing)?,
                value,
                &format!("Clarification {number}: {text}"),
            )
        };
        let (correction, offer) = (entry.value.as_ref().map(correct).transpose()?, asked.offer.clone());
        self.commit_for(&offer, Change::Replied(Reply { number, text, correction }))
            .map(|status| (offer.into(), status))
    }

    /// `number` is for describing one that the settings already count. Otherwise it is the next.
    pub fn record_addendum(&mut self, number: Option<u32>, date: &str, summary: &str) -> Result<u32> {
        let next = self.terms().addenda.saturating_add(1);
        let number = number.unwrap_or(next);
        if !(1..=next).contains(&number) || self.round.registers.addenda.iter().any(|known| known.number == number) {
            return Err(not_allowed(
                format!("Addendum {number} is already recorded, or is out of order."),
                &format!("The next is {next}."),
            ));
        }
        let addendum =
            Addendum { number, date: self.date("Date issued", date)?, summary: required(summary, "A summary")? };
        self.commit(Change::AddendumIssued(addendum), &[]).map(|()| number)
    }

    /// Recording the same offer, clause and text again replaces its ruling.
    pub fn record_departure(&mut self, departure: &Departure) -> Result<()> {
        let mut departure = Departure {
            offer: self.round.offer(&departure.offer)?.key(),
            clause: departure.clause.trim().to_owned(),
            text: required(&departure.text, "The departure")?,
            ruling: departure.ruling,
            reason: if departure.ruling == Ruling::Open {
                departure.reason.trim().to_owned()
            } else {
                required(&departure.reason, "A reason")?
            },
        };
        // A ruling on a departure that was shown masked is a ruling on the real one.
        let mut meant: Vec<Departure> =
            self.departures().into_iter().filter(|(_, seen)| seen.is_same(&departure)).map(|(own, _)| own).collect();
        if meant.len() > 1 && meant.iter().any(|own| !own.is_same(&meant[0])) {
            let cause = format!("Two of {}'s departures differ only in a sealed amount.", departure.offer);
            return Err(not_allowed(cause, "Rule on them once the scores are locked."));
        }
        if let Some(own) = meant.pop() {
            let reason = self.sight().as_stored(&departure.reason, &own.reason, &[own.offer.to_string()]);
            departure = Departure { ruling: departure.ruling, reason, ..own };
        }
        self.commit(Change::DepartureRecorded(departure), &[])
    }

    /// Puts an offer out of the round, or with `reinstate` brings it back. Returns the offers affected.
    pub fn disqualify(
        &mut self,
        offer: &str,
        whole_tenderer: bool,
        reinstate: bool,
        reason: &str,
    ) -> Result<Vec<String>> {
        let named = self.round.offer(offer)?;
        let entity = |offer| self.round.parties().entity(offer);
        let affected = self
            .round
            .offers
            .values()
            .filter(|offer| offer.id() == named.id() || (whole_tenderer && entity(offer) == entity(named)));
        let offers: Vec<String> = affected
            .filter(|offer| offer.disqualified.is_some() == reinstate)
            .map(|offer| offer.id().to_owned())
            .collect();
        if offers.is_empty() {
            return Err(not_allowed(
                format!("{} is {} disqualified.", named.id(), if reinstate { "not" } else { "already" }),
                "Nothing was changed.",
            ));
        }
        let ruling = Disqualification { offers: self.round.keys(&offers)?, reason: required(reason, "A reason")? };
        self.commit(if reinstate { Change::Reinstated(ruling) } else { Change::Disqualified(ruling) }, &[])
            .map(|()| offers)
    }
}
