//! The options that say what counts as a word of running text.

use crate::corpus::{Corpus, Rules};
use crate::error::Result;
use crate::input::{ReadOptions, Texts};
use crate::settings::Settings;

pub(super) const PROSE_OPTIONS: &str =
    "min-length numbers separate-case separate-plurals no-phrases";

#[derive(clap::Args)]
#[command(next_help_heading = "Text")]
pub(super) struct ProseArgs {
    /// Leave out words of fewer characters
    #[arg(long, value_name = "N", default_value_t = 2)]
    min_length: usize,
    /// Count numbers as words
    #[arg(long)]
    numbers: bool,
    /// Count "Rose" and "rose" apart
    #[arg(long)]
    separate_case: bool,
    /// Count English plurals apart from their singulars
    #[arg(long)]
    separate_plurals: bool,
    /// Join no two words into a phrase
    #[arg(long)]
    no_phrases: bool,
}

impl ProseArgs {
    /// The words of `texts`. Those that `settings` name are respelled there as the cloud has them,
    /// and they and the `others` count whatever the rules say.
    pub fn corpus(
        &self,
        texts: Texts,
        reading: &ReadOptions,
        settings: &mut Settings,
        others: &[String],
    ) -> Result<Corpus> {
        let Settings { keep, only, exclude, .. } = settings;
        let rules = Rules {
            stop_words: reading.stop_words.clone(),
            min_length: self.min_length,
            has_numbers: self.numbers,
            separates_case: self.separate_case,
            separates_plurals: self.separate_plurals,
            has_phrases: !self.no_phrases,
            named: [keep.as_slice(), only, exclude, others].concat(),
        };
        let corpus = Corpus::new(texts, &rules)?;
        [keep, only, exclude].into_iter().flatten().for_each(|name| *name = corpus.spelling(name));
        Ok(corpus)
    }
}
