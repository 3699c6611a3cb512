//! The commands against GeographicLib's, on awkward rows. `--nocapture` prints the largest differences.

use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::common::{answer, run};

const RADIUS: f64 = 6_378_137.0;
const LENGTH: f64 = 20e-9;
const AREA: f64 = 0.2;

/// Our options and the peer's, which needs its exact method for a great flattening.
const SPHEROIDS: [(&str, &str); 3] = [("", ""), ("-e 6378137 -1/150", ""), ("-e 6378137 1/10", "-E")];

fn peer(command_line: &str, input: &str) -> String {
    let mut words = command_line.split_whitespace();
    let mut command = Command::new(words.next().unwrap());
    let result =
        run(command.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), input);
    assert_eq!(result.status, 0, "{result:?}");
    result.out
}

fn numbers(text: &str) -> Vec<Vec<f64>> {
    text.lines().map(|line| line.split(' ').map(|field| field.parse().unwrap()).collect()).collect()
}

fn text(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> String {
    let line = |row: &[f64]| Vec::from_iter(row.iter().map(f64::to_string)).join(" ") + "\n";
    rows.into_iter().map(|row| line(row.as_ref())).collect()
}

/// Each row of ours with the peer's.
fn both(ours: &str, theirs: &str, input: &str) -> Vec<(Vec<f64>, Vec<f64>)> {
    let (ours, theirs) = (
        numbers(&answer(&format!("{ours} -p 10"), input)),
        numbers(&peer(&format!("{theirs} -p 10"), input)),
    );
    assert!(!ours.is_empty() && ours.len() == theirs.len());
    ours.into_iter().zip(theirs).collect()
}

fn assert_below(name: &str, limit: f64, differences: impl Iterator<Item = f64>) {
    let (row, worst) = differences.map(f64::abs).enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    println!("{name}: {worst:.2e}");
    assert!(worst < limit, "{name}: {worst:e} in row {row}");
}

/// The difference of two angles within ±180°, in radians.
fn turn(from: f64, to: f64) -> f64 {
    let half_turns = 180.0 * ((to - from) / 360.0).round();
    ((to - half_turns) - (from + half_turns)).to_radians()
}

/// Between two near points, each a latitude and a longitude.
fn apart(p: &[f64], q: &[f64]) -> f64 {
    RADIUS * (p[0] - q[0]).to_radians().hypot(turn(p[1], q[1]) * p[0].to_radians().cos())
}

fn anywhere(random: &mut Rng) -> [f64; 2] {
    [(2.0 * random.f64() - 1.0).asin().to_degrees(), 360.0 * random.f64() - 180.0]
}

/// Often `last` itself or near it, or on a pole, the equator or the antimeridian.
fn after(random: &mut Rng, last: [f64; 2]) -> [f64; 2] {
    let ([latitude, longitude], near) = (anywhere(random), 10f64.powf(-8.0 * random.f64()) / 90.0);
    match random.u8(..9) {
        0 => last,
        1 => [90f64.copysign(latitude), longitude],
        2 => [latitude, 180f64.copysign(longitude)],
        3 => [0.0, longitude],
        4 => [last[0] * (1.0 - near), longitude],
        5 | 6 => [(last[0] + near * latitude).clamp(-90.0, 90.0), last[1] + near * longitude],
        _ => [latitude, longitude],
    }
}

fn pairs(seed: u64) -> impl Iterator<Item = [f64; 4]> {
    let mut random = Rng::with_seed(seed);
    (0..1000).map(move |_| {
        let start = anywhere(&mut random);
        let end = after(&mut random, start);
        [start[0], start[1], end[0], end[1]]
    })
}

#[test]
#[ignore = "needs Planimeter"]
fn areas_and_lengths_are_planimeters() {
    let (random, mut input) = (&mut Rng::with_seed(1), String::new());
    for _ in 0..1000 {
        let mut ring = vec![anywhere(random)];
        for _ in 0..random.usize(..5) {
            ring.push(after(random, ring[ring.len() - 1]));
        }
        // Between opposite points the line is not unique, and near them rounding moves it far.
        let is_opposite = |p: &[f64; 2], q: &[f64; 2]| apart(p, &[-q[0], q[1] + 180.0]) < 3e6;
        if !ring.iter().any(|p| ring.iter().any(|q| is_opposite(p, q))) {
            input += &(text(ring) + "\n");
        }
    }
    for (spheroid, method) in SPHEROIDS {
        // The peer's exact method is less accurate than its series, and the errors of five sides add up.
        let limit = if method.is_empty() { LENGTH } else { 2.0 * LENGTH };
        let rings = both(&format!("area {spheroid}"), &format!("Planimeter {spheroid} {method}"), &input);
        assert!(rings.iter().all(|(ours, theirs)| ours[0] == theirs[0]));
        assert_below("perimeter", limit, rings.iter().map(|(ours, theirs)| ours[1] - theirs[1]));
        assert_below("area", AREA, rings.iter().map(|(ours, theirs)| ours[2] - theirs[2]));
        let lines =
            both(&format!("length {spheroid}"), &format!("Planimeter -l {spheroid} {method}"), &input);
        assert_below("length", limit, lines.iter().map(|(ours, theirs)| ours[1] - theirs[1]));
    }
}

#[test]
#[ignore = "needs GeodSolve"]
fn full_rows_are_geodsolves() {
    for (spheroid, method) in SPHEROIDS {
        let inverse = both(
            &format!("inverse -f {spheroid}"),
            &format!("GeodSolve -i -f {spheroid} {method}"),
            &text(pairs(2)),
        );
        let starts = text(inverse.iter().map(|(_, row)| [row[0], row[1], row[2], row[6]]));
        let direct =
            both(&format!("direct -f {spheroid}"), &format!("GeodSolve -f {spheroid} {method}"), &starts);
        let rows = || inverse.iter().chain(&direct);
        assert_below("end", LENGTH, rows().map(|(ours, theirs)| apart(&ours[3..], &theirs[3..])));
        assert_below("azi1", LENGTH, rows().map(|(ours, theirs)| turn(ours[2], theirs[2]) * theirs[8]));
        // Near the antipode, rounding moves the line itself.
        let rows = || rows().filter(|(_, theirs)| theirs[7] < 150.0);
        for (name, at, unit) in [
            ("s12", 6, 1.0),
            ("a12", 7, RADIUS.to_radians()),
            ("m12", 8, 1.0),
            ("M12", 9, RADIUS),
            ("M21", 10, RADIUS),
        ] {
            assert_below(name, LENGTH, rows().map(|(ours, theirs)| (ours[at] - theirs[at]) * unit));
        }
        // Near a pole, it turns the azimuth at the end, and so changes the area.
        let off_pole = rows().filter(|(_, theirs)| theirs[3].abs() < 70.0);
        assert_below("S12", AREA, off_pole.map(|(ours, theirs)| ours[11] - theirs[11]));
    }
}

#[test]
#[ignore = "needs GeodSolve"]
fn geodsolves_flags_give_its_text() {
    let folder = tempfile::tempdir().unwrap();
    let [input, ours, theirs] =
        ["input", "ours", "theirs"].map(|name| folder.path().join(name).display().to_string());
    let rows = "40.6 -73.8 51.6 -0.5\n-33:52:04 51:12:26 1d21' 3d49'12\"\n1.5 2.25 -3 4\n";
    std::fs::write(&input, rows).unwrap();
    for (command, peer_command) in [("direct", "GeodSolve"), ("inverse", "GeodSolve -i")] {
        let rows = if command == "direct" {
            "40.6 -73.8 51.6 5e6\n-33:52:04 51:12:26 270d21' -1000\n"
        } else {
            rows
        };
        for flags in
            ["-b", "-d", "-:", "-w", "-f", "-f -b -d", "-f -w -p 0", "-: -w -b -p 5", "-d -: -d", "-w -w"]
        {
            assert_eq!(
                answer(&format!("{command} {flags}"), rows),
                peer(&format!("{peer_command} {flags}"), rows),
                "{flags}"
            );
        }
        assert_eq!(
            answer(&format!("{command} --input-string 1,2,3,4;-5,6,7,8"), ""),
            peer(peer_command, "1 2 3 4\n-5 6 7 8\n")
        );
    }
    answer(&format!("inverse --input-file {input} --output-file {ours}"), "");
    peer(&format!("GeodSolve -i --input-file {input} --output-file {theirs}"), "");
    assert_eq!(std::fs::read(ours).unwrap(), std::fs::read(theirs).unwrap());
}

/// RhumbSolve moves an end off a pole, so those rows are left out.
#[test]
#[ignore = "needs RhumbSolve"]
fn rhumb_lines_are_rhumbsolves() {
    let rows: Vec<_> = pairs(3).filter(|row| row[2].abs() < 90.0).collect();
    for (spheroid, _) in &SPHEROIDS[..2] {
        let lines = both(
            &format!("inverse --rhumb {spheroid}"),
            &format!("RhumbSolve -i -s {spheroid}"),
            &text(&rows),
        );
        assert_below("rhumb length", LENGTH, lines.iter().map(|(ours, theirs)| ours[2] - theirs[1]));
        assert_below(
            "rhumb aim",
            LENGTH,
            lines.iter().map(|(ours, theirs)| turn(ours[0], theirs[0]) * ours[2]),
        );
        // Near a pole the spiral magnifies rounding.
        let starts = rows.iter().zip(&lines).filter(|(row, _)| row[0].abs().max(row[2].abs()) < 70.0);
        let starts = text(starts.map(|(row, (_, line))| [row[0], row[1], line[0], line[1]]));
        let ends = both(&format!("direct --rhumb {spheroid}"), &format!("RhumbSolve -s {spheroid}"), &starts);
        assert_below("rhumb end", LENGTH, ends.iter().map(|(ours, theirs)| apart(ours, theirs)));
    }
}

/// By GeodSolve, each point must be so far along its line, and each foot must see its point at a right angle.
#[test]
#[ignore = "needs GeodSolve"]
fn points_and_nearest_points_lie_on_geodsolves_lines() {
    let (rows, random) = (Vec::from_iter(pairs(4)), &mut Rng::with_seed(5));
    let lines = numbers(&peer("GeodSolve -i -p 10", &text(&rows)));
    // Near the antipode, rounding moves the line itself.
    let (rows, lines): (Vec<_>, Vec<_>) =
        rows.into_iter().zip(lines).filter(|(_, line)| line[2] < 16e6).unzip();
    let stations = |along: &dyn Fn(usize) -> f64| {
        let starts = (0..rows.len()).map(|i| [rows[i][0], rows[i][1], lines[i][0], along(i)]);
        numbers(&peer("GeodSolve -p 10", &text(starts)))
    };
    let points = numbers(&answer("inverse --points 4 -p 10", text(&rows)));
    let thirds = stations(&|i| lines[i][2] / 3.0);
    assert_below(
        "points",
        LENGTH,
        points.chunks(4).zip(thirds).map(|(ours, theirs)| apart(&ours[1], &theirs)),
    );

    let others: Vec<_> = rows.iter().map(|row| after(random, [row[0], row[1]])).collect();
    let feet = numbers(&answer(
        "nearest -p 10",
        text(rows.iter().zip(&others).map(|(row, other)| [&row[..], other].concat())),
    ));
    let theirs = stations(&|i| feet[i][2]);
    assert_below("foot", LENGTH, feet.iter().zip(&theirs).map(|(ours, theirs)| apart(ours, theirs)));
    let sights = text(theirs.iter().zip(&others).map(|(foot, other)| [&foot[..2], other].concat()));
    let sights = numbers(&peer("GeodSolve -i -p 10", &sights));
    assert_below("distance", LENGTH, feet.iter().zip(&sights).map(|(ours, theirs)| ours[3] - theirs[2]));
    let inside = (0..rows.len()).filter(|&i| feet[i][2] > 0.0 && feet[i][2] < lines[i][2] - LENGTH);
    assert_below(
        "right angle",
        LENGTH,
        inside.map(|i| turn(theirs[i][2], sights[i][0]).cos() * sights[i][2]),
    );
}
