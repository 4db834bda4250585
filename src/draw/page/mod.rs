//! One self-contained web page: the SVG, each word's figures, a sample of the points, finer words, and a script.

mod contours;
mod levels;

use std::collections::HashSet;

use serde_json::{Value, json};

use super::format::svg::{self, escaped};
use super::{Drawing, Scene, overlay};
use crate::input::Tag;
use crate::layout::Word;
use crate::map::Locator;
use crate::wording::{distance, figure};

const MAX_DOTS: usize = 80_000;
const TEMPLATE: &str = include_str!("page.html");
pub(crate) const BASE_STYLE: &str = include_str!("base.css");
pub(crate) const VIEWPORT: &str = include_str!("viewport.js");
pub(crate) const DOM: &str = include_str!("dom.js");

pub(super) fn write(drawing: &Drawing<'_>, scene: &Scene) -> String {
    let style = &scene.style;
    let scripts = [DOM, VIEWPORT, include_str!("detail.js"), include_str!("page.js")];
    let script: Vec<&str> = scripts.iter().flat_map(|script| script.lines()).collect();
    let script: Vec<&str> =
        script.into_iter().filter(|line| !line.starts_with("import ")).collect();
    let part = |name: &str| match name {
        "title" => escaped(&scene.title),
        "scheme" => if style.land.is_dark() { "dark" } else { "light" }.to_owned(),
        "style" => format!(
            "<style>\n:root {{ --ground: {}; }}\n{BASE_STYLE}{}</style>",
            style.ground(),
            include_str!("page.css")
        ),
        "picture" => svg::element(scene),
        // Without `<`, no text can end the script element or open a comment in it.
        "data" => data(drawing, scene).to_string().replace('<', "\\u003c"),
        "script" => script.join("\n"),
        other => unreachable!("the template has no part called {other}"),
    };
    // In one pass, so that a tag which looks like a placeholder stays as it is.
    let pieces = TEMPLATE.split("@@").enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.to_owned() } else { part(piece) })
        .collect()
}

fn data(drawing @ Drawing { layout, points, .. }: &Drawing<'_>, scene: &Scene) -> Value {
    let locator = layout.locator();
    let real = || layout.words.iter().enumerate().filter(|(_, word)| !word.filler);
    let word = |(index, word): (usize, &Word)| {
        json!({
            "index": index,
            "tag": word.tag,
            "weight": word.weight,
            "figure": figure(word.weight),
            "offset": offset(word, locator.as_ref()),
            "color": word.color,
            "minor": word.minor,
            "at": [word.x, word.y],
            "size": [word.width, word.height],
            "center": word.cluster_center,
        })
    };
    let drawn: HashSet<&str> = real().map(|(_, word)| word.tag.as_str()).collect();
    let all = points.iter().flat_map(|points| &points.tags);
    let tags: Vec<&Tag> = all.filter(|tag| drawn.contains(tag.name.as_str())).collect();
    let dots = overlay::dots(tags.iter().copied(), layout, MAX_DOTS);
    let dots = tags.iter().zip(dots).map(|(tag, dots)| json!([tag.name, svg::dot_data(&dots)]));
    json!({
        "origin": [scene.origin.x, scene.origin.y],
        // Where size shows a lead, the scale's unit is not that of weights.
        "unit": layout.scale.as_ref().filter(|_| real().all(|(_, word)| word.lead.is_none())).map_or("weight", |scale| &scale.unit),
        "words": real().map(word).collect::<Vec<_>>(),
        "dots": dots.collect::<Vec<_>>(),
        "detail": levels::data(drawing),
    })
}

/// How far a word is from the centre of its points, in words.
pub(crate) fn offset(word: &Word, locator: Option<&Locator>) -> Option<String> {
    if let Some(lead) = word.lead {
        return Some(format!("Leads the next tag here by {lead:.0}%"));
    }
    if let Some(region) = &word.region {
        return Some(format!("In {region}"));
    }
    if let Some([first, last]) = &word.during {
        let group = word.group.as_ref().map_or(String::new(), |group| format!("{group}: "));
        return Some(
            group + &if first == last { first.clone() } else { format!("{first} to {last}") },
        );
    }
    let pixels = word.offset()?;
    let length = match locator.and_then(|locator| locator.metres_per_pixel(word.center())) {
        _ if pixels < 0.5 => return Some("On the centre of its points".to_owned()),
        Some(metres) => distance(pixels * metres),
        None => format!("{pixels:.0} px"),
    };
    Some(format!("{length} from the centre of its points"))
}
