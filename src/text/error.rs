//! Why text is not a number, an angle or a position.

use std::fmt;

/// Why text cannot be read. It is displayed as a sentence that starts with "it", which stands for the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextError {
    /// It is no number.
    NotANumber,
    /// It is neither a number nor an angle.
    NotAnAngle,
    /// It is not two angles.
    NotAPosition,
    /// It is not a UTM zone with its hemisphere.
    NotAZone,
    /// It is infinite, or NaN.
    NotFinite,
    /// Its point or comma may mark the decimals or the thousands.
    AmbiguousMark,
    /// It is a UTM zone with a capital S, which is both a hemisphere and a northern band of latitude.
    AmbiguousZone,
    /// It may hold degrees and minutes with no symbols, but no such [`AngleFormat`](super::AngleFormat) was chosen.
    MayBePacked,
    /// It is a latitude beyond ±90°.
    BeyondPole,
    /// It is a bearing such as `N95E`.
    BeyondQuadrant,
    /// It has 60 minutes or more.
    Minutes,
    /// It has 60 seconds or more.
    Seconds,
    /// It has a hemisphere letter other than these, or may have none.
    Hemisphere(Option<[char; 2]>),
    /// It has both a sign and a hemisphere letter.
    SignAndHemisphere,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NotANumber => "it is not a number",
            Self::NotAnAngle => "it is not a number or an angle",
            Self::NotAPosition => "it is not a latitude and a longitude",
            Self::NotAZone => "it is not a UTM zone with its hemisphere, such as 32n or 56s",
            Self::NotFinite => "it is not finite",
            Self::AmbiguousMark => "it may have a decimal mark or a thousands mark",
            Self::AmbiguousZone => {
                "it may be in the south or in the northern band S: write s or n in its place"
            }
            Self::MayBePacked => "it may be degrees and minutes packed into one number, as in NMEA",
            Self::BeyondPole => "it is a latitude beyond ±90°",
            Self::BeyondQuadrant => "it is a quadrant bearing of over 90°",
            Self::Minutes => "it has 60 minutes or more",
            Self::Seconds => "it has 60 seconds or more",
            Self::Hemisphere(Some([plus, minus])) => {
                return write!(f, "it has a letter other than {plus} or {minus}");
            }
            Self::Hemisphere(None) => "it cannot have a hemisphere letter",
            Self::SignAndHemisphere => "it has both a sign and a hemisphere letter",
        })
    }
}

impl std::error::Error for TextError {}
