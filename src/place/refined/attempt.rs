//! One whole arrangement of the planned words.

use super::anneal::Annealer;
use super::family::Family;
use super::seat::Seating;
use super::settle::Settler;
use crate::place::Brief;
use crate::place::board::{Form, Land, Piece};
use crate::place::scale::Scale;

/// How often the scale is lowered so that the heaviest words keep their size.
const MOST_RETRIES: usize = 6;
/// Added to the mean distance, as a share of the diagonal, so that its logarithm stays finite.
const LEAST_DISTANCE: f32 = 0.005;
/// A percent of size error is as bad as this many percent more blank land or distance.
const SIZE_ERROR_PRICE: f32 = 3.0;

pub(super) struct Attempt<'a> {
    pub seating: Seating<'a>,
    pub scale: Scale,
    /// By the words' numbers; none for a word that fits nowhere.
    pub pieces: Vec<Option<Piece<'a>>>,
}

impl<'a> Attempt<'a> {
    /// Attempts with different `numbers` come out differently.
    pub fn new(
        brief: Brief<'_>,
        land: &'a Land,
        families: &'a [Family],
        wardrobes: &'a [Vec<Form>],
        mut scale: Scale,
        number: u64,
    ) -> Self {
        let mut seating = Seating::new(brief, families, wardrobes, &scale);
        let mut annealer = Annealer::new(brief, land, seating.seats.len(), number);
        annealer.anneal(&mut seating, &mut scale);
        let mut settler = Settler::settle(brief, land, &seating, &scale);
        for _ in 0..MOST_RETRIES {
            if !settler.has_crippled(&seating) {
                break;
            }
            annealer.ease_off(&mut seating, &mut scale);
            settler = Settler::settle(brief, land, &seating, &scale);
        }
        for (number, pose) in seating.poses.iter_mut().enumerate() {
            pose.piece = settler.board.get(number).unwrap_or(pose.piece);
        }
        seating.allot(brief, &scale);
        settler.keep_rank(&seating);
        let pieces = (0..seating.seats.len()).map(|number| settler.board.get(number)).collect();
        Self { seating, scale, pieces }
    }

    /// Lower is better: words lost, then blank land, distance and size error in proportion.
    pub fn badness(&self, brief: Brief<'_>) -> f32 {
        let placed = || {
            self.seating
                .seats
                .iter()
                .zip(&self.pieces)
                .filter_map(|(seat, piece)| Some((seat, piece.as_ref()?)))
        };
        let covered: f32 = placed().map(|(seat, piece)| seat.em_area * piece.size.powi(2)).sum();
        let blank = (1.0 - covered / brief.map.mask.area() as f32).max(0.05);
        let distance: f32 = placed().map(|(seat, piece)| seat.pull.distances(piece).mean).sum();
        let distance = distance / brief.map.mask.bounds().diagonal() as f32 + LEAST_DISTANCE;
        let lost = self.pieces.len() - placed().count();
        lost as f32
            + blank.ln()
            + distance.ln() / 2.0
            + SIZE_ERROR_PRICE * self.seating.size_error()
    }
}
