//! Korean nouns without their particles.
//!
//! Many particles are also the last syllables of nouns: 사과 is an apple, not 사 with 과. Those are
//! taken off only if the text has the stem alone, or with another particle.

use foldhash::{HashMap, HashSet};

use super::scripts::is_hangul;

/// Which syllables a particle follows.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Any,
    Consonant,
    Vowel,
}

/// The longer first. Each list says whether its particles are sure to be ones.
const PARTICLES: [(&str, After, bool); 7] = [
    (
        "에서부터 입니다 에서는 에서도 에서의 에게는 에게서 까지는 부터는 에서 에는 에도 에게 한테 까지 부터 처럼 만큼 에",
        After::Any,
        true,
    ),
    ("으로는 으로서 으로 이라는 이에요 이었다 과는 과의 은 을", After::Consonant, true),
    ("와는 와의 를", After::Vowel, true),
    ("보다는 보다 마다 들은 들을 들의 들이 들 의 도 만", After::Any, false),
    ("이다 이랑 이나 이 과", After::Consonant, false),
    ("로는 로서 라는 예요 는 가 와 랑", After::Vowel, false),
    // It follows the consonant ㄹ too.
    ("로", After::Any, false),
];

/// Each way that `word` may be a stem and a particle, and whether that is sure.
fn readings(word: &str) -> impl Iterator<Item = (&str, bool)> {
    let lists = PARTICLES.iter().filter(|_| word.ends_with(is_hangul));
    lists.flat_map(move |&(particles, after, is_sure)| {
        particles.split(' ').filter_map(move |particle| {
            let stem = word.strip_suffix(particle)?;
            let last = stem.chars().next_back()?;
            // Syllables come in runs of 28, of which the first has no final consonant.
            let has_consonant = !(last as u32).wrapping_sub('가' as u32).is_multiple_of(28);
            let agrees = after == After::Any
                || !is_hangul(last)
                || has_consonant == (after == After::Consonant);
            // Of nouns, only those in 주의 and 회의 commonly end as the genitive does.
            let is_genitive = particle == "의" && !"주회".contains(last);
            let is_sure = (is_sure || is_genitive) && stem.chars().count() > 1 || !is_hangul(last);
            agrees.then_some((stem, is_sure))
        })
    })
}

/// The stems that `words` have in two forms or more.
pub(super) fn stems<'a>(words: impl Iterator<Item = &'a str>) -> HashSet<String> {
    let mut forms: HashMap<&str, usize> = HashMap::default();
    for word in words.collect::<HashSet<_>>() {
        readings(word)
            .map(|(stem, _)| stem)
            .chain([word])
            .for_each(|stem| *forms.entry(stem).or_default() += 1);
    }
    // So many nouns share a first syllable that two forms prove nothing about it.
    let is_shown =
        |&(stem, count): &(&str, usize)| count > if stem.chars().count() > 1 { 1 } else { 2 };
    forms.into_iter().filter(is_shown).map(|(stem, _)| stem.to_owned()).collect()
}

pub(super) fn stem<'a>(word: &'a str, known: &HashSet<String>) -> &'a str {
    let likely = readings(word).filter(|(stem, is_sure)| *is_sure || known.contains(*stem));
    likely.map(|(stem, _)| stem).min_by_key(|stem| stem.len()).unwrap_or(word)
}
