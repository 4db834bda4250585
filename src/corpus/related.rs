//! The distributional similarity of words.
//!
//! A word's vector holds its positive pointwise mutual information with each common word that
//! occurs near it in a sentence. Similarity is the cosine of two vectors. Groups are the
//! communities of greatest modularity that moving one word at a time finds.

use rayon::prelude::*;

use super::{Corpus, Token, plane};
use crate::geometry::{Xy, dot};

/// Words this many terms apart, or fewer, occur together.
const WINDOW: usize = 10;
/// How many of the commonest terms are dimensions.
const CONTEXTS: usize = 600;
const MAX_GROUPS: usize = 9;
const MAX_SWEEPS: usize = 30;

/// Of some words, in their order.
pub(crate) struct Relations {
    /// From 0 to 1, for each pair.
    pub similarity: Vec<Vec<f64>>,
}

impl Corpus {
    /// The `words` must be spelled as in the cloud.
    pub fn relations(&self, words: &[&str]) -> Relations {
        let mut counts = vec![0u64; self.vocabulary.len()];
        self.passages
            .iter()
            .flat_map(|passage| passage.terms())
            .for_each(|term| counts[term as usize] += 1);
        let mut common: Vec<usize> = (0..counts.len()).collect();
        common.sort_by_key(|&term| std::cmp::Reverse(counts[term]));
        common.truncate(CONTEXTS);
        let (mut row_of, mut column_of) = (vec![None; counts.len()], vec![None; counts.len()]);
        common.iter().enumerate().for_each(|(column, &term)| column_of[term] = Some(column));
        for (row, term) in words
            .iter()
            .enumerate()
            .filter_map(|(row, word)| Some((row, self.vocabulary.find(word)?)))
        {
            row_of[term as usize] = Some(row);
        }

        let mut together = vec![vec![0.0; common.len()]; words.len()];
        for passage in &self.passages {
            for sentence in passage.tokens.split(|token| *token == Token::Stop) {
                let terms: Vec<u32> = sentence.iter().filter_map(Token::term).collect();
                for (at, row) in terms
                    .iter()
                    .enumerate()
                    .filter_map(|(at, &term)| Some((at, row_of[term as usize]?)))
                {
                    // A word counts as its own context, so that two which occur together are alike.
                    let near = &terms[at.saturating_sub(WINDOW)..terms.len().min(at + WINDOW + 1)];
                    for column in near.iter().filter_map(|&term| column_of[term as usize]) {
                        together[row][column] += passage.weight;
                    }
                }
            }
        }
        let vectors = informative(&together);
        let cosines = |a: &Vec<f64>| vectors.iter().map(|b| dot(a, b).min(1.0)).collect();
        Relations { similarity: vectors.par_iter().map(cosines).collect() }
    }
}

/// Each row's positive pointwise mutual information, as a vector of length 1 or 0.
fn informative(counts: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let column_sum = |column: usize| counts.iter().map(|row| row[column]).sum();
    let columns: Vec<f64> = (0..counts.first().map_or(0, Vec::len)).map(column_sum).collect();
    let total: f64 = columns.iter().sum();
    let vector = |row: &Vec<f64>| {
        let sum: f64 = row.iter().sum();
        let information = |(&count, &column): (&f64, &f64)| {
            if count > 0.0 { (count * total / (sum * column)).ln().max(0.0) } else { 0.0 }
        };
        plane::normalized(row.iter().zip(&columns).map(information).collect())
    };
    counts.iter().map(vector).collect()
}

impl Relations {
    /// For each word, the first word of its group.
    pub fn groups(&self) -> Vec<usize> {
        let count = self.similarity.len();
        // Squaring keeps the many faint likenesses from outweighing the few strong ones.
        let link = |a: usize, b: usize| if a == b { 0.0 } else { self.similarity[a][b].powi(2) };
        let degrees: Vec<f64> = (0..count).map(|a| (0..count).map(|b| link(a, b)).sum()).collect();
        let total = degrees.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let gain = |a: usize, b: usize| link(a, b) - degrees[a] * degrees[b] / total;
        let best_group = |groups: &[usize], members: &[usize], leaves: bool| {
            let own = groups[members[0]];
            let mut gains = vec![None; count];
            for b in (0..count).filter(|b| !(members.contains(b) || leaves && groups[*b] == own)) {
                *gains[groups[b]].get_or_insert(0.0) +=
                    members.iter().map(|&a| gain(a, b)).sum::<f64>();
            }
            let open =
                gains.into_iter().enumerate().filter_map(|(group, gain)| Some((group, gain?)));
            open.max_by(|a, b| f64::total_cmp(&a.1, &b.1)).unwrap_or((own, 0.0))
        };

        let mut groups: Vec<usize> = (0..count).collect();
        for _ in 0..MAX_SWEEPS {
            let before = groups.clone();
            for word in 0..count {
                let (group, gain) = best_group(&groups, &[word], false);
                groups[word] = if gain > 0.0 { group } else { groups[word] };
            }
            if groups == before {
                break;
            }
        }
        // The smallest groups join others, where that gains or there are too many to colour.
        let members = |groups: &[usize], group: usize| -> Vec<usize> {
            (0..count).filter(|&word| groups[word] == group).collect()
        };
        let mut names: Vec<usize> = (0..count).filter(|group| groups.contains(group)).collect();
        names.sort_by_cached_key(|&group| members(&groups, group).len());
        let mut left = names.len();
        for name in names {
            let own = members(&groups, name);
            let (group, gain) = best_group(&groups, &own, true);
            if gain > 0.0 || left > MAX_GROUPS {
                own.into_iter().for_each(|word| groups[word] = group);
                left -= 1;
            }
        }
        groups
            .iter()
            .map(|group| groups.iter().position(|other| other == group).unwrap_or(0))
            .collect()
    }

    /// Positions whose distances follow dissimilarity.
    pub fn positions(&self) -> Vec<Xy> {
        plane::scaling(&self.similarity)
    }
}
