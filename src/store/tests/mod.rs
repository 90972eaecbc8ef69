//! Seeded property tests of each store against a model.

mod bits;
mod buckets;
mod buffer;
mod heaps;
mod history;
mod lanewise;
mod numeric;
mod table;
mod tree;

use fastrand::Rng;

fn for_each_seed(seeds: u64, mut test: impl FnMut(&mut Rng)) {
    for seed in 0..seeds {
        // Shown only if the test fails.
        println!("seed {seed}");
        test(&mut Rng::with_seed(seed));
    }
}
