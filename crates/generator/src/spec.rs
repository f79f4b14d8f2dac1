//! A family with checked values for its parameters.

use wmscss_graph::limits::{MAX_ARCS, MAX_NODES};
use wmscss_graph::{Deadline, Stopped};

use crate::error::hint;
use crate::families::Size;
use crate::parameter::Values;
use crate::{Error, Family, Generated, Stream};

/// A family and a value for each of its parameters: an instance, but for the seed.
#[derive(Clone, Debug)]
pub struct Spec {
    family: &'static Family,
    values: Values,
}

impl Spec {
    /// Checks `(name, value)` pairs against a family and fills in the defaults.
    ///
    /// An instance past the limits on nodes or arcs is refused here, before anything is built.
    pub fn new(
        family: &str,
        parameters: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, Error> {
        let family = crate::family(family)?;
        let known = family.parameters();
        let mut given = vec![None; known.len()];
        for (name, text) in parameters {
            let name = name.as_ref();
            let Some(position) = known.iter().position(|parameter| parameter.name == name) else {
                let hint = hint(name, known.iter().map(|parameter| parameter.name));
                let (family, name) = (family.name(), name.to_owned());
                return Err(Error::UnknownParameter { family, name, hint });
            };
            if given[position].replace(known[position].canonical(text.as_ref())?).is_some() {
                return Err(known[position].error("is given twice"));
            }
        }
        let values = known.iter().zip(given).map(|(parameter, text)| {
            let missing =
                || parameter.error(format_args!("of the family `{}` needs a value", family.name()));
            let text = text.or(parameter.default.map(str::to_owned)).ok_or_else(missing)?;
            Ok((parameter.name, text))
        });
        let spec = Self { family, values: Values(values.collect::<Result<_, Error>>()?) };

        let Size { nodes, arcs } = (family.size)(&spec.values)?;
        for (count, limit, what) in [(nodes, MAX_NODES, "nodes"), (arcs, MAX_ARCS, "arcs")] {
            if count > limit as u64 {
                return Err(Error::TooLarge { instance: spec.name(), what, limit });
            }
        }
        Ok(spec)
    }

    /// The family.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// Every parameter's name and value, in the family's order. Equal values have equal text.
    pub fn parameters(&self) -> &[(&'static str, String)] {
        &self.values.0
    }

    /// A name that no other spec has and that suits a file, such as `planar_nodes=50_skew=0.3`.
    /// Parameters at their defaults are left out.
    pub fn name(&self) -> String {
        let pairs = self.family.parameters().iter().zip(self.parameters());
        pairs
            .filter(|(parameter, (_, text))| parameter.default != Some(text))
            .fold(self.family.name().to_owned(), |all, (_, (name, text))| {
                format!("{all}_{name}={text}")
            })
    }

    /// The seed of one repeat in a sweep. It is below 2⁴⁸, so that a spreadsheet keeps its digits.
    ///
    /// It depends on the arguments and on [`name`](Self::name) alone. So a wider grid, or a new
    /// parameter in a later release, changes no instance.
    pub fn instance_seed(&self, config_seed: u64, repeat: u64) -> u64 {
        let absorb = |seed, word| Stream::branch(seed, word).word();
        self.name().bytes().map(u64::from).fold(absorb(config_seed, repeat), absorb) >> 16
    }

    /// Builds the instance. A family that is not random ignores the seed.
    pub fn generate(&self, seed: u64) -> Generated {
        self.generate_before(seed, &Deadline::never()).expect("the deadline never comes")
    }

    /// Builds the same instance as [`generate`](Self::generate), unless the deadline comes first.
    pub fn generate_before(&self, seed: u64, deadline: &Deadline) -> Result<Generated, Stopped> {
        (self.family.build)(&self.values, &mut Stream::new(seed), deadline)
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.family.name() == other.family.name() && self.values == other.values
    }
}

impl Eq for Spec {}
