//! Two-word phrases: neighbours that occur together far more often than chance would have it.
//!
//! The test is Dunning's log-likelihood ratio, G² = 2 Σ observed · ln(observed / expected), over
//! the 2 × 2 table of the first word against the second. An occurrence of a phrase counts for the
//! phrase alone.

use foldhash::{HashMap, HashSet};

use super::terms::Vocabulary;
use super::{Passage, Rules, Token};
use crate::input::words::is_unspaced;

const MIN_LIKELIHOOD: f64 = 30.0;
const MIN_COUNT: f64 = 3.0;
/// A phrase takes at least this share of its rarer word. In a long text, any common pair passes G².
const MIN_SHARE: f64 = 0.4;

pub(super) fn join(passages: &mut [Passage], vocabulary: &mut Vocabulary, rules: &Rules) {
    let terms_of = |names: &[String]| -> Vec<Vec<u32>> {
        names
            .iter()
            .filter_map(|name| name.split_whitespace().map(|word| vocabulary.find(word)).collect())
            .collect()
    };
    let (named, excluded) = (terms_of(&rules.named), terms_of(&rules.excluded));
    let given: Vec<[u32; 2]> =
        named.iter().chain(&excluded).filter_map(|terms| terms[..].try_into().ok()).collect();
    let mut pairs = given.clone();
    if rules.has_phrases {
        let apart: HashSet<u32> = named.into_iter().flatten().collect();
        // The dictionary has joined what belongs together in scripts without spaces.
        let may_join =
            |term: &u32| !apart.contains(term) && !vocabulary.name(*term).contains(is_unspaced);
        pairs.extend(
            common(passages, vocabulary.len()).into_iter().filter(|pair| pair.iter().all(may_join)),
        );
    }
    pairs.sort_unstable();
    pairs.dedup();
    let meaning = |pair: [u32; 2]| match !given.contains(&pair)
        && pair.iter().any(|&term| excluded.contains(&vec![term]))
    {
        true => (pair, Token::Skipped),
        false => (pair, Token::Term(vocabulary.add_phrase(pair))),
    };
    let phrases: HashMap<[u32; 2], Token> = pairs.into_iter().map(meaning).collect();
    for Passage { tokens, .. } in passages {
        for at in 1..tokens.len() {
            if let Some(&phrase) = pair(&tokens[at - 1..=at]).and_then(|pair| phrases.get(&pair)) {
                (tokens[at - 1], tokens[at]) = (phrase, Token::Skipped);
            }
        }
        let is_guest =
            |token: &&mut Token| token.term().is_some_and(|term| vocabulary.guests.contains(&term));
        tokens.iter_mut().filter(is_guest).for_each(|token| *token = Token::Skipped);
    }
}

fn pair(tokens: &[Token]) -> Option<[u32; 2]> {
    Some([tokens[0].term()?, tokens[1].term()?])
}

fn common(passages: &[Passage], terms: usize) -> Vec<[u32; 2]> {
    let (mut singles, mut pairs) = (vec![0.0; terms], HashMap::default());
    for passage in passages {
        passage.terms().for_each(|term| singles[term as usize] += 1.0);
        for pair in passage.tokens.windows(2).filter_map(pair) {
            *pairs.entry(pair).or_insert(0.0) += 1.0;
        }
    }
    let total: f64 = singles.iter().sum();
    let is_phrase = |&([first, second], both): &([u32; 2], f64)| {
        let (a, b): (f64, f64) = (singles[first as usize], singles[second as usize]);
        first != second
            && both >= MIN_COUNT.max(MIN_SHARE * a.min(b))
            && both * total > a * b
            && likelihood(both, a, b, total) > MIN_LIKELIHOOD
    };
    pairs.into_iter().filter(is_phrase).map(|(pair, _)| pair).collect()
}

fn likelihood(both: f64, a: f64, b: f64, total: f64) -> f64 {
    let cell = |observed: f64, row: f64, column: f64| {
        if observed > 0.0 { observed * (observed * total / (row * column)).ln() } else { 0.0 }
    };
    2.0 * (cell(both, a, b)
        + cell(a - both, a, total - b)
        + cell(b - both, total - a, b)
        + cell(total - a - b + both, total - a, total - b))
}

#[cfg(test)]
mod tests {
    use super::likelihood;

    #[test]
    fn the_likelihood_is_zero_by_chance_and_matches_a_worked_table() {
        assert!(likelihood(10.0, 100.0, 100.0, 1000.0).abs() < 1e-9);
        // Two words that always occur together and make up half of all: 2 · 100 · ln 2.
        assert!((likelihood(50.0, 50.0, 50.0, 100.0) - 200.0 * 2f64.ln()).abs() < 1e-9);
    }
}
