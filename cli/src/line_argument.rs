//! The options that say what `direct` and `inverse` write of a line.

#[derive(clap::Args)]
pub struct LineArguments {
    /// Write N rows at equal steps along each line, both ends included: `lat lon azi`, or with
    /// --surface the columns of `direct`
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(2..=1_000_000))]
    pub points: Option<u32>,

    /// Write GeodSolve's twelve columns: lat1 lon1 azi1 lat2 lon2 azi2 s12 a12 m12 M12 M21 S12
    #[arg(short, long, overrides_with = "full", conflicts_with_all = ["points", "rhumb", "axes"])]
    pub full: bool,

    /// Write the back azimuth at the end, which points the way the line came
    #[arg(short, long, overrides_with = "back")]
    pub back: bool,

    /// Use rhumb lines, which keep one azimuth, in place of geodesics
    #[arg(long, conflicts_with = "axes")]
    pub rhumb: bool,
}
