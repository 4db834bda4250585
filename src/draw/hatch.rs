//! Diagonal lines that fill an area, the cartographer's sign for no data.

use crate::geometry::Xy;

/// In widths of the coast's line, measured along a row.
pub(super) const SPACING: f64 = 8.0;
pub(super) const WIDTH: f64 = 0.7;
/// A layout file could ask for any number.
const MAX_LINES: f64 = 5000.0;

/// The stretches of the lines x + y = k × `spacing` that the `rings` enclose by the even-odd rule.
pub(super) fn lines(rings: &[Vec<[f64; 2]>], spacing: f64) -> Vec<[Xy; 2]> {
    let reach = rings.iter().flatten().map(|[x, y]| (x + y).abs()).fold(1.0, f64::max);
    let spacing = spacing.max(reach / MAX_LINES);
    let mut crossings: Vec<(i64, f64)> = Vec::new();
    for (from, to) in rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))) {
        let [a, b] = [from, to].map(|[x, y]| (x + y) / spacing);
        for line in a.min(b).ceil() as i64..a.max(b).ceil() as i64 {
            crossings.push((line, from[0] + (line as f64 - a) / (b - a) * (to[0] - from[0])));
        }
    }
    crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    crossings
        .as_chunks()
        .0
        .iter()
        .map(|ends| ends.map(|(line, x)| Xy::new(x, line as f64 * spacing - x)))
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn lines_fill_a_square_and_spare_its_hole() {
        let square = |from: f64, to: f64| vec![[from, from], [to, from], [to, to], [from, to]];
        let lines = super::lines(&[square(0.5, 100.5), square(20.5, 70.5)], 2.0);
        let area: f64 = lines.iter().map(|[from, to]| 2.0 * (to.x - from.x)).sum();
        assert!((area - 7500.0).abs() < 20.0, "{area}");
    }
}
