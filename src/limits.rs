//! Limits, far above real use, that keep a damaged or hostile file from taking all time or memory.

/// In a mask or a picture.
pub(crate) const MAX_PIXELS: u64 = 1 << 28;
/// In bytes; it bounds each field too.
pub(crate) const MAX_ROW: usize = 4 << 20;
/// As in Excel.
pub(crate) const MAX_COLUMNS: usize = 16_384;
/// Distinct tags, regions or groups.
pub(crate) const MAX_NAMES: usize = 1_000_000;
/// In JSON, where serde_json enforces it, and in XML.
pub(crate) const MAX_NESTING: usize = 128;
/// In characters: a long paragraph, which no picture could show as a word.
pub(crate) const MAX_TAG: usize = 1000;
/// In unpacked bytes, for what is read whole: archives, XML, workbooks and maps.
pub(crate) const MAX_DOCUMENT: u64 = 1 << 30;
/// A stream may be of any length, but beyond this many bytes…
pub(crate) const UNCHECKED_EXPANSION: u64 = 64 << 20;
/// …it may be only this many times its packed size. Real tables stay below 50.
pub(crate) const MAX_EXPANSION: u64 = 600;
/// In a vector map, once shared borders are written out.
pub(crate) const MAX_VERTICES: usize = 50_000_000;
/// With these, sums and squares stay finite.
pub(crate) const MAX_COORDINATE: f64 = 1e12;
pub(crate) const MAX_WEIGHT: f64 = 1e100;
