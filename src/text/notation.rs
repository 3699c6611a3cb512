//! What is known of the way in which some numbers are written.

/// What separates the whole part of a number from its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    pub(super) fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What an angle means if it is a plain number. One with symbols, such as `45°30'`, needs no format.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AngleFormat {
    /// A multiple of a unit that has so many degrees.
    Unit(f64),
    /// `45.3015` is 45°30′15″, as on a calculator.
    DdDotMmss,
    /// `453015` is 45°30′15″.
    Ddmmss,
    /// `4530.25` is 45°30.25′.
    Nmea,
    /// Degrees, minutes and seconds in a form that is not known, so a plain number must be whole degrees.
    Sexagesimal,
}

impl AngleFormat {
    /// Decimal degrees.
    pub const DEGREES: Self = Self::Unit(1.0);
    /// 400 to the turn.
    pub const GON: Self = Self::Unit(DEGREES_PER_GON);
}

pub(super) const DEGREES_PER_GON: f64 = 0.9;

impl Default for AngleFormat {
    fn default() -> Self {
        Self::DEGREES
    }
}

/// Reads numbers and angles. The default takes either decimal mark, and plain angles in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Notation {
    /// The decimal mark, if it has been stated. The other mark then groups thousands.
    pub stated: Option<DecimalMark>,
    /// Whether a neighbouring number can only have a decimal comma; see [`Self::observe`].
    pub seen_comma: bool,
    /// Whether a neighbouring number can only have a decimal point.
    pub seen_point: bool,
    /// What a plain number means as an angle.
    pub angles: AngleFormat,
}

impl Notation {
    /// The same notation, with this format for plain angles.
    #[must_use]
    pub fn with_angles(self, angles: AngleFormat) -> Self {
        Self { angles, ..self }
    }

    /// Whether the decimal mark is a comma, as stated or else as seen.
    #[inline]
    pub fn has_decimal_comma(self) -> bool {
        self.stated.map_or(self.seen_comma, |mark| mark == DecimalMark::Comma)
    }
}
