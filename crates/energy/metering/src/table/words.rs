//! The words of a heading, a note or a cell, and the channel that they stand for.

pub(super) struct Words(Vec<String>);

const EXPORT: &str = "generation generated export exported exports solar feed feedin fit output gen injection sent";
const CONSUMPTION: &str = "consumption consumed usage used import imported imports general load con withdrawal";
const TIMES_OF_USE: &str = "peak offpeak shoulder";

impl Words {
    pub fn of(text: &str) -> Self {
        // `StartDate` is two words, and `kWh` is one.
        let mut spaced = String::new();
        for (place, letter) in text.char_indices() {
            let before = &text[..place];
            let follows_word = before.chars().rev().take(3).filter(char::is_ascii_lowercase).count() >= 2;
            if letter.is_ascii_uppercase()
                && follows_word
                && before.ends_with(char::is_lowercase)
                && !before.ends_with(" k")
            {
                spaced.push(' ');
            }
            spaced.push(letter);
        }
        let mut words: Vec<String> = vec![];
        for word in spaced.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            let word = match word {
                "kilowatt" | "kilowatts" => "kw",
                "megawatt" | "megawatts" => "mw",
                "watt" | "watts" => "w",
                other => other,
            };
            // Half of `k Wh` or `kW h` is another unit.
            match (words.last_mut(), word) {
                (Some(last), "w" | "wh") if last == "k" || last == "m" => last.push_str(word),
                (Some(last), "h" | "hr" | "hour" | "hours") if ["w", "kw", "mw"].contains(&last.as_str()) => {
                    last.push('h')
                }
                // `Usagek Wh` was `UsagekWh`.
                (Some(last), "wh" | "w") if last.len() > 3 && last.ends_with('k') && text.contains("kW") => {
                    last.pop();
                    words.push(format!("k{word}"));
                }
                _ => words.push(word.to_owned()),
            }
        }
        Self(words)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Whether it has any of the words in `wanted`, which spaces separate.
    pub fn has(&self, wanted: &str) -> bool {
        self.iter().any(|own| wanted.split(' ').any(|word| word == own))
    }

    /// Whether `one` is directly followed by one of `next`.
    pub fn has_pair(&self, one: &str, next: &str) -> bool {
        self.0.array_windows().any(|[first, second]| first == one && next.split(' ').any(|word| word == second))
    }

    fn code(&self) -> Option<&str> {
        self.iter().find(|word| matches!(word.as_bytes(), [b'e' | b'b' | b'q' | b'k' | b'v', b'1'..=b'9']))
    }

    /// The channel that words such as "Generation" or "E1" stand for.
    pub fn suffix(&self) -> Option<String> {
        let named = match () {
            () if self.has(EXPORT) || self.has_pair("to", "grid network") => Some("B1"),
            () if self.has("controlled") => Some(if self.has("2") { "E3" } else { "E2" }),
            () if self.has(CONSUMPTION) || self.has_pair("from", "grid network") => Some("E1"),
            () => None,
        };
        self.code().or(named).map(str::to_uppercase)
    }

    pub fn is_time_of_use(&self) -> bool {
        self.has(TIMES_OF_USE)
    }

    /// Whether it names a channel and nothing else, which "Solar Farm" does not.
    pub fn is_only_a_channel(&self) -> bool {
        let known = [
            EXPORT,
            CONSUMPTION,
            TIMES_OF_USE,
            "controlled in out to from grid network off energy active tariff supply 1 2",
        ];
        let is_known =
            |word: &str| Some(word) == self.code() || known.iter().any(|list| list.split(' ').any(|own| own == word));
        (self.suffix().is_some() || self.is_time_of_use()) && self.iter().all(is_known)
    }
}
