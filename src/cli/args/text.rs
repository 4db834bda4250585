//! The options that say what counts as a word of running text.

use crate::TextOptions;

#[derive(clap::Args)]
#[command(next_help_heading = "Text")]
pub(crate) struct TextArgs {
    /// Leave out words of fewer characters
    #[arg(long, value_name = "N", default_value_t = TextOptions::default().min_length)]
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

impl TextArgs {
    pub fn options(&self) -> TextOptions {
        let Self { min_length, numbers, separate_case, separate_plurals, no_phrases } = *self;
        TextOptions { min_length, numbers, separate_case, separate_plurals, phrases: !no_phrases }
    }
}
