//! The numbers that the default method is tuned by, each with its reason.
//!
//! The values were chosen together, by looking at maps of seventeen data sets, from a city's
//! complaints to the world's volcanoes. Constants that follow from something else, or only bound
//! the time of a run, stand beside the code that uses them.

/// Lengths are in tolerances, unless they are said to be in ems of the word or in minimum sizes.
pub(super) struct Parameters {
    /// The half-width and half-height of the neighbourhood that one word stands for. Its corners are
    /// then about a tolerance from a leader's box. It is wider than high, as text is.
    pub reach: [f32; 2],
    /// Within a hard coast, the reach is this many times as far. No word may overhang there, so
    /// weight near the coast has to be shown inland, and fewer and larger words draw the shape better.
    pub hard_coast_reach: f32,
    /// A claim that finds no room returns with this share of its weight. Its font is then 9%
    /// smaller, which is enough to open new gaps.
    pub retry_share: f32,
    /// The share of a word's box that may lie beyond its tag's points before the word is split: about
    /// one letter of a short word.
    pub max_overreach: f32,
    /// A longer line is wrapped if it can be, since a reader cannot tell which part of it is the place.
    pub max_length: f32,

    /// In ems: how far a word may move to find room, at the default limit. Further off, even a word that is within the limit
    /// of displacement has too many others between it and its points.
    pub max_move: f32,
    /// In ems: the same for a word that overhangs the coast, which must still seem to belong to it.
    pub max_move_at_sea: f32,
    /// In ems: words and the coast within this distance are in contact with a word.
    pub contact_width: f32,
    /// In ems: the least gap between two words of one tag, so that they do not look stacked.
    pub repeat_gap: f32,
    /// Contact counts in full where words ask for this share of the room, since loosely set words fill
    /// no more. Below that it falls quickly, or words would clump and leave data blank.
    pub crowded: f32,
    pub cost: PositionCosts,

    /// In minimum sizes: a word is small up to this size. Only small words turn merely to fit a gap.
    pub small: f32,
    /// Larger words turn only while fewer than this share of all words are turned, since a turned
    /// leader is slow to read.
    pub max_large_turned: f32,
    /// This many words lead the picture. Only they may overhang the coast because the land is full,
    /// so the tail does not blur it.
    pub leading_words: usize,
    /// In minimum sizes: a word under this size looks like a minor one. It keeps to the coast as those
    /// do, and waits until each expected tag has a word.
    pub like_minor: f32,
    /// Ground is blank if no word is within this distance, which is about a small word's height.
    pub blank: f32,
    /// A word that cannot split shrinks to this share of its size at most, if it shrinks at all.
    /// Any less would hide two thirds of its weight.
    pub min_squeeze: f32,
    /// In minimum sizes: points this far from their word get a minor word of their own, where there is
    /// room. Any nearer, the two would look stacked.
    pub far: f32,
    /// A word stands for left-over points this far beyond its tag's spread, if its size stays true.
    pub catchment: f32,

    /// As a share of the canvas's longer side: the scale is chosen as if no type were smaller. A poster
    /// then keeps the leaders of a screen, and takes only one slow pass.
    pub min_searched_size: f32,
    /// The share of the words' area that minor words may have at no cost. From about a half on,
    /// they look like a carpet.
    pub free_minor_share: f32,
    /// Words of single points may reach beyond them while every point has a word. Once this share of
    /// the points has none, a reader misses them, and such overreach counts in full.
    pub max_crowded_out: f32,
    pub score: ScoreWeights,
}

/// What a position costs, where moving as far as is allowed costs 1.
pub(super) struct PositionCosts {
    /// The reward in a crowd for an outline that is wholly in contact. It outweighs any move, since the room that
    /// a loosely set word wastes is lost to all later ones.
    pub contact: f32,
    /// For a box that is wholly at sea. It outweighs contact, so that a word overhangs no more than it must.
    pub sea: f32,
    /// For a wrapped form: enough to prefer one line where both fit about as well.
    pub wrap: f32,
    /// The most that chance adds. It lets the seed decide between positions that are about as good.
    pub noise: f32,
}

/// The weights of the objective's terms, where showing all weight gains 1. They were fitted so that,
/// of each data set's layouts on many scales, the one that prints best scores highest.
pub(super) struct ScoreWeights {
    /// For the logarithm of the weight that is shown. Where thousands of tags share the map, no layout
    /// shows much, and halving that little must still cost something.
    pub relative: f32,
    /// For the share of the room that words fill. Filling a tenth more is worth 6% of the weight.
    pub fill: f32,
    /// The part of its weight that a point loses if it is over a tolerance from its word.
    pub far: f32,
    /// For the square of the minor words' share of the area beyond `free_minor_share`.
    pub minor: f32,
    /// For the share of the words' area that overreaches, which misleads as much as weight with no word.
    pub overreach: f32,
    /// For a power under 1, and for each unit by which it is. Most of the cost is fixed, since any
    /// flattening means that a reader can no longer compare sizes directly.
    pub flattening: [f32; 2],
}

pub(super) const PARAMETERS: Parameters = Parameters {
    reach: [2.0, 1.35],
    hard_coast_reach: 1.5,
    retry_share: 0.82,
    max_overreach: 0.15,
    max_length: 4.5,

    max_move: 12.0,
    max_move_at_sea: 1.3,
    contact_width: 0.35,
    repeat_gap: 0.55,
    crowded: 0.4,
    cost: PositionCosts { contact: 1.5, sea: 2.0, wrap: 0.15, noise: 0.1 },

    small: 2.0,
    max_large_turned: 0.08,
    leading_words: 30,
    like_minor: 1.3,
    blank: 0.3,
    min_squeeze: 0.6,
    far: 1.5,
    catchment: 3.0,

    min_searched_size: 0.006,
    free_minor_share: 0.33,
    max_crowded_out: 0.1,
    score: ScoreWeights {
        relative: 0.1,
        fill: 0.58,
        far: 0.5,
        minor: 3.5,
        overreach: 1.0,
        flattening: [0.16, 0.12],
    },
};
