//! The callouts that stand, in a grid that finds those near a label or a leader.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use super::Callout;
use super::terms::CLEARANCE;
use crate::geometry::{Rect, Xy};

/// In ems: about half a label's length.
const MIN_CELL: f64 = 3.0;
/// On a canvas that is nearly empty, cells grow so that there are no more than this for each label.
const CELLS_PER_LABEL: f64 = 32.0;

pub(super) struct Grid {
    callouts: Vec<Option<Callout>>,
    side: f64,
    size: [usize; 2],
    cells: Vec<Vec<u32>>,
    /// For each callout the last search that met it, so that none is met twice.
    met: RefCell<Vec<u64>>,
    searches: Cell<u64>,
}

impl Grid {
    pub fn new(canvas: Rect, callouts: &[Callout]) -> Self {
        let side = (canvas.area().abs() / CELLS_PER_LABEL / callouts.len().max(1) as f64)
            .sqrt()
            .max(MIN_CELL);
        let size = [canvas.max.x, canvas.max.y].map(|length| (length / side) as usize + 1);
        let mut grid = Self {
            callouts: vec![None; callouts.len()],
            side,
            size,
            cells: vec![Vec::new(); size[0] * size[1]],
            met: vec![0; callouts.len()].into(),
            searches: 0.into(),
        };
        callouts.iter().enumerate().for_each(|(index, &callout)| grid.set(index, Some(callout)));
        grid
    }

    pub fn all(&self) -> &[Option<Callout>] {
        &self.callouts
    }

    pub fn set(&mut self, index: usize, callout: Option<Callout>) {
        let mut cells = std::mem::take(&mut self.cells);
        if let Some(old) = std::mem::replace(&mut self.callouts[index], callout) {
            self.cells_of(&old)
                .for_each(|cell| cells[cell].retain(|&other| other as usize != index));
        }
        for cell in callout.iter().flat_map(|new| self.cells_of(new)) {
            if cells[cell].last() != Some(&(index as u32)) {
                cells[cell].push(index as u32);
            }
        }
        self.cells = cells;
    }

    /// Calls `take` with all but `index` that `callout` may touch, those at its label first.
    pub fn near(
        &self,
        callout: &Callout,
        index: usize,
        take: impl FnMut(usize, &Callout) -> ControlFlow<()>,
    ) {
        self.search(self.cells_of(callout), index, take);
    }

    /// All but `index` that may reach into `region`.
    pub fn within(&self, region: Rect, index: usize) -> Vec<usize> {
        let mut found = Vec::new();
        self.search(self.cells_in(region), index, |other, _| {
            found.push(other);
            ControlFlow::Continue(())
        });
        found
    }

    fn search(
        &self,
        mut cells: impl Iterator<Item = usize>,
        index: usize,
        mut take: impl FnMut(usize, &Callout) -> ControlFlow<()>,
    ) {
        let (mut met, search) = (self.met.borrow_mut(), self.searches.get() + 1);
        self.searches.set(search);
        met[index] = search;
        _ = cells.try_for_each(|cell| {
            self.cells[cell].iter().map(|&other| other as usize).try_for_each(|other| {
                match &self.callouts[other] {
                    Some(callout) if std::mem::replace(&mut met[other], search) != search => {
                        take(other, callout)
                    }
                    _ => ControlFlow::Continue(()),
                }
            })
        });
    }

    /// The cells of its label, and of each stretch of its leader. Some come twice.
    fn cells_of<'a>(&'a self, callout: &Callout) -> impl Iterator<Item = usize> + use<'a> {
        let (corner, leader) = (callout.corner, callout.marker - callout.corner);
        let count = (leader.x.abs().min(leader.y.abs()) / self.side) as u32 + 1;
        let stretches = (0..count).map(move |stretch| {
            let [from, to] = [stretch, stretch + 1]
                .map(|end| corner + leader * (f64::from(end) / f64::from(count)));
            Rect { min: from, max: from }.union(Rect { min: to, max: to })
        });
        [callout.label().grown(CLEARANCE)]
            .into_iter()
            .chain(stretches)
            .flat_map(|region| self.cells_in(region))
    }

    fn cells_in(&self, region: Rect) -> impl Iterator<Item = usize> + use<> {
        let [columns, rows] = self.size;
        let cell = |at: Xy| {
            [
                ((at.x / self.side) as usize).min(columns - 1),
                ((at.y / self.side) as usize).min(rows - 1),
            ]
        };
        let ([left, top], [right, bottom]) = (cell(region.min), cell(region.max));
        (top..bottom + 1).flat_map(move |row| row * columns + left..row * columns + right + 1)
    }
}
