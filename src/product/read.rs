//! Reading the input of a product: points on their map, or the words of a text.

use crate::corpus::{Corpus, Rules};
use crate::error::Result;
use crate::input::{Points, ReadOptions, Source, TextOrTable, Texts};
use crate::map::{Map, MapOptions, located, preload_atlas};
use crate::notice::Notice;
use crate::option_name::{OptionName, no_effect};
use crate::progress::Progress;
use crate::settings::Settings;

/// The points of `source`, in the pixels of their map.
pub(crate) fn points_on_map(
    source: &Source,
    read: &ReadOptions,
    map: &MapOptions,
    progress: &dyn Progress,
) -> Result<(Points, Map)> {
    progress.stage("read");
    if map.mask.is_none() {
        preload_atlas();
    }
    let points = Points::from_source(source, read)?;
    progress.stage("map");
    located(points, map)
}

/// The words' weights, and the text that they were counted in, if they were. The `settings` and the
/// `named` words are as for [`TextOptions::corpus`].
pub(super) fn weights_and_text(
    sources: &[Source],
    read: &ReadOptions,
    text: &TextOptions,
    settings: &mut Settings,
    named: &[String],
) -> Result<(Points, Option<Corpus>)> {
    match TextOrTable::read(sources, read)? {
        TextOrTable::Table(points) => Ok((*points, None)),
        TextOrTable::Texts(texts) => {
            let corpus = text.corpus(texts, read, settings, named)?;
            Ok((corpus.counts()?, Some(corpus)))
        }
    }
}

/// What counts as a word of running text. The stop words are those of [`ReadOptions`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TextOptions {
    /// Words of fewer characters are left out.
    pub min_length: usize,
    /// Whether numbers count as words.
    pub numbers: bool,
    /// Whether "Rose" and "rose" count apart.
    pub separate_case: bool,
    /// Whether English plurals count apart from their singulars.
    pub separate_plurals: bool,
    /// Whether two words that belong together are joined into a phrase.
    pub phrases: bool,
}

impl Default for TextOptions {
    fn default() -> Self {
        Self {
            min_length: 2,
            numbers: false,
            separate_case: false,
            separate_plurals: false,
            phrases: true,
        }
    }
}

impl TextOptions {
    /// The options that differ from their defaults.
    pub(super) fn given(&self) -> Vec<OptionName> {
        let Self { min_length, numbers, separate_case, separate_plurals, phrases } = *self;
        OptionName::among([
            (OptionName::MinLength, min_length != Self::default().min_length),
            (OptionName::Numbers, numbers),
            (OptionName::SeparateCase, separate_case),
            (OptionName::SeparatePlurals, separate_plurals),
            (OptionName::NoPhrases, !phrases),
        ])
    }

    /// The same, and the stop words if any were given.
    pub(super) fn given_with(&self, read: &ReadOptions) -> Vec<OptionName> {
        [OptionName::among([(OptionName::StopWords, !read.stop_words.is_empty())]), self.given()]
            .concat()
    }

    /// Those of the text, or if a table's tags were read, a warning of these options.
    pub(super) fn notices(&self, corpus: Option<Corpus>, read: &ReadOptions) -> Vec<Notice> {
        let unused = || Vec::from_iter(no_effect(&self.given_with(read), "on a table's tags"));
        corpus.map_or_else(unused, |corpus| corpus.notices)
    }

    /// The words of `texts`. The tags that `settings` name are rewritten there as the corpus spells
    /// them. They and the `others` pass every filter.
    pub(super) fn corpus(
        &self,
        texts: Texts,
        read: &ReadOptions,
        settings: &mut Settings,
        others: &[String],
    ) -> Result<Corpus> {
        let Settings { keep, only, exclude, .. } = settings;
        let rules = Rules {
            stop_words: read.stop_words.clone(),
            min_length: self.min_length,
            has_numbers: self.numbers,
            separates_case: self.separate_case,
            separates_plurals: self.separate_plurals,
            has_phrases: self.phrases,
            named: [keep.as_slice(), only, others].concat(),
            excluded: exclude.clone(),
        };
        let mut corpus = Corpus::new(texts, &rules)?;
        let of_tags = [
            (OptionName::Rename, !read.rename.is_empty()),
            (OptionName::MergeCase, read.merge_case),
        ];
        corpus.notices.extend(no_effect(&OptionName::among(of_tags), "on running text"));
        [keep, only, exclude].into_iter().flatten().for_each(|name| *name = corpus.spelling(name));
        Ok(corpus)
    }
}
