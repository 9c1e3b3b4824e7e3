//! The words by which a remark is judged.

/// Subjects that leave a price as it is.
pub(super) const SUBJECTS: [&str; 8] = [
    // How long the offer stands, and how it is paid.
    "valid validity acceptance payment payments payable invoice invoices invoiced invoicing deposit balance eft bsb \
    remittance retention eom claims",
    // Courtesies and declarations.
    "thank thanks regards sincerely faithfully dear sir madam pleased pleasure opportunity enquiries queries \
    questions confidential confidence continued exported generated e oe certify certified declare agree true correct \
    undersigned hereby authorised accordance attended",
    // What the tenderer stands behind.
    "warranty warranties guarantee guaranteed defects insurance insurances insured liability indemnity licensed \
    accredited accreditation certificate certificates iso addendum addenda acknowledged bond",
    // How soon.
    "eta turnaround commence commencement availability programme program programmed duration",
    // What an evaluator thinks of the tenderer.
    "local locally incumbent family indigenous aboriginal owned based experienced experience reference references \
    referee referees feedback good strong excellent solid satisfactory reliable reputable established methodology \
    presentation quality score scored scores scoring rating weighting competitive",
    "conforming conforms compliant complies responsive responsible recommended recommend recommendation preferred \
    shortlisted successful awarded winner lowest highest cheapest dearest apparent rank ranked ranking ok okay meets",
    // A price that has been checked, or that will not move.
    "corrected correction arithmetic arithmetical math mathematical verified rounded rounding firm fixed lump",
    "quantities drawings specification specifications",
];
/// These also name things that are bought, so they are harmless only as labels: "Mobile: 0491 570 156", "Page 2".
pub(super) const LABELS: &str = "contact phone telephone tel ph mobile fax email web website www abn acn address \
    attention attn signed signature signatory dated prepared checked approved opened witnessed witness director \
    manager officer clerk chair panel page printed bank lead stock";
/// These speak of time, and so are harmless, only beside a measure of it.
pub(super) const TIMED: &str = "delivery delivered deliver dispatch start starts completion complete completed \
    within open available ready closed closes closing received lodged submitted issued date terms net held order";
pub(super) const TIMES: &str = "day days week weeks month months date am pm time immediate immediately jan january \
    feb february mar march apr april may jun june jul july aug august sep sept september oct october nov november \
    dec december";
/// With no other word, these say only that something is a price, or the whole of it.
pub(super) const PLAIN: &str = "a an the all and are is be by via in of on to for at as with our this these above \
    below shown stated given it its s note notes comment comments price prices priced pricing amount amounts figure \
    figures rate rates cost costs charge charges fee fees sum sums total totals subtotal sub grand value values \
    quote quotes quoted quotation quotations tender tenders tendered tenderer tenderers bid bids bidder bidders \
    offer offers offered supplier suppliers response responses end report schedule summary tabulation form contract \
    whole full entire complete job work works net nett base final aud au australian dollars received lodged \
    submitted portal box post hand yes y n nil none na new current outright standard conditions terms spec scope \
    annual annum year years days";

pub(super) const LIMITS: &str = "exclude excludes excluded excluding exclusion exclusions excl exc except extra \
    extras additional further surcharge surcharges separately plus omit omits omitted";
pub(super) const LIMITING_PAIRS: [(&str, &str); 9] = [
    ("not no", "included include includes including inc incl allowed allowance cover covered covers priced quoted"),
    ("by", BUYERS),
    ("to", "others"),
    ("on", "top"),
    ("trade", "in"),
    ("at", "cost"),
    ("exclusive net", "of"),
    ("left leaves leave", "out"),
    ("we", "cannot"),
];
pub(super) const HEDGES: &str = "only if unless until when subject pending provided providing assume assumes assumed \
    assuming not no cannot never without instead but however either or per should would might approx approximately \
    indicative provisional ballpark tbc tba tbd less";
/// "For one site", "the first of four".
pub(super) const COUNTS: (&str, &str) = ("for of on is the covers", "one each every first single half part some");
/// It is harmless to have none of these.
pub(super) const FAULTS: &str = "departures issues conflict conflicts qualifications exclusions concerns charge cost \
    comment comments deviations changes errors extra additional hidden of bid quote";
/// A hedge or a limit that is neither when these words follow it.
pub(super) const IDIOMS: [(&str, &str); 8] = [
    (
        "per",
        "annum year spec specification specifications schedule attached tender rfq rft drawings cent our your \
    the",
    ),
    ("no nil none without", FAULTS),
    ("further additional", "information details assistance queries questions enquiries cost charge"),
    ("information reference office internal use", "only"),
    ("excluding excludes excl exc without", "option options optional alternate alternates alternatives"),
    ("optional", "extra extras"),
    ("each", "quantity line"),
    ("subject", "line"),
];
/// Words of a buyer's instructions, and of rates for work that may never be ordered.
pub(super) const NOT_OF_THE_OFFER: &str = "insert enter cells cell shaded highlighted variation variations daywork \
    dayworks optional options alternates callout callouts";
/// What a tenderer may ask these to do is not in its price.
pub(super) const BUYERS: &str = "council client customer owner principal purchaser you others";
pub(super) const OF_TAX: &str = "invoice registered registration applicable number abn rate component added add \
    apply applies";
pub(super) const SAYS_TAX: &str = "inc incl including include includes included inclusive ex exc excl excluding \
    exclude excludes excluded exclusive plus before without extra additional not no do does on top already";
