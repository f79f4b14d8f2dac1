//! The generators, through their public interface.

mod families;
mod gap;
mod specs;

use wmscss_generator::{Error, Spec};

/// A spec from text such as `planar nodes=5 skew=0.3`.
fn parse(text: &str) -> Result<Spec, Error> {
    let mut words = text.split(' ');
    Spec::new(words.next().unwrap(), words.map(|word| word.split_once('=').unwrap()))
}

fn spec(text: &str) -> Spec {
    parse(text).unwrap()
}
