//! Bisecting k-means: a tag's points as a binary tree, any cut through which is a clustering.
//!
//! A node is cut across its principal axis, and the halves are improved by Lloyd's algorithm with
//! k = 2. The tree does not depend on the size of words, so it is built once for all the scales
//! that are tried. Costs points × depth.

use std::ops::Range;

use super::{Axis, mean, medoid, partition};
use crate::geometry::{Xy, sin_cos};
use crate::input::Point;

/// Further steps move next to no points.
const LLOYD_STEPS: usize = 4;

pub(crate) struct Tree {
    /// Ordered so that the points of each node stand together.
    pub points: Vec<Point>,
    /// The root is the first.
    nodes: Vec<Node>,
}

/// A cluster of at least one point.
pub(crate) struct Node {
    /// Positions in the tree's points.
    pub range: Range<usize>,
    pub weight: f64,
    pub center: Xy,
    /// The point that is nearest to the centre.
    pub medoid: Xy,
    /// The mean distance of the points from the centre.
    pub spread: f64,
    pub axis: Axis,
    /// The heavier first.
    children: Option<[usize; 2]>,
}

impl Tree {
    /// A node whose spread is at most `grain` is a leaf. There must be a point.
    pub fn new(points: Vec<Point>, grain: f64) -> Self {
        let root = Node::new(&points, 0..points.len());
        let mut tree = Self { points, nodes: vec![root] };
        let mut next = 0;
        while let Some(node) = tree.nodes.get(next) {
            let Range { start, end } = node.range;
            let cut = match node.spread > grain {
                true => start + bisect(&mut tree.points[start..end], node),
                false => start,
            };
            if start < cut && cut < end {
                let mut halves = [start..cut, cut..end].map(|half| Node::new(&tree.points, half));
                halves.sort_by(|a, b| b.weight.total_cmp(&a.weight));
                tree.nodes[next].children = Some([tree.nodes.len(), tree.nodes.len() + 1]);
                tree.nodes.extend(halves);
            }
            next += 1;
        }
        tree
    }

    pub fn root(&self) -> &Node {
        &self.nodes[0]
    }

    /// The heavier first.
    pub fn children(&self, node: &Node) -> Option<[&Node; 2]> {
        Some(node.children?.map(|child| &self.nodes[child]))
    }

    /// The highest nodes whose spread is at most `spread`, or that are leaves.
    pub fn cut(&self, spread: f64) -> Vec<&Node> {
        let (mut open, mut cut) = (vec![self.root()], Vec::new());
        while let Some(node) = open.pop() {
            match self.children(node).filter(|_| node.spread > spread) {
                Some(children) => open.extend(children),
                None => cut.push(node),
            }
        }
        cut
    }
}

impl Node {
    /// Of a `range` of the points, with no children.
    pub fn new(points: &[Point], range: Range<usize>) -> Self {
        let points = &points[range.clone()];
        let (center, weight) = mean(points);
        let distances = points.iter().map(|point| point.weight * point.at.distance(center));
        Self {
            range,
            weight,
            center,
            medoid: medoid(points, center),
            spread: distances.sum::<f64>() / weight,
            axis: Axis::of(points, center),
            children: None,
        }
    }
}

/// Moves one of two clusters to the front of the node's `points`, and counts it.
fn bisect(points: &mut [Point], node: &Node) -> usize {
    let (sin, cos) = sin_cos(node.axis.degrees);
    let (mut middle, mut normal, mut count) = (node.center, Xy::new(cos, -sin), 0);
    for _ in 0..LLOYD_STEPS {
        let before = count;
        count = partition(points, |at| {
            (at.x - middle.x) * normal.x + (at.y - middle.y) * normal.y <= 0.0
        });
        if count == before || count == 0 || count == points.len() {
            break;
        }
        let (first, second) = (mean(&points[..count]).0, mean(&points[count..]).0);
        (middle, normal) = ((first + second) * 0.5, second - first);
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cluster::tests::{patch, point};

    #[test]
    fn a_cut_finds_the_towns_and_each_point_is_in_one_node() {
        let towns = [patch(0.0, 0.0, 8, 8), patch(300.0, 0.0, 4, 4), patch(700.0, 90.0, 2, 2)];
        let tree = Tree::new(towns.concat(), 1.0);
        let mut weights: Vec<f64> = tree.cut(20.0).iter().map(|node| node.weight).collect();
        weights.sort_by(f64::total_cmp);
        assert_eq!(weights, [4.0, 16.0, 64.0]);
        assert_eq!(tree.cut(0.0).iter().map(|node| node.range.len()).sum::<usize>(), 84);
    }

    #[test]
    fn the_medoid_is_a_point_even_where_the_centre_is_not() {
        let tree = Tree::new(vec![point(0.0, 0.0, 3.0), point(8.0, 0.0, 1.0)], 100.0);
        assert_eq!((tree.root().center.x, tree.root().medoid.x), (2.0, 0.0));
        assert!(tree.children(tree.root()).is_none());
    }
}
