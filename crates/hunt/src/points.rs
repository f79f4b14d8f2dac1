//! The kinds of point that a hunt tells apart.

use std::fmt::{self, Display};

use wmscss_graph::{Point, PointKind};

/// A kind of feasible point. Each has its own population, so that none crowds out another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Points {
    /// ½ on every arc of a [`Nesting`](wmscss_generator::Nesting).
    Nested,
    /// Multiples of ½.
    Halves,
    /// Multiples of ⅓.
    Thirds,
    /// Multiples of ¼, not all of them multiples of ½.
    Quarters,
    /// Vertices that the LP returns and that are not half-integral.
    Vertices,
}

impl Points {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Nested, Self::Halves, Self::Thirds, Self::Quarters, Self::Vertices];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nested => "nested",
            Self::Halves => "halves",
            Self::Thirds => "thirds",
            Self::Quarters => "quarters",
            Self::Vertices => "vertices",
        }
    }

    /// The kind of a point that the LP returned.
    pub(crate) fn of_vertex(point: &Point) -> Self {
        if point.kind() == PointKind::Other { Self::Vertices } else { Self::Halves }
    }

    /// How many steps the kind gets, relative to the others.
    pub(crate) fn effort(self) -> usize {
        match self {
            Self::Nested | Self::Halves => 3,
            Self::Thirds | Self::Quarters | Self::Vertices => 1,
        }
    }
}

impl Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.name().fmt(formatter)
    }
}
