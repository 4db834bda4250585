//! One entry of the atlas's index.

use serde::Serialize;
use unicode_script::Script;

use crate::key::key;

#[derive(Serialize, Default, Clone)]
pub struct Place {
    pub name: String,
    pub code: Option<String>,
    pub country: Option<String>,
    pub aliases: Vec<String>,
    pub file: String,
    pub features: Vec<usize>,
    pub in_world: Option<usize>,
    /// West, south, east and north, for a part of the world whose countries reach beyond it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 4]>,
    /// Translations and current names. They are stored apart, since few runs need them.
    #[serde(skip)]
    pub other_names: Vec<String>,
    /// Such as a state's FIPS code or its abbreviation.
    #[serde(skip)]
    pub other_codes: Vec<String>,
    /// Of a country: those of its languages.
    #[serde(skip)]
    pub scripts: Vec<Script>,
}

impl Place {
    /// A place with the first of `names`, and the other distinct ones as aliases.
    pub fn named(file: &str, names: &[&str]) -> Self {
        let mut distinct: Vec<String> = Vec::new();
        for name in names.iter().map(|name| name.trim()) {
            let is_new = distinct.iter().all(|other| folded(other) != folded(name));
            if !folded(name).is_empty() && !name.contains('?') && is_new {
                distinct.push(name.to_owned());
            }
        }
        let name = if distinct.is_empty() { names[0].to_owned() } else { distinct.remove(0) };
        Self { name, aliases: distinct, file: file.to_owned(), ..Self::default() }
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        [&self.name].into_iter().chain(&self.aliases).chain(&self.other_names)
    }

    pub fn add_names(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) {
        for name in names {
            let (name, wanted) = (name.as_ref().trim(), key(name.as_ref()));
            if !wanted.is_empty() && self.names().all(|own| key(own) != wanted) {
                self.other_names.push(name.to_owned());
            }
        }
    }

    /// Takes away its aliases and other names that have one of these `keys`.
    pub fn remove_names(&mut self, keys: &[String]) {
        self.aliases.retain(|name| !keys.contains(&key(name)));
        self.other_names.retain(|name| !keys.contains(&key(name)));
    }
}

/// Without case, accents and punctuation.
pub fn folded(name: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    let is_kept =
        |&c: &char| c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c);
    name.nfd().filter(is_kept).flat_map(char::to_lowercase).collect()
}
