//! As much of TopoJSON as building the data needs.

use serde_json::{Value, json};

use crate::items;

type Position = [f64; 2];

/// A topology with one of its objects.
pub fn only(mut topology: Value, object: &str) -> Value {
    topology["objects"] = json!({ object: topology["objects"][object] });
    topology
}

/// The same, with the arcs of the other objects left empty.
pub fn only_with_its_arcs(topology: Value, object: &str) -> Value {
    let mut topology = only(topology, object);
    let used: Vec<usize> = geometries(&topology).iter().flat_map(arcs_of).collect();
    let arcs = topology["arcs"].as_array_mut().into_iter().flatten().enumerate();
    arcs.filter(|(index, _)| !used.contains(index)).for_each(|(_, arc)| *arc = json!([]));
    topology
}

fn arcs_of(geometry: &Value) -> Vec<usize> {
    let (mut arcs, mut pending) = (Vec::new(), vec![&geometry["arcs"]]);
    while let Some(value) = pending.pop() {
        pending.extend(items(value));
        arcs.extend(value.as_i64().map(|index| index.max(!index) as usize));
    }
    arcs
}

pub fn geometries(topology: &Value) -> &[Value] {
    let first = topology["objects"].as_object().and_then(|objects| objects.values().next());
    first.map_or(&[], |object| items(&object["geometries"]))
}

/// The edges of one geometry's rings, in degrees.
pub struct Shape(Vec<[Position; 2]>);

pub fn shapes(topology: &Value) -> Vec<Shape> {
    let pair = |value: &Value| [0, 1].map(|axis| value[axis].as_f64().unwrap_or_default());
    let (scale, origin) =
        (pair(&topology["transform"]["scale"]), pair(&topology["transform"]["translate"]));
    let line = |arc: &Value| -> Vec<Position> {
        let step = |sum: &mut Position, delta: &Value| {
            *sum = [0, 1].map(|axis| sum[axis] + pair(delta)[axis]);
            Some([0, 1].map(|axis| origin[axis] + scale[axis] * sum[axis]))
        };
        items(arc).iter().scan([0.0; 2], step).collect()
    };
    let lines: Vec<_> = items(&topology["arcs"]).iter().map(line).collect();
    let shape = |geometry: &Value| {
        let pairs = arcs_of(geometry).into_iter().flat_map(|arc| lines[arc].windows(2));
        let mut edges: Vec<_> = pairs.map(|ends| [ends[0], ends[1]]).collect();
        // An edge across the 180th meridian would run right round the world.
        edges.retain(|[a, b]: &[Position; 2]| (a[0] - b[0]).abs() < 180.0);
        Shape(edges)
    };
    geometries(topology).iter().map(shape).collect()
}

impl Shape {
    /// By the even-odd rule, with a ray to the north.
    fn contains(&self, [x, y]: Position) -> bool {
        let crosses = |[a, b]: &&[Position; 2]| {
            (a[0] < x) != (b[0] < x) && y < a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1])
        };
        self.0.iter().filter(crosses).count() % 2 == 1
    }

    /// In degrees, from end to end.
    pub fn span(&self) -> f64 {
        let side = |axis: usize| {
            let all = self.0.iter().map(|edge| edge[0][axis]);
            all.clone().fold(f64::MIN, f64::max) - all.fold(f64::MAX, f64::min)
        };
        side(0).hypot(side(1))
    }
}

/// The index of the shape that holds a position, or else of the nearest.
pub fn holder(shapes: &[Shape], at: Position) -> usize {
    let distance = |index: usize| {
        shapes[index]
            .0
            .iter()
            .map(|[a, _]| (a[0] - at[0]).hypot(a[1] - at[1]))
            .fold(f64::MAX, f64::min)
    };
    let nearest = || {
        (0..shapes.len())
            .map(|index| (distance(index), index))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|pair| pair.1)
    };
    shapes.iter().position(|shape| shape.contains(at)).or_else(nearest).unwrap_or_default()
}
