//! Each tag's clusters on a map of its own, with no words.

use super::sheet::{Panel, sheet};
use crate::cluster::Cluster;
use crate::color::Palette;
use crate::draw::cloud;
use crate::draw::overlay::{add_center, dot_radius};
use crate::draw::scene::{Scene, Shape};
use crate::layout::Layout;
use crate::text::Fonts;
use crate::wording::{counted, figure};

/// In one panel.
const MAX_DOTS: usize = 6000;

/// A panel for each of `tags` on the map of `base`.
pub(crate) fn clusters(base: &Layout, tags: &[(String, Vec<Cluster>)], fonts: &Fonts) -> Scene {
    let map = cloud::map(base);
    let colors = Palette::suited_to(base.style.land).colors();
    // Panels are drawn smaller the more there are, so their marks start larger.
    let unit = base.style.coast_width * (tags.len() as f64).sqrt().clamp(1.3, 2.4);
    let panel = |(tag, clusters): &(String, Vec<Cluster>)| {
        let mut picture = map.clone();
        let count: usize = clusters.iter().map(|cluster| cluster.points.len()).sum();
        let radius = dot_radius(count) * unit;
        for (cluster, color) in clusters.iter().zip(colors.iter().cycle()) {
            let dots = cluster.points.iter().step_by(count.div_ceil(MAX_DOTS));
            let dots = dots.map(|point| point.at).filter(|&at| base.canvas.bounds().contains(at));
            picture.add("points", *color, Shape::dots(dots, radius));
        }
        for cluster in clusters {
            add_center(&mut picture, cluster.center, cluster.axis().reach(), unit);
        }
        let weight = figure(clusters.iter().map(|cluster| cluster.weight).sum());
        let note = format!("weight {weight} in {}", counted(clusters.len(), "cluster"));
        Panel { picture: Some(picture), heading: tag.clone(), note }
    };
    Scene { title: "Clusters".into(), ..sheet(tags.iter().map(panel).collect(), 1, fonts) }
}
