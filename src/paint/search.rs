//! Colouring a graph so that neighbours differ as much as the palette allows.
//!
//! There are usually more neighbours than colours, so this minimises a sum: over all contacts,
//! their weight times the likeness of their two colours. It anneals by Gibbs sampling, and a
//! small charge on each use spreads the palette evenly.

use rand::Rng;

use super::neighbours::Contacts;
use crate::color::Color;
use crate::random::Random;

/// The difference in Oklab from which two colours are plainly not the same.
const PLAINLY_DIFFERENT: f32 = 0.16;
const CHARGE_PER_USE: f32 = 0.01;
const PROHIBITIVE: f32 = 1e9;
const FIRST_TEMPERATURE: f32 = 0.6;
const LAST_TEMPERATURE: f32 = 0.005;
/// How many times one key is given a colour, in all.
const VISITS: usize = 12_000;
const MIN_SWEEPS: usize = 12;

/// For each key, the index of its colour.
pub(super) fn choose(contacts: &Contacts, colors: &[Color], random: &mut Random) -> Vec<usize> {
    let likeness = |a: Color, b: Color| (1.0 - a.difference(b) / PLAINLY_DIFFERENT).max(0.0);
    let row = |&a: &Color| colors.iter().map(|&b| likeness(a, b)).collect();
    let likeness: Vec<Vec<f32>> = colors.iter().map(row).collect();

    let mut chosen: Vec<usize> = (0..contacts.len()).map(|key| key % colors.len()).collect();
    if contacts.len() < 2 {
        return chosen;
    }
    let mut uses = vec![0.0; colors.len()];
    chosen.iter().for_each(|&color| uses[color] += 1.0);
    // With a colour for each key, no colour is used twice.
    let charge = if contacts.len() <= colors.len() { PROHIBITIVE } else { CHARGE_PER_USE };

    let sweeps = (VISITS / contacts.len()).max(MIN_SWEEPS);
    let mut costs = vec![0.0; colors.len()];
    for sweep in 1..=sweeps {
        let cooled = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(sweep as f32 / sweeps as f32);
        let temperature = FIRST_TEMPERATURE * cooled;
        for (key, neighbours) in contacts.iter().enumerate() {
            uses[chosen[key]] -= 1.0;
            for (color, cost) in costs.iter_mut().enumerate() {
                // Gumbel noise makes the cheapest colour a draw from the Boltzmann distribution.
                let noise = (-random.gen_range(f32::EPSILON..1.0).ln()).ln();
                *cost = charge * uses[color] + temperature * noise;
            }
            for &(other, weight) in neighbours {
                let likeness = &likeness[chosen[other]];
                costs.iter_mut().zip(likeness).for_each(|(cost, like)| *cost += weight * like);
            }
            let cheapest = (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
            chosen[key] = cheapest.unwrap_or(0);
            uses[chosen[key]] += 1.0;
        }
    }
    chosen
}

/// So many of the `colors`: the first, and then always the one that is least like any before it.
pub(super) fn most_different(colors: &[Color], count: usize) -> Vec<Color> {
    let (mut chosen, mut rest) = (colors[..1].to_vec(), colors[1..].to_vec());
    while chosen.len() < count {
        let gap = |index: usize| {
            chosen.iter().map(|color| color.difference(rest[index])).fold(f32::MAX, f32::min)
        };
        let Some(next) = (0..rest.len()).max_by(|&a, &b| gap(a).total_cmp(&gap(b))) else { break };
        chosen.push(rest.remove(next));
    }
    chosen
}
