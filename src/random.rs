//! Seeded randomness that does not depend on the order in which threads run.

use rand::SeedableRng;

/// A named algorithm, since `StdRng` may change between releases of rand.
pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The generator for one piece of work, which `path` identifies among all that share `seed`.
pub(crate) fn stream(seed: u64, path: &[u64]) -> Random {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |state: u64, &part: &u64| {
        let spread = state.wrapping_add(1).wrapping_mul(GOLDEN_RATIO);
        spread.rotate_left(29) ^ part
    };
    Random::seed_from_u64(path.iter().fold(seed, mix))
}

/// For a seeded and quick property test. `PROPTEST_CASES` makes it longer.
#[cfg(test)]
pub(crate) fn cases() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}
