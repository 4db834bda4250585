//! What the page is shown, as JSON. `page/session.js` has the same shapes as types.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::color::Palette;
use crate::draw::{Drawing, Format, page, svg};
use crate::edit::{Cloud, History};
use crate::geometry::Xy;
use crate::layout::{Layout, Word};
use crate::map::Locator;
use crate::metrics::Metrics;
use crate::place::Task;
use crate::place::local::EditableWord;
use crate::wording::figure;

/// Of one tag.
const MAX_DOTS: usize = 12_000;
/// The heaviest tags that are listed, beside any that have a word.
const MAX_TAGS: usize = 5000;

pub(super) struct View<'a> {
    task: Task<'a>,
    /// The map with no words.
    blank: Layout,
    locator: Option<Locator>,
    first_metrics: Metrics,
    tags: Vec<Value>,
}

impl<'a> View<'a> {
    pub fn new(task: Task<'a>, first: &Layout) -> Self {
        let drawn: HashSet<&str> = first.words.iter().map(|word| word.tag.as_str()).collect();
        let tags = task.tags.iter().enumerate();
        let tags = tags.filter(|(rank, tag)| *rank < MAX_TAGS || drawn.contains(tag.name));
        Self {
            task,
            blank: Layout { style: first.style, ..Layout::blank(task.map) },
            locator: first.locator(),
            first_metrics: Metrics::measure(first, task.points, task.map),
            tags: tags
                .map(|(_, tag)| json!({"tag": tag.name, "figure": figure(tag.weight)}))
                .collect(),
        }
    }

    pub fn page(&self) -> String {
        let scene = Drawing::new(&self.blank, self.task.fonts).scene();
        let map = scene.map(|scene| svg::element(&scene)).unwrap_or_default();
        include_str!("page/editor.html").replace("@@picture@@", &map)
    }

    /// What stays the same while the editor runs.
    pub fn setup(&self, edits: &Path, files: &[PathBuf]) -> Value {
        let (style, name) = (self.blank.style, |path: &Path| path.display().to_string());
        let suited = Palette::suited_to(style.land);
        let formats = Format::ALL
            .iter()
            .filter(|&&format| format != Format::GeoJson || self.locator.is_some());
        json!({
            "source": Path::new(&self.task.points.source).file_name().map(|name| name.to_string_lossy()),
            "edits": name(edits),
            "files": files.iter().map(|path| name(path)).collect::<Vec<_>>(),
            "formats": formats.map(|format| format.extension()).chain(["json"]).collect::<Vec<_>>(),
            "unit": self.task.points.unit(),
            "em": svg::EM,
            "ground": style.ground(),
            "isDark": style.land.is_dark(),
            "palette": self.task.settings.palette.as_ref().unwrap_or(&suited).colors(),
            "clusterColors": suited.colors(),
            "firstMetrics": self.first_metrics,
            "tags": self.tags,
        })
    }

    /// The words as they stand, with the outlines of the texts that are not `known`.
    pub fn cloud(&self, history: &History<'_>, known: &HashSet<String>) -> Value {
        let (cloud, layout) = (history.replay.cloud(), history.replay.layout());
        let word = |item: &EditableWord| {
            let EditableWord { id, word, is_pinned, priority, .. } = item;
            let standing = json!({
                "id": id,
                "tag": word.tag,
                "weight": word.weight,
                "figure": figure(word.weight),
                "offset": page::offset(word, self.locator.as_ref()),
                "trueSize": word.wanted_size,
                "isMinor": word.minor,
                "fullColor": word.key_color(),
                "center": word.cluster_center,
                "leader": word.leader().map(|ends| ends.map(|at| [at.x, at.y])),
                "isPinned": is_pinned,
                "isRaised": *priority > 0,
            });
            let fields =
                [pose(word), standing].into_iter().filter_map(|part| part.as_object().cloned());
            Value::Object(fields.flatten().collect())
        };
        let new: BTreeSet<&str> = cloud.texts().filter(|text| !known.contains(*text)).collect();
        let outline = |text: &str| {
            json!([text, self.task.fonts.set(text).map(|set| svg::outline_data(&set))])
        };
        let [undoable, redoable] = history.counts();
        json!({
            "words": cloud.items.iter().map(word).collect::<Vec<_>>(),
            "filler": cloud.filler.iter().map(pose).collect::<Vec<_>>(),
            "outlines": new.into_par_iter().map(outline).collect::<Vec<_>>(),
            "metrics": Metrics::measure(&layout, self.task.points, self.task.map),
            "warnings": history.replay.notices().map(ToString::to_string).collect::<Vec<_>>(),
            "undoable": undoable,
            "redoable": redoable,
        })
    }

    /// The points of each word of `tag`, and those of the tag that no word stands for.
    pub fn clusters(&self, cloud: &Cloud, tag: &str) -> Value {
        let found = self.task.tags.iter().find(|own| own.name == tag);
        let all = found.map_or(&[][..], |own| &own.points);
        let step = all.len().div_ceil(MAX_DOTS).max(1);
        let dots = |points: &mut dyn Iterator<Item = Xy>| {
            svg::dot_data(&points.step_by(step).collect::<Vec<_>>())
        };
        let own: Vec<&EditableWord> =
            cloud.items.iter().filter(|item| item.word.tag == tag).collect();
        let key = |at: Xy| [at.x.to_bits(), at.y.to_bits()];
        let claimed: HashSet<_> =
            own.iter().flat_map(|item| &item.cluster.points).map(|point| key(point.at)).collect();
        let cluster = |item: &&EditableWord| json!({"id": item.id, "dots": dots(&mut item.cluster.points.iter().map(|point| point.at))});
        json!({
            "count": all.len().div_ceil(step),
            "clusters": own.iter().map(cluster).collect::<Vec<_>>(),
            "unclaimed": dots(&mut all.iter().map(|point| point.at).filter(|&at| !claimed.contains(&key(at)))),
        })
    }
}

fn pose(word: &Word) -> Value {
    let Word { text, x, y, width, height, angle, font_size, color, .. } = word;
    json!({"text": text, "x": x, "y": y, "width": width, "height": height, "angle": angle, "size": font_size, "color": color})
}
