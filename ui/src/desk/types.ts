// Generated from the Rust types by `cargo xtask types`.

export interface Calls {
  progress: { args: Record<string, never>; result: ProgressReport };
  cancel: { args: Record<string, never>; result: null };
  start: { args: Record<string, never>; result: Start };
  handed_over: { args: Record<string, never>; result: string | null };
  rename_user: { args: { who: string }; result: null };
  rulebooks: { args: Record<string, never>; result: Array<Rulebook> };
  read_rulebook: { args: { path: string }; result: Rulebook };
  create: { args: { path: string; settings: TypedSettings; passphrase: string | null }; result: null };
  open: { args: { path: string; passphrase: string | null }; result: null };
  save_lasting_copy: { args: { from: string; to: string }; result: null };
  risk_of_place: { args: { path: string }; result: Diagnostic | null };
  log_fault: { args: { stack: string }; result: string };
  open_sample: { args: Record<string, never>; result: null };
  close: { args: Record<string, never>; result: null };
  overview: { args: Record<string, never>; result: Overview | null };
  undo: { args: Record<string, never>; result: string };
  history: { args: Record<string, never>; result: Array<HistoryEntry> };
  export_history: { args: { out: Destination }; result: null };
  verify: { args: { hash: string | null }; result: Verification };
  protect: { args: { passphrase: string | null }; result: null };
  backup: { args: { out: Destination }; result: null };
  restore: { args: { backup: string; passphrase: string | null }; result: Restored };
  currencies: { args: Record<string, never>; result: Array<CurrencyWords> };
  terms: { args: Record<string, never>; result: Terms };
  try_settings: { args: { settings: TypedSettings }; result: Terms };
  change_settings: { args: { settings: TypedSettings; reopen: string | null }; result: boolean };
  export_rulebook: { args: { out: Destination }; result: null };
  export_form: { args: { out: Destination }; result: null };
  offers: { args: Record<string, never>; result: OfferList };
  offer: { args: { id: string }; result: OfferDetail };
  kept_sheet: { args: { file: string; sheet: string | null; row: number }; result: SheetView };
  kept_file: { args: { file: string }; result: FileView };
  export_file: { args: { file: string; out: Destination }; result: null };
  matrix: { args: Record<string, never>; result: Matrix };
  waive: { args: { offer: string; check: string; reason: string }; result: Status };
  withdraw_waiver: { args: { offer: string; check: string; reason: string }; result: Status };
  correct: { args: { offer: string; field: string; value: string; reason: string }; result: Status };
  registers: { args: Record<string, never>; result: RegisterView };
  ask: { args: { offer: string; field: string | null; text: string; due: string }; result: number };
  reply: { args: { entry: ReplyEntry }; result: [string, Status] };
  record_addendum: { args: { number: number | null; date: string; summary: string }; result: number };
  record_departure: { args: { departure: Departure }; result: null };
  disqualify: { args: { offer: string; whole_tenderer: boolean; reinstate: boolean; reason: string }; result: Array<string> };
  moderation: { args: Record<string, never>; result: Moderation };
  declare: { args: { evaluator: string; conflicts: Array<string>; details: string }; result: Declaration };
  pack_choices: { args: Record<string, never>; result: PackChoices };
  export_pack: { args: { order: PackOrder; out: Destination }; result: PackReport };
  export_return: { args: { out: Destination }; result: number };
  merge: { args: { paths: Array<string>; accept: string | null; save: boolean }; result: MergeReport };
  lock_scores: { args: Record<string, never>; result: null };
  unlock_scores: { args: { reason: string }; result: null };
  score_sheet: { args: Record<string, never>; result: ScoreSheet };
  score: { args: { entry: ScoreEntry }; result: null };
  import_scores: { args: { path: string }; result: number };
  rank: { args: { formula: Formula | null }; result: Ranking };
  try_ranking: { args: { formula: Formula; weights: { [key in string]: string }; lot: string | null; most: number | null }; result: Ranking };
  adopt_ranking: { args: { formula: Formula; weights: { [key in string]: string }; reopen: string | null }; result: null };
  compare: { args: { offers: Array<string> }; result: Comparison };
  export_workbook: { args: { out: Destination }; result: null };
  award: { args: { forcing: Forcing }; result: AwardReport };
  sensitivity: { args: { lot: string | null }; result: Sensitivity | null };
  decide: { args: { offers: Array<string>; reason: string }; result: Decision };
  documents: { args: Record<string, never>; result: DocumentShelf };
  preview_document: { args: { order: DocumentOrder; trial: string | null }; result: DocumentPreview };
  document_fields: { args: { order: DocumentOrder }; result: Array<[string, string]> };
  wording: { args: { kind: string }; result: WordingView };
  set_wording: { args: { kind: string; text: string | null }; result: null };
  load_wording: { args: { kind: string; path: string }; result: null };
  export_wording: { args: { kind: string; out: Destination }; result: null };
  set_logo: { args: { path: string | null }; result: null };
  write_document: { args: { order: DocumentOrder; out: Destination }; result: DocumentOutcome };
  contracts: { args: Record<string, never>; result: Array<ContractLine> };
  receive_guarantee: { args: { entry: GuaranteeEntry }; result: ContractLine };
  release_guarantee: { args: { number: number; returned: boolean; date: string }; result: null };
  conditions: { args: Record<string, never>; result: Array<Condition> };
  record_condition: { args: { entry: ConditionEntry }; result: Condition };
  deadlines: { args: Record<string, never>; result: Array<Deadline> };
  export_deadlines: { args: { out: Destination }; result: null };
  stage: { args: { paths: Array<string> }; result: null };
  unstage: { args: Record<string, never>; result: null };
  staged_sheet: { args: { file: number; sheet: string | null; row: number }; result: SheetView };
  plan_import: { args: { choices: ImportChoices }; result: ImportPlan };
  import: { args: { choices: ImportChoices }; result: ImportReport };
  proposals: { args: Record<string, never>; result: Proposals };
  confirm: { args: { wanted: Confirmation; reason: string }; result: Array<Confirmed> };
  has_older_reading: { args: Record<string, never>; result: boolean };
  read_again: { args: Record<string, never>; result: SecondReading };
  choose_reading: { args: { adopt: boolean; reason: string }; result: number };
  enter_offer: { args: { answers: { [key in string]: string } }; result: string };
  keep_papers: { args: { paths: Array<string> }; result: number };
  papers: { args: { offer: string }; result: Array<Paper> };
  text: { args: { file: string }; result: Array<PageText> };
  search: { args: { query: string; offer: string | null; limit: number }; result: SearchReport };
  passages_for: { args: { criterion: string; offer: string | null; limit: number }; result: Array<[OfferId, SearchReport]> };
  attach: { args: { offer: string; paths: Array<string> }; result: number };
  starting_methods: { args: Record<string, never>; result: Array<StartingMethod> };
  implications: { args: { settings: TypedSettings }; result: Array<string> };
  read_items: { args: { list: List }; result: Array<ScheduleItem> };
  read_criteria: { args: { list: List; price_weight: Exact }; result: Criteria };
  borrow_method: { args: { path: string; passphrase: string | null; settings: TypedSettings }; result: Settings };
  borrow_shortlist: { args: { path: string; passphrase: string | null }; result: Array<string> };
  open_purchase_sample: { args: Record<string, never>; result: null };
  queries: { args: Record<string, never>; result: Array<Query> };
  record_query: { args: { from: string; question: string }; result: number };
  answer_query: { args: { number: number; answer: string }; result: null };
  addendum_needed: { args: Record<string, never>; result: Diagnostic | null };
  dealings: { args: Record<string, never>; result: DealingsView };
  adjust: { args: { offer: string; amount: string; reason: string }; result: Exact | null };
  remove_adjustments: { args: { offer: string; reason: string }; result: null };
  rule: { args: { ruling: ScheduleRuling }; result: Status };
  rates: { args: { lot: string | null }; result: RateTable };
  bundle: { args: { order: BundleOrder; removed: boolean }; result: Bundle };
  shortlist: { args: { offers: Array<string>; reason: string }; result: Array<string> };
  award_options: { args: Record<string, never>; result: Array<AwardOption> };
  deliveries: { args: Record<string, never>; result: Array<ContractSummary> };
  contract: { args: { id: string }; result: ContractView };
  contract_form: { args: { rulebook: string }; result: Form };
  enter_contract: { args: { rulebook: string; values: { [key in string]: string } }; result: string };
  import_contract: { args: { path: string }; result: string };
  change_contract: { args: { id: string; values: { [key in string]: string } }; result: null };
  record_event: { args: { id: string; kind: string; number: number | null; values: { [key in string]: string } }; result: Recorded };
  remove_event: { args: { id: string; number: number }; result: null };
  meter_coverage: { args: { id: string }; result: Coverage };
  add_meter_files: { args: { id: string; paths: Array<string> }; result: null };
  remove_meter_file: { args: { id: string; file: string }; result: null };
  settle: { args: { id: string }; result: Account };
  export_workings: { args: { id: string; out: Destination }; result: null };
  offered_load: { args: { offer: string; paths: Array<string> }; result: OfferedLoad | null };
  facilities: { args: Record<string, never>; result: Array<FacilitySummary> };
  facility: { args: { id: string }; result: FacilityView };
  facility_form: { args: Record<string, never>; result: Form };
  register_facility: { args: { id: string | null; values: { [key in string]: string } }; result: string };
  import_facility: { args: { path: string }; result: string };
  record_for_facility: { args: { id: string; kind: string; number: number | null; values: { [key in string]: string }; paths: Array<string> }; result: Recorded };
  remove_record: { args: { id: string; number: number }; result: null };
  members: { args: Record<string, never>; result: Array<MemberLine> };
  admit: { args: { offers: Array<string>; date: string }; result: Array<string> };
  renew: { args: { offer: string; date: string }; result: string };
  set_no_offer: { args: { offer: string; from: string; to: string; removed: boolean }; result: null };
  end_membership: { args: { offer: string; reason: string }; result: null };
  shortfalls: { args: Record<string, never>; result: Array<Shortfall> };
  shortfall: { args: { number: number }; result: ShortfallView };
  describe_shortfall: { args: { entry: ShortfallEntry }; result: number };
  request_tenders: { args: { number: number; offers: Array<string>; folder: string; format: Format }; result: Array<DocumentOutcome> };
  enter_tender: { args: { number: number; values: { [key in string]: string } }; result: null };
  import_tenders: { args: { number: number; path: string }; result: number };
  confirm_tenders: { args: { number: number; offers: Array<string>; folder: string; format: Format }; result: Array<DocumentOutcome> };
}

export type Account = { contract: string,
/**
 * One for each billing period, in the same order.
 */
statements: Array<PeriodStatements>,
/**
 * One for each of the settlement's months, in the same order.
 */
invoices: Array<PeriodStatements>, outdated: Array<Outdated>, scheme: Scheme, activations: Array<Activation>,
/**
 * The tests whose results come from the meters, measured as activations are.
 */
tests: Array<Activation>, stopped: Array<Stopped>,
/**
 * How the quantity and the availability charge came to change.
 */
amendments: Array<WorkingStep>, periods: Array<BillingPeriod>,
/**
 * For a provider that is invoiced by the month.
 */
months: Array<BillingMonth>, total: Exact, rights: Array<Right>, liability_cap: WorkingStep | null, readings: Array<SourceReading>, warnings: Array<Diagnostic>, };

export type Action = "added" | "revised" | "unchanged";

export type Activation = { start: Minute, end: Minute, selected_days: Array<string>,
/**
 * Every day that was looked at. Empty for generation, which has no baseline.
 */
days: Array<DayChoice>,
/**
 * Where each selected day's readings are, and the activation day's.
 */
selected_sources: Array<string>, source: string, adjustment_mwh: Exact | null,
/**
 * The intervals that give the adjustment.
 */
lead_in: Array<Interval>, intervals: Array<Interval>,
/**
 * Other intervals near it that have readings, for a chart.
 */
around: Array<Interval>, instructed_mwh: Exact, delivered_mwh: Exact, failed: boolean, workings: Array<WorkingStep>,
/**
 * A share. Absent if no day could be compared, or the load averages nothing.
 */
rrmse: Exact | null,
/**
 * How many days were compared.
 */
rrmse_days: number, rrmse_flagged: boolean, };

export type Addendum = { number: number, date: string, summary: string, };

/**
 * Changes an evaluated price, and never a contract's.
 */
export type Adjustment = { offer: OfferId,
/**
 * In the round's currency, or as a percentage of the tendered price.
 */
amount: Exact, is_percent: boolean, reason: string, };

export type Afterwards = {
/**
 * Whether outcome letters offer a debrief. Unless set, they do where prices are stated.
 */
debriefs: boolean | null,
/**
 * Whether a debrief gives the winner's name and scores.
 */
name_the_winner: boolean,
/**
 * How many days must pass between telling the outcome and making a contract.
 */
standstill_days: number | null, };

/**
 * A billing period's charges, each rounded to the cent.
 */
export type Amounts = { availability: Exact, pre_activation: Exact, usage: Exact, activation: Exact, termination: Exact, gst: Exact, total: Exact,
/**
 * Other sums that the provider owes. They are not part of the total.
 */
set_off: Exact, };

export type AnswerDetail = { key: string, name: string, section: Section, state: AnswerState,
/**
 * The value in force.
 */
value: string,
/**
 * What the file has, as written.
 */
original: string, cell: Cell | null,
/**
 * The file that the cell is in.
 */
file: FileRef | null,
/**
 * The cell to open: the one that a person pointed at, else the one that was read.
 */
source: Source | null, problem: string | null,
/**
 * A value that waits to be confirmed.
 */
proposed: string | null,
/**
 * Its footnotes and comments.
 */
notes: Array<string>, corrections: Array<CorrectionLine>, };

export type AnswerState = "answered" | "blank" | "unreadable";

/**
 * What to do with a wrong amount, total or quantity.
 */
export type Arithmetic = "ask" | "rates-stand" | "total-stands";

/**
 * How lots are awarded.
 */
export type AwardBy = "cost" | "points";

export type AwardOffer = { id: OfferId, tenderer: string, selected: boolean, rank: number | null, region: Region | null, lot: string | null, expected_cost: Exact, cover: Exact | null, unit_cost: Exact | null,
/**
 * The cover of this offer and every cheaper one in its region.
 */
cumulative: Exact | null, };

export type AwardOption = { name: string, selected: Array<OfferId>, suppliers: number, expected_cost: Exact,
/**
 * How much more than the cheapest. Absent if it awards fewer lots, since the two are then not alike.
 */
extra_cost: Exact | null,
/**
 * The lots that it leaves out.
 */
unawarded: Array<string>, optimal: boolean, };

export type AwardReport = {
/**
 * How much more this costs than the recommendation. Absent when nothing is forced.
 */
extra_cost: Exact | null, decision: DecisionLine | null, warnings: Array<Warning>,
/**
 * What the chair must weigh before acting on the recommendation.
 */
matters: Array<Matter>,
/**
 * The recommended offers' ids, in the round's order.
 */
selected: Array<OfferId>, expected_cost: Exact,
/**
 * Whether it is proven that nothing cheaper covers as much.
 */
optimal: boolean,
/**
 * The most, as a share of `expected_cost`, that a longer search could save.
 */
gap: Exact, shortfall: Exact, sentence: string,
/**
 * Empty when the round sets no need. The first-ranked offer is then recommended.
 */
regions: Array<RegionCover>, lots: Array<LotAward>,
/**
 * The sum of the totals, where lots are awarded by those.
 */
points: Exact | null,
/**
 * Every conforming offer that has a cost, cheapest per unit of cover first: the supply curve.
 */
offers: Array<AwardOffer>, };

export type AwardSettings = {
/**
 * The most of a need that one tenderer may be awarded.
 */
max_tenderer_mw: Exact | null,
/**
 * How long the solver may search. 10 unless set.
 */
time_limit_seconds: number | null, max_lots_per_tenderer?: number | null, by?: AwardBy | null,
/**
 * What a quality point is worth, for a scenario that is shown beside the cheapest award.
 */
point_value?: Exact | null, };

/**
 * NCESS clause 10.5: the billing periods that end in one month.
 */
export type BillingMonth = {
/**
 * As `2027-02`.
 */
month: string, provisional: boolean,
/**
 * Its Sunday and its Saturday, even if the contract covers only part of the week.
 */
start: string, end: string,
/**
 * Absent when the market's own settlement pays it.
 */
statement_due: string | null, availability: Exact, pre_activation: Exact, usage: Exact, activation: Exact, termination: Exact, gst: Exact, total: Exact,
/**
 * Other sums that the provider owes. They are not part of the total.
 */
set_off: Exact, };

export type BillingPeriod = { lines: Array<ChargeLine>,
/**
 * An activation in or before it has yet to be measured.
 */
provisional: boolean,
/**
 * Its Sunday and its Saturday, even if the contract covers only part of the week.
 */
start: string, end: string,
/**
 * Absent when the market's own settlement pays it.
 */
statement_due: string | null, availability: Exact, pre_activation: Exact, usage: Exact, activation: Exact, termination: Exact, gst: Exact, total: Exact,
/**
 * Other sums that the provider owes. They are not part of the total.
 */
set_off: Exact, };

export type BreakEven = { id: OfferId, tenderer: string, price: Exact,
/**
 * Absent if it would be first at no price, or at every price.
 */
first_at: Exact | null, sentence: string, };

/**
 * A tenderer's condition on its offers for several lots.
 */
export type Bundle = { offers: Array<OfferId>,
/**
 * The percentage off each of them that is awarded. Without one, they are awarded all together or not at all.
 */
discount: Exact | null,
/**
 * How many must be awarded to earn the discount.
 */
least: number, };

/**
 * A tenderer's condition, as typed. With no discount, the offers are awarded all together or not at all.
 */
export type BundleOrder = { offers: Array<string>, discount: string | null,
/**
 * How many must be awarded to earn the discount, if not all.
 */
any: number | null, };

export type Buyer = { name: string | null, abn: string | null, address: string | null,
/**
 * The office that signs for the buyer.
 */
signatory: string | null, email?: string | null, phone?: string | null, };

/**
 * Each region's holidays during a round's term. The round stores it, so a later calendar cannot move a past result.
 */
export type Calendar = { [key in Region]?: Array<Holiday> };

export type Candidate = { offer: string, tenderer: string, reserve_mw: Exact | null,
/**
 * It can meet the shortfall, is obliged to answer, and has not been asked.
 */
to_ask: boolean,
/**
 * The numbers of its Request for Tender and its Confirmation.
 */
request: string | null, confirmation: string | null, tender: Tender | null, late: boolean, cost: TenderCost | null, rank: number | null,
/**
 * It is among the cheapest tenders that together meet what is still needed.
 */
suggested: boolean,
/**
 * Why it cannot meet the shortfall.
 */
obstacles: Array<string>,
/**
 * What to know before asking it.
 */
cautions: Array<string>, };

/**
 * A cell of a sheet, written `Offers!F12`. A CSV file's one sheet has no name, so its cells are written `F12`.
 */
export type Cell = string;

export type ChannelCoverage = { id: string, first: string, last: string, days: number,
/**
 * The lengths of its intervals.
 */
minutes: Array<number>,
/**
 * How many readings it has, at their own length, and how many of them are actual.
 */
intervals: number, actual: number, kwh: Exact, missing_half_hours: number, gaps: Array<MeterSpan>, not_actual: Array<MeterSpan>, };

export type Charge = "availability" | "pre-activation" | "usage" | "activation" | "termination" | "set-off";

/**
 * `amount` is `quantity` times `rate`, unrounded. What is not paid has a rate of zero, and says why.
 */
export type ChargeLine = { charge: Charge, date: string, text: string, quantity: Exact, unit: string, rate: Exact, amount: Exact, clause: string, };

/**
 * A check that is ready to run.
 */
export type Check = { id: string, name: string, class: Class, clause: string, blank_blocks: boolean, };

export type CheckLine = { id: string, name: string, class: Class, outcome: Outcome,
/**
 * Whether it keeps the offer out of the ranking.
 */
blocks: boolean, reason: string, clause: string,
/**
 * The file and cells that it read.
 */
source: string,
/**
 * The keys of the answers that it read.
 */
fields: Array<string>, waiver: WaiverLine | null, };

/**
 * A check as a file writes it. A round's entry with a rulebook's id changes only the settings that it names.
 */
export type CheckSpec = { id: string, name?: string | null, class?: Class | null, clause?: string | null,
/**
 * Whether an unanswered check keeps the offer out of the ranking. True unless set.
 */
blank_blocks?: boolean | null,
/**
 * The field to test. Without it, `id` names one of the built-in rules.
 */
field?: string | null, at_least?: Exact | null, at_most?: Exact | null, equals?: boolean | null, one_of?: Array<string> | null, months?: number | null, days?: number | null, };

export type CitationView = {
/**
 * Its file has been revised, and no longer holds the words.
 */
lapsed: boolean, file: FileRef, page: number | null,
/**
 * As the file has them.
 */
quote: string,
/**
 * Absent if the evaluator called it neither a strength nor a weakness.
 */
is_strength: boolean | null, };

/**
 * What a failure does to an offer, from most to least serious.
 */
export type Class = "exclude" | "waivable" | "clarify" | "note";

/**
 * The kind of problem, for a screen or a script to act on.
 */
export type Code = "file" | "file-exists" | "unreadable" | "too-large" | "setting" | "value" | "not-found" | "not-allowed" | "missing-values" | "busy" | "passphrase" | "locked" | "reason" | "cancelled" | "notice" | "fleeting" | "internal";

export type Comparison = {
/**
 * Each column's offer id and tenderer. A reference, such as an engineer's estimate, has an empty id.
 */
columns: Array<[OfferId, string]>, groups: Array<ComparisonGroup>, };

export type ComparisonCell = { text: string,
/**
 * What is wrong with it.
 */
flag: string | null, };

export type ComparisonGroup = { title: string, rows: Array<ComparisonRow>, };

export type ComparisonRow = { name: string,
/**
 * The answer's key, where the row is an answer.
 */
key: string | null, cells: Array<ComparisonCell>, differs: boolean, };

export type Condition = { offer: OfferId, id: string, text: string, due: string | null, state: ConditionState,
/**
 * When it was met or waived.
 */
on: string | null, note: string, };

/**
 * A change to a condition, as typed. What is blank stays as it is.
 */
export type ConditionEntry = { offer: string,
/**
 * Blank for a new condition.
 */
id: string, text: string, due: string, state: ConditionState | null,
/**
 * When it was met or waived. Today unless given.
 */
on: string, note: string, };

/**
 * A condition that a rulebook sets for every offer that fits it.
 */
export type ConditionSpec = { id: string, text: string,
/**
 * The kinds of offer that it is for. Empty for all.
 */
types: Array<string>, from_mw: Exact | null,
/**
 * A yes-or-no field. The condition is dropped if that is answered No.
 */
unless_no: string | null, };

export type ConditionState = "open" | "met" | "waived";

export type Confirmation = {
/**
 * With none, every offer that has a proposal.
 */
offer: string | null,
/**
 * With none, every proposal of the offer.
 */
field: string | null,
/**
 * Take the field's value from this cell instead.
 */
cell: Cell | null,
/**
 * The name of the file that the cell is in, if not the one that the answer came from.
 */
file: string | null, };

export type Confirmed = { offer: string, field: string, status: Status, };

/**
 * The facts about the agreement that documents cite and costs rely on.
 */
export type Contract = { agreement: string,
/**
 * The panel schedule for each reserve type. Empty when there is no panel.
 */
schedules: { [key in string]: number },
/**
 * Whether charges were fixed on joining the panel. Then none is printed and none is paid for availability.
 */
charges_fixed: boolean,
/**
 * The range of notice that this process is for, in hours.
 */
least_notice_hours: number | null, most_notice_hours: number | null,
/**
 * The time zone in which a deadline is also printed, when its clocks differ from market time.
 */
daylight_zone: string | null,
/**
 * A guarantee covers the availability charges of this many days from the start.
 */
guarantee_days: number, guarantee_law: string | null, guarantee_city: string | null,
/**
 * Every name of each bank that needs no approval, and the ratings accepted. Empty when any will do.
 */
guarantee_banks: Array<string>, guarantee_ratings: Array<string>,
/**
 * How many business days the buyer has to give back a discharged guarantee.
 */
guarantee_return_days: number | null,
/**
 * Trading intervals in each day's service period.
 */
service_intervals: number, };

export type ContractLine = {
/**
 * The document that formed it.
 */
number: string, offer: OfferId, tenderer: string, guarantees: Array<GuaranteeLine>,
/**
 * The total of the acceptable guarantees in force, and how far that is below the minimum.
 */
held: Exact, short_by: Exact, period: Period,
/**
 * The hours of each day, as `07:00-22:00`.
 */
hours: string | null, quantity: Exact | null,
/**
 * Each charge, by its field's id and in that field's unit.
 */
charges: { [key in string]: Exact },
/**
 * The code of their currency, where that is not the round's.
 */
currency?: string | null,
/**
 * The least that its guarantees must total. Absent if the rules set none.
 */
minimum_guarantee: Exact | null, };

export type ContractSummary = { id: string, provider: string, service: string, period: Period | null, mw: Exact | null,
/**
 * Absent for one that was entered directly.
 */
offer: string | null, };

export type ContractView = {
/**
 * The terms that can be changed here, and their answers.
 */
form: Form, terms: { [key in string]: string }, forms: Array<Form>, events: Array<Entered>,
/**
 * The kind of notice that each event calls for, by the event's number.
 */
notices: Array<[number, string]>, meter_files: Array<FileRef>, id: string, provider: string, service: string, period: Period | null, mw: Exact | null,
/**
 * Absent for one that was entered directly.
 */
offer: string | null, };

export type CorrectionLine = { value: string,
/**
 * Whether it was taken from a cell, rather than typed.
 */
is_confirmation: boolean, reason: string, stamp: Stamp, };

/**
 * How an offer's price is found.
 */
export type Costing = "stated" | "reserve" | "service";

export type Coverage = { channels: Array<ChannelCoverage>,
/**
 * Channels that are neither consumption nor export.
 */
passed_over: Array<string>, warnings: Array<Diagnostic>, };

export type CreditChange = {
/**
 * Absent for the credits held at first.
 */
from: string | null, credits: Exact, why: string, };

export type Criteria = { weights: { [key in string]: Exact }, criteria: Array<CriterionSpec>, };

export type Criterion = { id: string, name: string,
/**
 * The points that it can earn in the total.
 */
weight: Exact, out_of: Exact,
/**
 * With what each mark means.
 */
guidance: string | null, parent: string | null, depth: number,
/**
 * Its weight among its siblings, as it was set.
 */
own_weight: Exact, is_group: boolean, minimum: Exact | null, measure: Measure | null,
/**
 * The only people who score it. Empty for everyone.
 */
evaluators: Array<string>,
/**
 * Counted from 1. Each shortlist starts the next.
 */
stage: number, };

export type CriterionScore = { id: string,
/**
 * The panel's consensus, else the mean of its evaluators. For a group, the weighted mean of what is under it.
 */
score: Exact | null, points: Exact | null, };

export type CriterionSpec = { id: string, name?: string | null,
/**
 * The top of the scale. 10 unless set.
 */
out_of?: Exact | null,
/**
 * What evaluators should look for.
 */
guidance?: string | null, parent?: string | null,
/**
 * Among its siblings. The top level's are under `[weights]`.
 */
weight?: Exact | null,
/**
 * An offer that scores less is not ranked.
 */
minimum?: Exact | null,
/**
 * What each mark, or range of marks, means.
 */
marks?: { [key in string]: string }, measure?: Measure | null, evaluators?: Array<string>, stage?: number | null, };

export type Crossing = { weight: Exact, offer: OfferId, };

/**
 * A currency as the window is told of it.
 */
export type CurrencyWords = { code: string, sign: string, name: string, };

export type DayChoice = { date: string, why: Why, };

export type Deadline = {
/**
 * Stays the same if the date moves.
 */
id: string, date: string,
/**
 * From today. Absent once it has passed, and for a date some twenty years off.
 */
business_days: number | null, overdue: boolean, what: string, };

export type DealingsView = { adjustments: Array<Adjustment>,
/**
 * Each with the sentence that states it.
 */
bundles: Array<[Bundle, string]>, shortlists: Array<Shortlist>, };

export type Decided = { date: string, number: number, kind: TestKind,
/**
 * Such as "Second test".
 */
name: string, fuel: string | null, outcome: TestOutcome, capability: Exact | null, credits_before: Exact, credits_after: Exact,
/**
 * When a change of credits takes effect.
 */
effective: string | null, intervals: Array<TestInterval>, source: string | null, delay: string | null, workings: Array<WorkingStep>, follows: Array<string>, warnings: Array<Diagnostic>, };

/**
 * A person's award, beside what was recommended at the time.
 */
export type Decision = { offers: Array<OfferId>, recommended: Array<OfferId>, reason: string, };

export type DecisionLine = { stamp: Stamp,
/**
 * What has changed since, that should make someone look at it again.
 */
outdated: string | null, offers: Array<OfferId>, recommended: Array<OfferId>, reason: string, };

export type Declaration = { evaluator: string,
/**
 * The tenderers that the evaluator must be kept from.
 */
conflicts: Array<string>, details: string, };

export type Departure = { offer: OfferId, clause: string, text: string, ruling: Ruling, reason: string, };

export type Destination = { path: string,
/**
 * Whether the user has agreed to replace a file that is there.
 */
replace: boolean, };

export type Diagnostic = { code: Code,
/**
 * File, sheet, cell or setting, outermost first.
 */
place: string | null, message: string,
/**
 * The remedy.
 */
hint: string | null, };

export type Difference = { name: string, before: string, after: string, };

export type DocumentKind = { id: string, name: string,
/**
 * Whether an offer need not conform to get it.
 */
for_anyone: boolean, };

export type DocumentOrder = { kind: string,
/**
 * Empty for the evaluation report.
 */
offer: string,
/**
 * What the user entered, by input id.
 */
values: { [key in string]: string },
/**
 * A draft may have gaps. It is marked on each page, and is neither numbered nor kept.
 */
draft: boolean,
/**
 * The shortfall that gives it its dates, quantity and charges.
 */
shortfall?: number | null,
/**
 * The number of an issued document that this is the next version of.
 */
reissue?: string | null,
/**
 * A Word template to use this once.
 */
template?: string | null, };

export type DocumentOutcome = {
/**
 * Absent for a draft.
 */
number: string | null, version: number | null, file: string,
/**
 * How it differs from the version before.
 */
changes: Array<Difference>, warnings: Array<Diagnostic>, };

export type DocumentPreview = { inputs: Array<Input>, problems: Array<Diagnostic>, warnings: Array<Diagnostic>,
/**
 * Whether it can be issued as it stands.
 */
ready: boolean, file_name: string,
/**
 * The PDF, in Base64. A Word template has `paragraphs` instead, and so does text that the PDF's font cannot set.
 */
pdf: string | null, paragraphs: Array<string>,
/**
 * For a re-issue, how it differs from the version before.
 */
changes: Array<Difference>, };

export type DocumentShelf = {
/**
 * What this round can issue now.
 */
kinds: Array<DocumentKind>,
/**
 * What any round can issue, whatever its rulebook lists.
 */
common_kinds: Array<DocumentKind>,
/**
 * The ids of the kinds that go to every tenderer.
 */
for_all: Array<string>,
/**
 * The offers in the recorded decision.
 */
awarded: Array<OfferId>, logo: FileRef | null, issued: Array<IssuedLine>, };

export type Duty = { id: string, date: string, what: string,
/**
 * Whether it stays due once its date has passed. The opening of a window does not.
 */
stays: boolean, };

/**
 * A numbered event or record, with its answers for the form that edits it.
 */
export type Entered = { number: number, form: string, sentence: string, answers: { [key in string]: string }, stamp: Stamp, };

/**
 * A decimal of 28 significant digits, written as text in JSON.
 *
 * Arithmetic never panics: it saturates, and [`Exact::is_reasonable`] tells a real figure from a saturated one.
 */
export type Exact = string;

export type FacilitySummary = { id: string, name: string, kind: string, generates: boolean, };

export type FacilityView = {
/**
 * The one in force today.
 */
curve: Array<[Exact, Exact]>, particulars: { [key in string]: string }, forms: Array<Form>, records: Array<Entered>, id: string, name: string, kind: string, generates: boolean, tests: Array<Decided>, credits_assigned: Exact, credits_held: Exact, credit_history: Array<CreditChange>, due: Array<Duty>, warnings: Array<Diagnostic>, };

export type Field = { id: string, name: string, type: FieldType,
/**
 * Shown after the name. For a duration, `min` or `h`; for money, what it is charged per, such as `$/MWh`.
 */
unit?: string, section: Section,
/**
 * Guidance printed on the response form.
 */
question?: string,
/**
 * Who must answer, for the response form, such as "Load reduction".
 */
asked_of?: string,
/**
 * Other headings that mean this field.
 */
synonyms?: Array<string>,
/**
 * Patterns for long questions: every word must appear, `a|b` is either, and `!a` must not appear.
 */
keywords?: Array<string>, options?: Array<string>,
/**
 * Other ways to write each option.
 */
spellings?: { [key in string]: Array<string> },
/**
 * Whether a choice may name more than one option.
 */
several?: boolean,
/**
 * Whether "unlimited" is an answer.
 */
unlimited?: boolean, };

export type FieldType = "text" | "number" | "count" | "money" | "power" | "duration" | "yes-no" | "date" | "date-time" | "choice" | "region" | "abn" | "nmis" | "hours" | "addenda";

export type FileChoice = { mapping: Mapping,
/**
 * When the buyer received it, as typed.
 */
received: string | null,
/**
 * Keep the file as evidence for this offer instead of reading it.
 */
attach_to: string | null, skip: boolean,
/**
 * It holds final offers, which change only the answers that it gives.
 */
final_offers: boolean,
/**
 * For an offer's place in the file, the offer that it replaces; `None` makes it a new one.
 */
replaces: { [key in number]: string | null }, };

export type FileReading = { sheets: Array<string>, tables: Array<Table>,
/**
 * What the user chose, with what was remembered for files of this shape.
 */
mapping: Mapping,
/**
 * The contracts that it holds bids for.
 */
contracts: Array<string>, has_hidden_cells: boolean,
/**
 * For each sheet, runs of cells that have one role.
 */
roles: Array<Array<[number, number, number, Role]>>, };

/**
 * A file kept in the round.
 */
export type FileRef = { name: string, sha256: string, };

export type FileReport = { name: string,
/**
 * Why nothing was taken from it.
 */
problem: Diagnostic | null, notices: Array<Diagnostic>, offers: Array<OfferReport>,
/**
 * The offers that it is evidence for.
 */
attached_to: Array<string>,
/**
 * The offers, listed under another file of the same lodgement, that it is a part of.
 */
joined_to: Array<string>,
/**
 * Nothing shows whose it is.
 */
unplaced: boolean, };

/**
 * A kept file, in whichever form the window can show it.
 */
export type FileView = { "kind": "pdf", base64: string, } | { "kind": "word", base64: string, } | { "kind": "image", base64: string, } | { "kind": "sheets" } | { "kind": "other" };

/**
 * Offers that a user has put in or kept out, to see what that costs.
 */
export type Forcing = { include: Array<string>, exclude: Array<string>, };

export type Form = { id: string, name: string, questions: Array<FormQuestion>, };

export type FormQuestion = { id: string, label: string, hint: string, placeholder: string,
/**
 * Whether it can always be left blank.
 */
optional: boolean,
/**
 * The heading that it starts a group under, if it does.
 */
group: string, options: Array<[string, string]>, };

export type Format = "pdf" | "docx";

export type Formula = "linear" | "lowest-ratio" | "min-max" | "cost-per-quality" | "quality-credit" | "excess-over-lowest" | "quality-premium";

export type Found = "added" | "changed" | "dropped";

export type GivenScore = { evaluator: string, score: Exact | null, reason: string,
/**
 * The offer or the scale has changed since this was given.
 */
stale: boolean, citations: Array<CitationView>, };

/**
 * A guarantee as typed.
 */
export type GuaranteeEntry = { contract: string, bank: string, approved: boolean, rating: string, payable_in: string, amount: string, effective: string, expiry: string,
/**
 * The number of a recorded guarantee that this corrects or amends.
 */
replaces: number | null, };

export type GuaranteeLine = {
/**
 * Empty if it is acceptable.
 */
faults: Array<string>, expired: boolean, return_by: string | null,
/**
 * Counted from 1 across the round.
 */
number: number,
/**
 * The number of the document that formed its contract.
 */
contract: string, bank: string,
/**
 * The buyer has approved it as an APRA-authorised Australian bank.
 */
approved: boolean,
/**
 * The bank's S&P short-term rating.
 */
rating: string, payable_in: string, amount: Exact, period: Period, discharged: string | null, returned: string | null, };

export type HalfHourLoad = {
/**
 * As `16:30`.
 */
time: string, offered: boolean, mean_mw: Exact, lowest_mw: Exact, };

/**
 * A score that was not taken.
 */
export type Held = { file: string, evaluator: string, offer: OfferId, criterion: string, score: Exact | null, why: string,
/**
 * Whether the chair can take it anyway, with a reason.
 */
acceptable: boolean, };

export type HistoryEntry = { stamp: Stamp, summary: string, undone: boolean, hash: string, };

export type Hit = { offer: OfferId, tenderer: string, file: string, sha256: string, page: number | null, text: string, };

export type Holiday = { date: string, name: string, };

/**
 * Dates that replace the built-in calendar: one list for every region, or a list for each region named.
 */
export type Holidays = Array<string> | { [key in Region]?: Array<string> };

export type ImportChoices = {
/**
 * For any file that has no choice of its own.
 */
every_file: FileChoice,
/**
 * By the file's place in the report.
 */
files: { [key in number]: FileChoice },
/**
 * The user has seen which files cannot be read, and wants the rest.
 */
reviewed: boolean,
/**
 * Proposals settled while reviewing, by the ids that the plan gives.
 */
confirmed: Array<Confirmation>, };

/**
 * What an import would do, and how each file was understood.
 */
export type ImportPlan = { report: ImportReport,
/**
 * By offer.
 */
outcomes: { [key in string]: OfferOutcome },
/**
 * One for each file of the report.
 */
readings: Array<FileReading>, };

export type ImportReport = { added: number, revised: number, unchanged: number, attached: number, files: Array<FileReport>, };

/**
 * Something that a user can enter for a document.
 */
export type Input = { id: string, label: string, kind: FieldType, required: boolean,
/**
 * What will be printed if nothing is entered.
 */
known: string | null,
/**
 * Required, and neither known nor entered.
 */
missing: boolean,
/**
 * Why what was entered could not be read.
 */
problem: string | null, };

/**
 * For minimum demand, metered energy and baselines are net injection.
 */
export type Interval = { start: Minute, metered_mwh: Exact,
/**
 * This interval on each selected day.
 */
selected_mwh: Array<Exact>, unadjusted_mwh: Exact, baseline_mwh: Exact, instructed_mwh: Exact, delivered_mwh: Exact,
/**
 * Less than was delivered if another provider has listed some of the meters.
 */
paid_mwh: Exact, service_mw: Exact,
/**
 * Whether it met its instruction and, for minimum demand, was not otherwise unavailable.
 */
available: boolean,
/**
 * Whether force majeure suspended the instruction, so that falling short is no failure.
 */
excused: boolean,
/**
 * Whether it rests on a person's decision about readings that are not actual.
 */
decided: boolean, };

export type IssuedLine = { number: string, version: number, replaced: boolean, kind: string, name: string, offer: OfferId, tenderer: string, file: FileRef, stamp: Stamp,
/**
 * How it differs from the version before.
 */
changes: Array<Difference>, };

export type IssuedStatement = { number: string, file: FileRef, contract: string,
/**
 * The Sunday that names its billing period, or the first of them.
 */
period: string,
/**
 * For a monthly invoice: each billing period that it covers, by its Sunday.
 */
weeks?: { [key in string]: Amounts }, date: string, amounts: Amounts,
/**
 * What it adds to the period's earlier statements, after set-off. For the first, everything.
 */
difference: Exact, interest: Exact,
/**
 * The statements whose balances it takes in, and their sum.
 */
carries: Array<string>, brought_forward: Exact, payable: Exact,
/**
 * Absent when the market's own settlement pays it.
 */
due: string | null,
/**
 * Whether it is left for the next statement to take in.
 */
rolls_over: boolean, };

export type Layout = "rows" | "columns" | "tabulation";

export type LeftOut = { id: OfferId, tenderer: string, lot: string | null, reason: string, };

/**
 * One line of a bill, as one bidder priced it. A discount is a line with a negative amount.
 */
export type LineItem = { code: string, description: string, unit: string, quantity: Exact | null, rate: Exact | null, amount: Exact | null,
/**
 * The amount's cell.
 */
cell: Cell,
/**
 * Whether one of the three numbers was there but could not be read.
 */
unreadable: boolean,
/**
 * It is in a section of alternates or options, which the price may leave out.
 */
optional: boolean, };

/**
 * A list in a spreadsheet, or cells copied from one.
 */
export type List = { "file": string } | { "pasted": string };

export type ListColumn = { key: string, heading: string, kind: FieldType, };

export type ListRow = { id: OfferId, tenderer: string, status: Status, file: string | null, revised: boolean, unreadable: number,
/**
 * How many values wait to be confirmed.
 */
proposed: number,
/**
 * Decimal text for a number, in the column's unit; ISO text for a date; otherwise as it reads.
 */
values: Array<string | null>, };

/**
 * What a time or an amount is read in the light of.
 */
export type Locale = { zone: string, currency: CurrencyWords,
/**
 * As a share: 0.1 for 10%.
 */
tax_rate: Exact, };

/**
 * Something about a cell that changes whether it is read.
 */
export type Look = "hidden" | "struck" | "partly-struck";

export type Lot = { id: string, name: string, };

export type LotAward = { id: string, name: string,
/**
 * Absent if the lot cannot be awarded.
 */
offer: OfferId | null, tenderer: string | null,
/**
 * The percentage that comes off its tendered price.
 */
discount: Exact | null,
/**
 * Its evaluated price, after the discount.
 */
cost: Exact | null, };

export type LowTest = "margins" | "deviation";

export type Mapping = { choices: { [key in string]: string | null },
/**
 * Read this sheet and no other.
 */
sheet: string | null, layout: Layout | null,
/**
 * Of an export with several contracts, the one to read.
 */
contract: string | null,
/**
 * Read hidden rows and columns too.
 */
hidden: boolean, };

export type Mark = "pass" | "fail" | "note" | "waived" | "needed" | "blank";

/**
 * Offers by checks, with no more than the window needs to draw it.
 */
export type Matrix = { checks: Array<Check>, summary: { [key in Status]?: number }, rows: Array<MatrixRow>, };

export type MatrixRow = { id: OfferId, tenderer: string, status: Status, marks: Array<Mark | null>, };

export type Matter = { kind: MatterKind, offers: Array<OfferId>,
/**
 * Holds no price.
 */
sentence: string, };

export type MatterKind = "tie" | "unranked" | "repriced" | "stale" | "unfinished" | "conflicted" | "unannounced";

export type Meaning = { "kind": "field", field: string, chosen: boolean, } | { "kind": "doubtful", candidates: Array<string>, } | { "kind": "other", chosen: boolean, };

/**
 * Makes a criterion's score a measurement: none at `worst`, full at `best`, and a straight line between.
 * For a yes-or-no field, Yes earns the full score.
 */
export type Measure = { field: string, best: Exact | null, worst: Exact | null, };

export type MemberLine = { tenderer: string, expires: string, current: boolean, offer: OfferId, agreement_date: string, renewals: number,
/**
 * When it need not answer a request (Panel item 2.2).
 */
no_offer: Array<Period>,
/**
 * Why it has left the panel.
 */
ended: string | null, };

export type MergeReport = { merged: number,
/**
 * Scores that the round already has.
 */
unchanged: number, declarations: Array<Declaration>, held: Array<Held>, };

/**
 * Whole half hours. `to` is the end of the last.
 */
export type MeterSpan = { from: Minute, to: Minute, };

/**
 * The settings that say how offers are evaluated, and that another round can take over.
 */
export type Method = { weights: { [key in string]: Exact } | null, criteria: Array<CriterionSpec>, price: PriceSettings, whole_of_life: WholeOfLife | null, fields: Array<Field>, };

/**
 * A time in a result, written to the minute.
 */
export type Minute = string;

export type Moderation = { evaluators: Array<Panellist>, lines: Array<ModerationLine>,
/**
 * The names that a conflict can be declared with.
 */
tenderers: Array<string>, locked: Stamp | null,
/**
 * What locking the scores would leave unsettled.
 */
matters: Array<Matter>, };

export type ModerationLine = { offer: OfferId, tenderer: string, criterion: string, name: string, out_of: Exact, scores: Array<GivenScore>, mean: Exact | null,
/**
 * The highest score less the lowest.
 */
spread: Exact | null,
/**
 * The spread is 30% of the scale or more.
 */
flagged: boolean, consensus: GivenScore | null, };

/**
 * A date and time of day. Without an offset it is on the round's clock.
 */
export type Moment = string;

export type OfferDetail = { file: FileRef | null,
/**
 * Every file that the version in force was read from.
 */
files: Array<FileRef>, answers: Array<AnswerDetail>, other: Array<OtherAnswer>, items: Array<LineItem>,
/**
 * What shows that its price is right.
 */
proof: string | null, workings: Array<Step>,
/**
 * From its scores and price to its total, if it is ranked.
 */
total_workings: Array<Step>,
/**
 * Why there are no workings.
 */
no_cost: string | null, attachments: Array<FileRef>,
/**
 * Oldest first. The last is in force.
 */
versions: Array<Version>, id: OfferId, tenderer: string, status: Status,
/**
 * Why it was put out of the round, if it was.
 */
disqualified: string | null, checks: Array<CheckLine>, };

/**
 * A user may type it in any case. What is recorded takes its id from `Offer::key`, so that it matches exactly.
 */
export type OfferId = string;

export type OfferList = { columns: Array<ListColumn>, rows: Array<ListRow>,
/**
 * Prices that are not bids, such as an engineer's estimate: each name with its price.
 */
references: Array<[string, string]>, };

export type OfferOutcome = { status: Status,
/**
 * The price that would be ranked, with its unit.
 */
price: string | null,
/**
 * The answer that the price chiefly rests on, and where that is.
 */
price_field: string, price_source: Source | null, proof: string | null, proposals: Array<ProposalLine>,
/**
 * What a person has confirmed or corrected.
 */
settled: Array<SettledLine>,
/**
 * What else holds it back or is worth knowing.
 */
findings: Array<string>, };

export type OfferReport = { id: string, tenderer: string, action: Action, changes: Array<Difference>,
/**
 * The tenderer's other offers, which this one might be meant to replace.
 */
might_replace: Array<string>, };

export type OfferedLoad = { offered_mw: Exact,
/**
 * How many days were looked at: the latest with readings throughout the offered hours.
 */
days: number, mean_mw: Exact, lowest_mw: Exact,
/**
 * The share of offered half hours in which the load was at least the quantity offered.
 */
share_covered: Exact,
/**
 * Whether the mean load of every offered half hour is at least the quantity offered.
 */
covers: boolean, profile: Array<HalfHourLoad>, findings: Array<string>,
/**
 * A share. Absent if no day could be compared, or the load averages nothing.
 */
rrmse: Exact | null,
/**
 * How many days were compared.
 */
rrmse_days: number, rrmse_flagged: boolean, };

/**
 * An answer under a heading that matches no field.
 */
export type OtherAnswer = { heading: string, text: string, cell: Cell, };

export type Outcome = "pass" | "fail" | "unanswered";

/**
 * An issued statement whose period no longer stands as it says.
 */
export type Outdated = {
/**
 * The week or month to ask a replacement for. Absent while it cannot be worked out.
 */
period: string | null, notice: Diagnostic, };

/**
 * How far the round has come.
 */
export type Overview = { path: string, title: string, rulebook: string, offers: number, conforming: number,
/**
 * Offers that a waiver or a correction could bring into the ranking.
 */
unresolved: number,
/**
 * Conforming offers that have every score.
 */
scored: number,
/**
 * How many documents have been issued, and how many of those are about offers.
 */
issued: number, documents: number, entries: number,
/**
 * The change that an undo would reverse.
 */
undo: string | null,
/**
 * Whose pack this is, if it is a pack.
 */
pack_for: string | null, protected: boolean, prices_sealed: boolean, criteria_locked: boolean, scores_locked: boolean, open_questions: number,
/**
 * How many offers the recorded decision awards.
 */
awarded: number | null, contracts: number,
/**
 * What the pack counts for its own steps.
 */
counts: { [key in string]: number }, alteration: Diagnostic | null, };

/**
 * What there is to put in a pack.
 */
export type PackChoices = {
/**
 * Each offer's id and tenderer.
 */
offers: Array<[OfferId, string]>,
/**
 * Each attachment, with its offer's id.
 */
attachments: Array<[OfferId, FileRef]>, };

export type PackOrder = { evaluator: string,
/**
 * Empty for every offer that is or could become conforming.
 */
offers: Array<string>,
/**
 * While prices are sealed, the attachments that the chair has found to hold none.
 */
price_free: Array<string>, passphrase: string | null, };

export type PackReport = { evaluator: string, offers: Array<OfferId>,
/**
 * What was left out, and why.
 */
notices: Array<Diagnostic>, };

export type PageText = { number: number | null, text: string, is_scan: boolean, };

export type Panellist = { name: string, declaration: Declaration | null,
/**
 * When the latest pack or scoresheet went out, and the latest return was merged.
 */
sent: Stamp | null, returned: Stamp | null, given: number, expected: number,
/**
 * Offers that lack one of this evaluator's scores, or have changed since.
 */
unfinished: Array<OfferId>, };

/**
 * A file to read.
 */
export type Paper = { file: FileRef,
/**
 * Why some or all of it cannot be searched.
 */
silence: string | null, };

/**
 * Both dates are included.
 */
export type Period = { from: string, to: string, };

export type PeriodStatements = { start: string,
/**
 * The original first.
 */
issued: Array<IssuedStatement>,
/**
 * How much it has changed since the last was issued, which calls for a replacement.
 */
change: Exact | null, paid: string | null, };

export type Placed = { offer: OfferId, rank: number | null, price: Exact | null, quality: Exact | null, total: Exact | null, };

export type Placing = { id: OfferId, rank: number, };

export type Preferences = {
/**
 * The name that changes are recorded under.
 */
who: string, recent: Array<RecentRound>, };

export type PriceSettings = { formula: Formula | null,
/**
 * The price that earns every point under `linear`.
 */
best: Exact | null,
/**
 * The price that earns none.
 */
worst: Exact | null, quality_against?: QualityAgainst | null, low_test?: LowTest | null, };

/**
 * The safeguards that a round applies to its scoring.
 */
export type Probity = {
/**
 * Each evaluator declares conflicts before scoring.
 */
declarations: boolean,
/**
 * No price is shown until the technical scores are locked.
 */
sealed_prices: boolean,
/**
 * The basis of scoring is locked once scoring starts.
 */
lock_criteria: boolean,
/**
 * Every score needs a reason.
 */
reasons?: boolean, };

export type ProgressReport = { doing: string, done: number, total: number, };

export type ProposalLine = { key: string, name: string, value: string, source: Source | null, doubt: string, };

export type Proposals = { waiting: Array<Waiting>,
/**
 * How many more there are, of sealed prices or of offers that this person is kept from.
 */
withheld: number, };

export type QualityAgainst = "scale" | "best";

/**
 * A tenderer's question to the buyer. An addendum gives its answer to all, without saying who asked.
 */
export type Query = { number: number, from: string, question: string,
/**
 * Empty until it is answered.
 */
answer: string, };

export type QuestionLine = { tenderer: string, field_name: string | null, asked: Stamp, reply: Stamped<string> | null,
/**
 * The value that the reply put in force.
 */
corrected_to: string | null, overdue: boolean,
/**
 * Counted from 1 across the round.
 */
number: number, offer: OfferId,
/**
 * The key of the answer that is in question, if it is about one.
 */
field: string | null, text: string, due: string, };

/**
 * Words to cite, as typed or selected.
 */
export type Quote = {
/**
 * A file's name, or the start of its hash.
 */
file: string, words: string,
/**
 * Where the words are on several pages, the one that is meant.
 */
page: number | null, is_strength: boolean | null, };

export type Ranked = { id: OfferId, tenderer: string, lot: string | null, rank: number | null, total: Exact | null,
/**
 * The evaluated price.
 */
price: Exact | null,
/**
 * What a contract would say, in `currency`.
 */
tendered_price: Exact | null, currency: string | null,
/**
 * Absent under the formulas whose total is a cost.
 */
price_points: Exact | null, quality_points: Exact | null, expected_cost: Exact | null,
/**
 * One for each criterion of the tree.
 */
criteria: Array<CriterionScore>,
/**
 * Why the offer has no rank.
 */
incomplete: string | null, };

export type Ranking = { formula: Formula,
/**
 * The conforming offers, best first, then those that are incomplete. Each lot's follow the last's.
 */
ranking: Array<Ranked>,
/**
 * Conforming offers that are below a minimum, or off the shortlist.
 */
left_out: Array<LeftOut>, };

export type RateRow = {
/**
 * In the round's currency.
 */
rates: Array<Exact | null>,
/**
 * The columns whose rates are far above the others, and far below.
 */
high: Array<number>, low: Array<number>, code: string, description: string, unit: string, quantity: Exact, section?: string | null, lot?: string | null,
/**
 * Its quantity is uncertain. It counts in the price.
 */
provisional?: boolean,
/**
 * It is priced, and is no part of the price.
 */
optional?: boolean, };

export type RateTable = { lot: string | null,
/**
 * Each column's offer and tenderer.
 */
offers: Array<[OfferId, string]>, items: Array<RateRow>,
/**
 * What a change in the quantities would do to first place.
 */
findings: Array<string>, };

export type RecentRound = { path: string, title: string, };

export type Recorded = { number: number, sentence: string, warnings: Array<Diagnostic>, };

export type Region = "ACT" | "NSW" | "NT" | "QLD" | "SA" | "TAS" | "VIC" | "WA";

export type RegionCover = { region: Region, need: Exact, covered: Exact, shortfall: Exact, };

export type RegisterView = { questions: Array<QuestionLine>, addenda: Array<Addendum>,
/**
 * Those recorded, then those that offers list and nobody has ruled on.
 */
departures: Array<Departure>,
/**
 * Each disqualified offer's id, with why.
 */
disqualified: Array<[OfferId, string]>, };

export type Removal = {
/**
 * An offer's id or an evaluator's name. Empty for the line that stands for every other offer.
 */
removed: string, leaders: Array<OfferId>, changes_leader: boolean, sentence: string, };

export type ReplyEntry = { number: number, text: string,
/**
 * The right value of the answer in question, as typed.
 */
value: string | null, };

export type Reread = { id: string, tenderer: string, found: Found, changes: Array<Difference>, before: OfferOutcome | null, after: OfferOutcome | null, };

export type Restored = {
/**
 * Where the file that was replaced is now.
 */
kept: string | null, warnings: Array<Diagnostic>, };

/**
 * Something that the buyer may do. Tenderdesk never does it.
 */
export type Right = { date: string, text: string, clause: string, };

export type Role = "heading" | "value" | "item" | "total" | "note" | "kept" | "withdrawn" | "hidden" | "unplaced";

export type Rulebook = { id: string, name: string, summary: string, costing: Costing,
/**
 * The formula of a round that names none.
 */
formula: Formula,
/**
 * Its clock, in hours ahead of UTC. Without one, a round keeps that of its closing time.
 */
utc_offset: number | null,
/**
 * The regions that a round can seek. Empty when regions play no part.
 */
regions: Array<Region>,
/**
 * Default weights, by criterion. `price` is the price's own.
 */
weights: { [key in string]: Exact },
/**
 * The price that earns no points in each region.
 */
vcr: { [key in Region]?: Exact },
/**
 * Each kind of document that the round can issue, with the name of its wording.
 */
documents: { [key in string]: string }, contract: Contract, scenarios: Array<Scenario>, criteria: Array<CriterionSpec>, checks: Array<CheckSpec>, fields: Array<Field>, conditions: Array<ConditionSpec>, };

export type Ruling = "open" | "accepted" | "rejected" | "withdrawn";

/**
 * One way that the term might go.
 */
export type Scenario = { name: string | null, probability: Exact, pre_activations: number, activations: number,
/**
 * The length of each activation.
 */
hours: Exact, };

/**
 * The buyer's own list of what is to be priced.
 */
export type Schedule = { arithmetic: Arithmetic, unpriced: Unpriced, items: Array<ScheduleItem>, };

export type ScheduleItem = { code: string, description: string, unit: string, quantity: Exact, section?: string | null, lot?: string | null,
/**
 * Its quantity is uncertain. It counts in the price.
 */
provisional?: boolean,
/**
 * It is priced, and is no part of the price.
 */
optional?: boolean, };

/**
 * A person's ruling on the faults in one version of an offer's schedule of prices. `Ask` leaves a kind open.
 */
export type ScheduleRuling = { offer: OfferId, arithmetic: Arithmetic, unpriced: Unpriced, reason: string, };

export type Scheme = "long-notice" | "medium-notice" | "short-notice" | "minimum-demand";

export type ScoreCell = {
/**
 * The score that counts.
 */
score: Exact | null, entries: Array<GivenScore>, };

/**
 * One score as a user types it. An empty score removes the one that is there.
 */
export type ScoreEntry = { offer: string, criterion: string, evaluator: string, score: string, reason: string,
/**
 * The passages that it cites. Without this, those that it cited stay.
 */
quotes?: Array<Quote>, };

export type ScoreRow = { id: OfferId, tenderer: string, status: Status,
/**
 * One for each criterion.
 */
cells: Array<ScoreCell>, };

export type ScoreSheet = { criteria: Array<Criterion>, evaluators: Array<string>,
/**
 * Every offer that is or could become conforming.
 */
rows: Array<ScoreRow>, };

export type SearchReport = {
/**
 * Best first.
 */
hits: Array<Hit>,
/**
 * What was not searched, so that finding nothing does not mislead.
 */
notices: Array<Diagnostic>, };

export type SecondReading = { files: number,
/**
 * Only those that would differ.
 */
offers: Array<Reread>,
/**
 * Why a file could not be read again. Its offers stay as they are.
 */
problems: Array<Diagnostic>, };

/**
 * Where a field stands on the response form.
 */
export type Section = "buyer" | "tenderer" | "offer" | "prices" | "sites" | "departures" | "contacts";

export type Sensitivity = { lot: string | null,
/**
 * The offers that rank first.
 */
leaders: Array<OfferId>, summary: string, weights: Array<WeightRange>, formulas: Array<Variant>, scenarios: Array<Variant>, without_offer: Array<Removal>, without_evaluator: Array<Removal>, break_even: Array<BreakEven>, };

/**
 * Whatever is left out takes the rulebook's default.
 */
export type Settings = { title: string,
/**
 * A built-in rulebook's id, or the path of a rulebook file.
 */
rulebook: string, reference: string | null, closing: Moment | null,
/**
 * An IANA name, such as `Australia/Perth`.
 */
time_zone?: string | null,
/**
 * An ISO 4217 code. AUD unless set.
 */
currency?: string | null, tax?: TaxSettings, regions: Array<Region>, start: string | null, end: string | null,
/**
 * How many addenda were issued.
 */
addenda: number,
/**
 * How many days after closing an offer must stay open.
 */
validity_days: number | null, holidays: Holidays | null, buyer: Buyer,
/**
 * Replaces the rulebook's criteria.
 */
weights: { [key in string]: Exact } | null, price: PriceSettings,
/**
 * The price that earns no points in each region.
 */
vcr: { [key in Region]?: Exact }, scenarios: Array<Scenario>,
/**
 * The quantity that the award must cover in each region.
 */
need_mw: { [key in Region]?: Exact },
/**
 * The buyer's secret: it is in no pack, and in no paper for a tenderer.
 */
estimate?: Exact | null,
/**
 * The round's currency for one unit of each other.
 */
exchange_rates?: { [key in string]: Exact }, whole_of_life?: WholeOfLife | null, schedule?: Schedule | null, lots?: Array<Lot>,
/**
 * The only tenderers who may respond. Empty for an open round.
 */
invited?: Array<string>, afterwards?: Afterwards, award: AwardSettings, probity: Probity, fields: Array<Field>, checks: Array<CheckSpec>, criteria: Array<CriterionSpec>, };

export type SettledLine = { key: string, name: string, value: string, source: Source | null,
/**
 * The cell that was read at first, whose doubt no longer stands.
 */
replaced: Source | null, };

export type SheetCell = {
/**
 * As Excel shows it.
 */
text: string,
/**
 * Whether Excel would set it to the right.
 */
is_figure: boolean, look: Look | null, };

export type SheetView = { name: string,
/**
 * Every sheet in the file.
 */
sheets: Array<string>, height: number, first_row: number,
/**
 * Each row, up to its last filled cell.
 */
rows: Array<Array<SheetCell | null>>, width: number, };

/**
 * Reserve that the buyer needs, in market time.
 */
export type Shortfall = {
/**
 * Counted from 1 across the round.
 */
number: number, region: Region, period: Period,
/**
 * The hours of each day, as `15:00-19:00`.
 */
hours: string, mw: Exact,
/**
 * When tenders are due.
 */
deadline: string, };

/**
 * A shortfall as typed.
 */
export type ShortfallEntry = { region: string, from: string,
/**
 * Blank for one day.
 */
to: string, hours: string, quantity: string, deadline: string, };

export type ShortfallView = {
/**
 * The effective megawatts of the tenders that have been confirmed.
 */
confirmed_mw: Exact,
/**
 * Tenders first, cheapest per MWh at the top, then the other members.
 */
members: Array<Candidate>,
/**
 * Counted from 1 across the round.
 */
number: number, region: Region, period: Period,
/**
 * The hours of each day, as `15:00-19:00`.
 */
hours: string, mw: Exact,
/**
 * When tenders are due.
 */
deadline: string, };

/**
 * Ends a stage.
 */
export type Shortlist = { offers: Array<OfferId>, reason: string,
/**
 * The ranking as it stood.
 */
ranking: Array<Placed>, };

/**
 * A heading or a question.
 */
export type Slot = { heading: string, cell: Cell, meaning: Meaning,
/**
 * Its first few answers.
 */
samples: Array<string>, };

/**
 * A cell of one of an offer's files.
 */
export type Source = { file: FileRef, cell: Cell, };

export type SourceReading = {
/**
 * The term that changes it.
 */
setting: string, text: string, };

/**
 * Who made a change and when.
 */
export type Stamp = {
/**
 * The change's place in the history, from 1.
 */
entry: number, who: string, at: string, };

export type Stamped<T> = { fact: T, stamp: Stamp, };

export type Start = { preferences: Preferences, };

export type StartingMethod = { id: string, name: string, summary: string, method: Method, };

/**
 * From worst to best.
 */
export type Status = "ineligible" | "non-conforming" | "needs-clarification" | "conforming";

export type Step = { name: string, calculation: string, result: string,
/**
 * The keys of the answers that this step reads.
 */
fields: Array<string>, };

export type Stopped = { start: Minute,
/**
 * "activation" or "test".
 */
what: string, problem: Diagnostic, };

export type Table = {
/**
 * The sheet's place in the file.
 */
sheet: number, layout: Layout,
/**
 * Set when each row is a site or a departure, rather than an offer.
 */
section: Section | null, slots: Array<Slot>,
/**
 * False for a guess at where the headings are, offered so that a person can map them.
 */
recognised: boolean, };

/**
 * The tax that prices are compared without.
 */
export type TaxSettings = {
/**
 * GST unless set.
 */
name: string | null,
/**
 * 10 unless set.
 */
percent: Exact | null, };

/**
 * A member's reply to a request. A charge that is absent is the one in its offer.
 */
export type Tender = { shortfall: number, offer: OfferId,
/**
 * Zero when the member declines.
 */
mw: Exact, received: string, location: string | null, availability_daily: Exact | null, usage_charge: Exact | null, pre_activation_charge: Exact | null,
/**
 * Its file and cell, unless it was typed.
 */
source: string | null, };

/**
 * What a tender costs if it is pre-activated and activated once on each day of the shortfall.
 */
export type TenderCost = { cost: Exact, mwh: Exact, price: Exact,
/**
 * Its megawatts, scaled down if it cannot run for all the hours.
 */
effective_mw: Exact, workings: string, };

export type Terms = { settings: Settings, rulebook: Rulebook, locale: Locale, fields: Array<Field>,
/**
 * Ordered by class, most serious first.
 */
checks: Array<Check>,
/**
 * Every criterion of every stage, each followed by those under it.
 */
all_criteria: Array<Criterion>,
/**
 * Counted from 1. Each shortlist starts the next.
 */
stage: number,
/**
 * Those that count at this stage.
 */
tree: Array<Criterion>,
/**
 * Those of the tree that people score.
 */
criteria: Array<Criterion>, price_weight: Exact, formula: Formula, price_unit: string,
/**
 * The symbol of the unit that a need is measured in.
 */
need_unit: string, scenarios: Array<Scenario>,
/**
 * The price that earns no points in each region.
 */
worst_prices: { [key in Region]?: Exact }, calendar: Calendar,
/**
 * How many addenda were issued: the setting, or the highest number in the register.
 */
addenda: number, };

export type TestInterval = { start: Minute | null, mw: Exact, temperature: Exact | null,
/**
 * The least output, or the most load. Absent below the curve's first point.
 */
required_mw: Exact | null,
/**
 * Output as at the reference temperature, or the reduction in load.
 */
capability_mw: Exact | null, };

export type TestKind = "test" | "observation" | "retest" | "verification" | "dispatch";

export type TestOutcome = "passed" | "failed" | "invalid" | "verified" | "not-verified" | "not-counted" | "planned";

export type TypedSettings = Settings;

/**
 * What to do with an item that has no rate.
 */
export type Unpriced = "ask" | "average" | "highest" | "included";

export type Variant = { name: string, changes_leader: boolean, sentence: string, ranking: Array<Placing>, };

export type Verification = { intact: boolean, entries: number, files: number, latest_hash: string,
/**
 * The entry that has the hash that was asked about.
 */
matched_entry: number | null, faults: Array<string>, sentence: string, };

export type Version = { file: FileRef | null, stamp: Stamp,
/**
 * How it differs from the version before.
 */
changes: Array<Difference>, };

export type Waiting = { offer: OfferId, tenderer: string, key: string, name: string, value: string, source: Source | null, doubt: string, };

export type WaiverLine = { state: WaiverState, reason: string, who: string, at: string, };

export type WaiverState = "none" | "in-force" | "lapsed";

export type Warning = { kind: WarningKind, offers: Array<OfferId>, sentence: string, };

export type WarningKind = "single-valid-bid" | "late-winner" | "faulty-items" | "noted" | "unconfirmed" | "lowest-excluded" | "shared-abn" | "shared-address" | "shared-contact" | "identical-prices" | "abnormally-low" | "shared-text" | "shared-author";

export type WeightRange = { id: string, name: string, weight: Exact,
/**
 * Where another offer draws level as the weight falls, and as it rises.
 */
below: Crossing | null, above: Crossing | null, sentence: string, };

/**
 * Costs that follow the purchase, at their present value. Each is a money field's id.
 */
export type WholeOfLife = { years: number,
/**
 * As a share: 0.04 for 4%.
 */
discount_rate: Exact,
/**
 * Paid at the end of every year.
 */
yearly: Array<string>,
/**
 * Paid at the end of the last year.
 */
final: Array<string>,
/**
 * Each paid once, at the end of its own year.
 */
in_year: { [key in string]: number }, };

export type Why = "selected" | "added" | "activated" | "weekend" | "holiday" | "unrepresentative" | "not-needed";

export type WordingView = {
/**
 * The Word template in use, if there is one.
 */
template: FileRef | null, edited: boolean,
/**
 * The edited wording, else the built-in.
 */
text: string, };

export type WorkingStep = { text: string, clause: string, };
