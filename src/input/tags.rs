//! From a field to its tags: the whole field, a list, or the words of free text.

use std::sync::Arc;

use super::file::html;
use super::rows::LIST_SEPARATOR;
use super::words::FieldWords;

pub(super) enum Splitter {
    List { separator: Option<String> },
    Words(Arc<FieldWords>),
}

impl Splitter {
    /// Calls `take` with each tag of `field`.
    pub fn split<E>(
        &self,
        field: &str,
        mut take: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        match self {
            Self::List { separator: None } if !field.contains(LIST_SEPARATOR) => {
                if field.is_empty() { Ok(()) } else { take(field) }
            }
            Self::List { separator } => {
                let separator =
                    separator.as_deref().filter(|text| !text.is_empty()).unwrap_or("\u{1f}");
                let items = field.split(LIST_SEPARATOR).flat_map(|item| item.split(separator));
                items.map(str::trim).filter(|item| !item.is_empty()).try_for_each(take)
            }
            Self::Words(words) => {
                words.cut(&html::plain(field)).iter().try_for_each(|word| take(word))
            }
        }
    }
}
