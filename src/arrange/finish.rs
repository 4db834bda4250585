//! From what a method has placed to layouts: ordered, filled, reviewed and painted.

use super::{Arranged, Arranger, alike, omissions, ramp, review};
use crate::cluster::Cluster;
use crate::error::Result;
use crate::geometry::Xy;
use crate::layout::{Dropped, Layout, SizeNote, SizeScale, Word, listed, rounded};
use crate::notice::{Kind, Notice};
use crate::option_name::UsedOptions;
use crate::paint::paint;
use crate::place::{Placement, Sizing, Task, fill};
use crate::settings::SizeBy;

impl Arranger<'_> {
    pub fn finish(&self, placement: Placement, used: UsedOptions) -> Result<Arranged> {
        let sizing = placement.sizing;
        let mut arranged = self.assemble(placement);
        arranged.layout.dropped.splice(..0, self.dropped.clone());
        arranged.layout.notices =
            self.complete(std::slice::from_mut(&mut arranged.layout), sizing, used, &[])?;
        Ok(arranged)
    }

    /// A layout for each part, all in the same colours, and the notices of all.
    pub fn finish_frames(
        &self,
        placements: Vec<Placement>,
        used: UsedOptions,
    ) -> Result<(Vec<Layout>, Vec<Notice>)> {
        let sizing = placements.first().map(|placement| placement.sizing).unwrap_or_default();
        let mut layouts: Vec<Layout> =
            placements.into_iter().map(|placement| self.assemble(placement).layout).collect();
        let notices = self.complete(&mut layouts, sizing, used, &self.dropped)?;
        for (part, layout) in layouts.iter_mut().enumerate() {
            layout.dropped.splice(..0, self.dropped_in(part));
        }
        Ok((layouts, notices))
    }

    fn assemble(
        &self,
        Placement { mut words, dropped, annotations, borders, outline, no_data, notices, .. }: Placement,
    ) -> Arranged {
        words.sort_by(|a, b| b.0.font_size.total_cmp(&a.0.font_size));
        let (mut words, clusters): (Vec<Word>, Vec<Cluster>) = words.into_iter().unzip();
        if let Some(given) = self.settings.fill.as_ref().filter(|_| !words.is_empty()) {
            self.progress.stage("fill");
            words.extend(fill(self.task(), &words, given));
        }
        let font = Some(self.fonts.name());
        let periods = if self.settings.has_trends { self.points.parts.clone() } else { Vec::new() };
        let lines = |lines: Vec<Vec<Xy>>| lines.into_iter().map(listed).collect();
        let (no_data, notices) = (lines(no_data), notices.into_iter().map(Notice::from).collect());
        let mut layout = Layout {
            words,
            dropped,
            annotations,
            periods,
            font,
            no_data,
            notices,
            ..Layout::blank(self.map)
        };
        layout.borders = borders.map_or(layout.borders, lines);
        layout.outline = outline.map_or(layout.outline, lines);
        Arranged { layout, clusters }
    }

    /// Gives `layouts` their scale and colours, and says what the user should hear of them.
    fn complete(
        &self,
        layouts: &mut [Layout],
        sizing: Sizing,
        used: UsedOptions,
        also_dropped: &[Dropped],
    ) -> Result<Vec<Notice>> {
        self.progress.stage("color");
        // Of a series, the first frame's that has any, or they would be many.
        let of_method = layouts
            .iter_mut()
            .map(|layout| std::mem::take(&mut layout.notices))
            .fold(Vec::new(), |first, own| if first.is_empty() { own } else { first });
        let words: Vec<&Word> = layouts.iter().flat_map(|layout| &layout.words).collect();
        let dropped =
            || also_dropped.iter().chain(layouts.iter().flat_map(|layout| &layout.dropped));
        if words.is_empty() {
            return Err(review::nothing_to_draw(self.points, dropped()));
        }
        let mut notices = Vec::from_iter(used.warning(self.settings.given()));
        notices.extend(self.notices.iter().cloned());
        notices.extend(of_method);
        notices.extend(review::missing_glyphs(self.task(), &words));
        let is_map = sizing.is_scaled() && !self.points.is_placeless;
        if let Sizing::Flattened(power) = sizing {
            notices.push(Kind::Flattened(power).into());
        }
        if is_map && layouts.len() == 1 && alike::are_leading_tags_everywhere(self.points, self.map)
        {
            notices.push(Kind::SpreadAlike.into());
        }
        let is_summed =
            |word: &Dropped| !self.points.is_placeless && omissions::cover(sizing, word);
        let all_dropped: Vec<_> = dropped().collect();
        notices.extend(omissions::notices(self.task(), &words, &all_dropped, is_summed));
        notices.extend(review::left_out(
            dropped().filter(|word| !is_summed(word)),
            &words,
            self.points.is_placeless || layouts.len() > 1,
        ));
        if sizing.is_scaled() {
            notices.extend(review::off_scale(&words));
        }
        if is_map || sizing == Sizing::Classic {
            notices.extend(review::cost_in_position(self.task(), layouts));
        }
        let scale = size_scale(self.task(), &words, sizing);
        let notes = [
            (SizeNote::Distinctive, self.points.is_distinctive),
            (SizeNote::ByRegion, sizing == Sizing::ByRegion),
            (SizeNote::Fitted, sizing == Sizing::Fitted),
        ];
        let notes: Vec<SizeNote> =
            notes.into_iter().filter_map(|(note, holds)| holds.then_some(note)).collect();
        layouts
            .iter_mut()
            .for_each(|layout| (layout.scale, layout.size_notes) = (scale.clone(), notes.clone()));
        ramp::apply(self.task(), layouts);
        paint(layouts, &self.settings);
        notices.extend(review::unknown_colors(self.settings.palette.as_ref(), self.points));
        Ok(notices)
    }
}

fn size_scale(task: Task<'_>, words: &[&Word], sizing: Sizing) -> Option<SizeScale> {
    let (by, power) = match sizing {
        Sizing::Weight => (task.settings.size_by, task.settings.size_power),
        Sizing::Flattened(power) => (task.settings.size_by, power),
        Sizing::Classic => (SizeBy::Font, 1.0),
        Sizing::Lead { percent, size } => {
            let (size, unit) = (rounded(size), "% lead over the next tag".to_owned());
            return Some(SizeScale {
                by: SizeBy::Font,
                power: 1.0,
                weight: percent.max(0.001),
                size,
                unit,
            });
        }
        Sizing::ByRegion | Sizing::Fitted | Sizing::Uniform => return None,
    };
    let heaviest = words.iter().max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    let ems = match by {
        SizeBy::Font => 1.0,
        SizeBy::Area => {
            task.fonts.set_tag(&heaviest.tag).map(|set| set.size.x * set.size.y)?.sqrt()
        }
    };
    let (size, unit) = (rounded(heaviest.wanted_size? * ems), task.points.unit().to_owned());
    Some(SizeScale { by, power, weight: heaviest.weight, size, unit })
}
