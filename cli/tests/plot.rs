//! `boaga plot`. The pictures are read back, and their lines held against closed forms.

mod common;

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

type Point = [f64; 2];

/// The status, the output and the errors.
fn plot_in(folder: &Path, arguments: &str, rows: &str) -> (i32, String, String) {
    let run = common::run(common::command(&format!("plot {arguments}")).current_dir(folder), rows);
    (run.status, run.out, run.errors)
}

/// The picture, where `s.toml` holds `surface`.
fn picture(arguments: &str, surface: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.toml"), surface).unwrap();
    let (status, svg, errors) = plot_in(folder.path(), arguments, "");
    assert!(status == 0 && svg.ends_with("</svg>\n") && !svg.contains("NaN"), "{arguments}: {errors}");
    svg
}

/// The pieces of each path that has `style` among its attributes.
fn paths(svg: &str, style: &str) -> Vec<Vec<Vec<Point>>> {
    let piece = |data: &str| {
        let data = data.replace('-', " -");
        let numbers: Vec<f64> = data.split([' ', 'l', 'z']).flat_map(str::parse).collect();
        let advance = |at: &mut Point, step: &[f64]| {
            *at = [at[0] + step[0], at[1] + step[1]];
            Some(*at)
        };
        numbers.chunks(2).scan([0.0; 2], advance).collect()
    };
    let elements = svg.lines().filter(|line| line.starts_with("<path") && line.contains(style));
    elements.map(|line| line.rsplit('"').nth(1).unwrap().split('M').skip(1).map(piece).collect()).collect()
}

/// The points of a path in the coordinates of a flat picture, whose frame shows `ranges`.
fn in_frame(svg: &str, path: &[Vec<Point>], ranges: [[f64; 2]; 2]) -> Vec<Point> {
    let border = &paths(svg, "stroke=\"#66737f\"")[0][0];
    let (low, high) = (border[3], border[1]);
    let value = |point: &Point, i: usize| {
        ranges[i][0] + (point[i] - low[i]) / (high[i] - low[i]) * (ranges[i][1] - ranges[i][0])
    };
    path.iter().flatten().map(|point| [0, 1].map(|i| value(point, i))).collect()
}

const SEEN: &str = "stroke-width=\"1.5\"";
const HIDDEN: &str = "stroke-width=\"0.8\"";

#[test]
fn in_the_half_plane_the_geodesics_are_circles_about_the_axis() {
    let svg =
        picture("fan hyperbolic --from 0,1 --count 2 --directions 0,0.5 --window -1,2 --window 0,2", "");
    let lines = paths(&svg, SEEN);
    assert_eq!(lines.len(), 2);
    for (line, theta) in lines.iter().zip([0.0_f64, 0.5]) {
        let points = in_frame(&svg, line, [[-1.0, 2.0], [0.0, 2.0]]);
        assert!(points.len() > 10);
        assert!(points.iter().all(|[x, y]| ((x - theta.tan()).hypot(*y) - 1.0 / theta.cos()).abs() < 1e-3));
    }
}

#[test]
fn the_wavefronts_of_the_half_plane_are_circles() {
    let svg = picture("fronts hyperbolic --from 0,1 --length 1 --count 2 --window -2,2 --window 0,3", "");
    let fronts = paths(&svg, SEEN);
    assert_eq!(fronts.len(), 2);
    for (front, s) in fronts.iter().zip([0.5_f64, 1.0]) {
        let points = in_frame(&svg, front, [[-2.0, 2.0], [0.0, 3.0]]);
        assert!(points.len() > 20 && (points[0][1] - points[points.len() - 1][1]).abs() < 2e-3);
        assert!(points.iter().all(|[x, y]| (x.hypot(y - s.cosh()) - s.sinh()).abs() < 2e-3));
    }
}

#[test]
fn the_lines_on_a_cylinder_go_either_way_round() {
    let tube = "coordinates = ['u', 'v']\nds2 = 'du^2 + dv^2'\nperiods = { v = 8 }";
    let ends = |options: &str| {
        let svg =
            picture(&format!("lines s.toml --from 0,0 --to 3,6 --window -1,9 --window -3,7 {options}"), tube);
        let end =
            |line: &Vec<_>| in_frame(&svg, line, [[-1.0, 9.0], [-3.0, 7.0]]).pop().unwrap().map(f64::round);
        Vec::from_iter(paths(&svg, SEEN).iter().map(end))
    };
    assert_eq!(ends(""), [[3.0, -2.0]]);
    assert_eq!(ends("--length 7"), [[3.0, 6.0], [3.0, -2.0]]);
}

#[test]
fn a_sphere_hides_the_far_half_of_each_geodesic() {
    let embedded = "coordinates = ['u', 'v']\nembedding = ['cos(u)*cos(v)', 'cos(u)*sin(v)', 'sin(u)']";
    let implicit = "coordinates = ['x', 'y', 'z']\nimplicit = 'x^2 + y^2 + z^2 - 1'";
    for (surface, start) in [(embedded, "0,0"), (implicit, "1,0,0")] {
        // Seen from above its start, a great circle goes straight to the outline and comes back behind.
        let svg = picture(&format!("fan s.toml --from {start} --view 0,0 --count 4 --length 2.5"), surface);
        let (seen, hidden) = (paths(&svg, SEEN), paths(&svg, HIDDEN));
        let radius = |point: &Point| (point[0] - seen[0][0][0][0]).hypot(point[1] - seen[0][0][0][1]) / 290.0;
        let ends = |path: &Vec<Vec<Point>>| [&path[0][0], path.last().unwrap().last().unwrap()].map(radius);
        assert_eq!([seen.len(), hidden.len()], [4, 4]);
        for (seen, hidden) in seen.iter().map(ends).zip(hidden.iter().map(ends)) {
            let misses = [seen[0], seen[1] - 1.0, hidden[0] - 1.0, hidden[1] - 2.5_f64.sin()];
            assert!(misses.iter().all(|miss| miss.abs() < 0.005), "{misses:?}");
        }
        let shades = paths(&svg, "evenodd");
        assert!(shades.len() > 30 && shades[0][0].iter().all(|point| (radius(point) - 1.0).abs() < 0.003));
    }
}

#[test]
fn a_geodesic_stops_at_the_edge_of_its_chart() {
    let dome = "coordinates = ['u', 'v']\nembedding = ['u', 'v', 'sqrt(1 - u^2 - v^2)']";
    let svg = picture("fan s.toml --chart --count 3 --length 3 --window -1,1 --window -1,1", dome);
    for line in paths(&svg, SEEN) {
        let [u, v] = in_frame(&svg, &line, [[-1.0, 1.0]; 2]).pop().unwrap();
        assert!((u.hypot(v) - 1.0).abs() < 1e-3);
    }
}

/// The lines of a flat picture of a view, from the `--window` that has the frame's own shape.
fn viewed(arguments: &str, surface: &str, [x, y]: Point, half_height: f64) -> (String, Vec<Vec<Point>>) {
    let ranges = [(x, half_height * 680.0 / 600.0), (y, half_height)].map(|(x, half)| [x - half, x + half]);
    let windows = ranges.map(|[low, high]| format!("--window {low},{high}")).join(" ");
    let svg = picture(&format!("fan s.toml {arguments} {windows}"), surface);
    let lines =
        [SEEN, "stroke-width=\"2.5\"", "stroke-width=\"1.25\""].map(|style| paths(&svg, style)).concat();
    let lines = lines.iter().map(|line| in_frame(&svg, line, ranges)).collect();
    (svg, lines)
}

#[test]
fn a_polar_chart_is_drawn_as_a_plane() {
    let with_view = "ds2 = 'dr^2 + r^2*dv^2'\nview = ['r*cos(v)', 'r*sin(v)']\ndomain = ['r > 0']";
    for keys in [with_view, "embedding = ['r*cos(v)', 'r*sin(v)']"] {
        let surface = format!("coordinates = ['r', 'v']\n{keys}");
        let (_, lines) = viewed("--from 1,0 --count 2 --directions 1,3 --length 2", &surface, [0.0; 2], 3.0);
        for (line, theta) in lines.iter().zip([1.0_f64, 3.0]) {
            let [[x, y], [far_x, far_y]] = line[..] else { panic!("{line:?} is not straight") };
            assert!(
                (x - 1.0).hypot(y) + (far_x - 1.0 - 2.0 * theta.cos()).hypot(far_y - 2.0 * theta.sin())
                    < 0.01
            );
        }
    }
}

/// Luneburg's lens brings a parallel beam to one point of its rim, at the angle −asin b for the offset b.
#[test]
fn a_beam_goes_through_a_lens_to_a_screen() {
    let lens = "coordinates = ['u', 'v']\nds2 = 'max(1, 2 - u^2 - v^2)*(du^2 + dv^2)'\nview = ['u', 'v']";
    let (_, lines) =
        viewed("--from -2,-0.6 --beam -2,0.8 --count 2 --length 9 --until u-2", lens, [0.0; 2], 2.0);
    let [low, high, screen, rim] = &lines[..] else { panic!("{} lines", lines.len()) };
    for (line, b) in [(low, -0.6_f64), (high, 0.8)] {
        let [x, y] = line[line.len() - 1];
        assert!((x - 2.0).hypot(y + b.asin().tan()) < 0.003, "{x} {y}");
    }
    assert!(screen.iter().all(|[x, _]| (x - 2.0).abs() < 0.003));
    assert!(rim.len() > 20 && rim.iter().all(|[x, y]| (x.hypot(*y) - 1.0).abs() < 0.003));
}

#[test]
fn a_line_that_leaves_by_one_end_of_a_period_comes_back_by_the_other() {
    let flat = "coordinates = ['u', 'v']\nds2 = 'du^2 + dv^2'\nperiods = { u = 2, v = 2 }";
    let svg = picture("fan s.toml --from 0,0 --count 1 --directions 0.6435011088,0 --length 5", flat);
    // The direction is that of (4, 3).
    let expected =
        [[0.0, 0.0], [1.0, 0.75], [-1.0, 0.75], [-2.0 / 3.0, 1.0], [-2.0 / 3.0, -1.0], [1.0, 0.25]];
    let found = in_frame(&svg, &paths(&svg, SEEN)[0], [[-1.0, 1.0]; 2]);
    assert!(
        found.len() > 6 && found.iter().zip(expected).all(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) < 1e-3)
    );
}

/// Seen from above, the outline of each is its domain, however short the fan.
#[test]
fn a_surface_with_a_domain_is_shown_whole() {
    let square: fn(Point) -> f64 = |[x, y]| x.abs().max(y.abs());
    let disk: fn(Point) -> f64 = |[x, y]| x.hypot(y);
    for (keys, norm) in [
        ("['u', 'v']\nembedding = ['u', 'v', 'u*v*(1 - u)']\ndomain = ['0 < u < 1', '0 < v < 1']", square),
        ("['u', 'v']\nembedding = ['u*cos(v)', 'u*sin(v)', 'sqrt(1 - u^2)']\ndomain = ['0 < u < 1']", disk),
        ("['x', 'y', 'z']\nimplicit = 'z = x*y'\ndomain = ['x^2 + y^2 < 1']", disk),
    ] {
        let length = if keys.contains("implicit") { 1.0 } else { 0.1 };
        let svg =
            picture(&format!("fan s.toml --view -90,90 --length {length}"), &format!("coordinates = {keys}"));
        let outline = &paths(&svg, "evenodd")[0][0];
        let is_on_edge = |[x, y]: &Point| (norm([x - 400.0, y - 384.0]) / 290.0 - 1.0).abs() < 0.015;
        assert!(outline.iter().all(is_on_edge), "{keys}: {outline:?}");
    }
}

#[test]
fn by_default_a_fan_starts_on_the_surface_and_reaches_a_rim() {
    let caption = |height: &str, domain: &str| -> Vec<f64> {
        let keys =
            format!("coordinates = ['u', 'v']\nembedding = ['u*cos(v)', 'u*sin(v)', '{height}']\n{domain}");
        let svg = picture("fan s.toml --chart", &keys);
        svg.split_once("of length").unwrap().1.split([' ', ',']).flat_map(str::parse).take(2).collect()
    };
    // The metric of Flamm's paraboloid has a value for a negative u too.
    assert!(caption("2*sqrt(2*(u - 2))", "")[1] > 2.0);
    for domain in ["", "domain = ['0 < u < 150']"] {
        assert!(caption("90*sqrt(1 - u^2/150^2)", domain)[0] > 190.0, "{domain}");
    }
}

/// Light that is emitted across the radius at r = 3M stays there, and from further in it is captured.
#[test]
fn light_circles_a_black_hole_on_its_photon_sphere() {
    let hole = "coordinates = ['t', 'r', 'theta', 'phi']
        ds2 = '-(1 - 2/r)*dt^2 + dr^2/(1 - 2/r) + r^2*(dtheta^2 + sin(theta)^2*dphi^2)'
        domain = ['r > 2']
        view = ['r*sin(theta)*cos(phi)', 'r*sin(theta)*sin(phi)', 'r*cos(theta)']";
    let quarter = std::f64::consts::FRAC_PI_2;
    let beam = format!("--from 0,3,{quarter},0 --beam 0,2.9,{quarter},0 --directions {quarter},{quarter}");
    let (svg, lines) = viewed(&format!("{beam} --count 2 --length 19"), hole, [0.0; 2], 4.0);
    let radii = |line: &[Point]| Vec::from_iter(line.iter().map(|[x, y]| x.hypot(*y)));
    assert!(
        radii(&lines[0]).iter().all(|r| (r - 3.0).abs() < 0.005) && lines[0].iter().any(|[x, _]| *x < -2.9)
    );
    assert!((radii(&lines[1]).pop().unwrap() - 2.0).abs() < 0.005 && svg.contains("g(v, v) = 0"));
    assert!(lines[2].len() > 20 && radii(&lines[2]).iter().all(|r| (r - 2.0).abs() < 0.005));
    assert!(picture("fan s.toml", hole).contains("theta = 1.571, phi = 0<"));
}

#[test]
fn the_error_of_order_n_has_the_slope_n_plus_1() {
    for surface in ["sphere --from 0.6,0", "triaxial"] {
        let svg = picture(&format!("error {surface} --length 0.1 --orders 1,2"), "");
        let slope =
            |line: &Vec<Vec<Point>>| (line[0][1][1] - line[0][0][1]) / (line[0][1][0] - line[0][0][0]);
        let lines = paths(&svg, "stroke-width=\"2\"");
        assert!((slope(&lines[1]) / slope(&lines[0]) - 1.5).abs() < 0.02 && svg.contains(">order 2<"));
    }
}

#[test]
fn the_error_is_a_length_on_the_surface() {
    // The first order is a straight line in the chart: from y = 1 it reaches 1 + s, and the geodesic eˢ.
    let svg = picture("error hyperbolic --from 0,1 --direction 1.5707963268 --length 0.01 --orders 1", "");
    assert!(svg.contains(">10⁻¹⁴<") && svg.contains(">10⁻⁴<"));
    for [length, error] in
        in_frame(&svg, &paths(&svg, "stroke-width=\"2\"")[0], [[-5.0, -2.0], [-15.0, -4.0]])
    {
        let s = 10f64.powf(length);
        assert!((error - ((s.exp_m1() - s) / s.exp()).log10()).abs() < 0.01);
    }
}

#[test]
fn the_meridians_of_a_cone_are_straight_and_meet_in_its_apex() {
    let svg = picture("graticule --crs EPSG:2154 --longitudes -30,30 --latitudes 30,90 --step 30", "");
    let lines = &paths(&svg, "stroke=\"#17639b\" stroke-width=\"1\"")[0];
    let apex = lines[0][1];
    let distance = |point: &Point| (point[0] - apex[0]).hypot(point[1] - apex[1]);
    assert!(lines[..3].iter().all(|meridian| meridian.len() == 2 && distance(&meridian[1]) < 0.2));
    assert!(
        lines[3].len() > 5
            && lines[3].iter().all(|point| (distance(point) - distance(&lines[0][0])).abs() < 0.2)
    );
    assert!(["30°W", "30°E", "60°N"].iter().all(|label| svg.contains(label)));
}

#[test]
fn no_line_of_a_graticule_leaps_across_the_cut() {
    let svg = picture("graticule --crs EPSG:2154 --longitudes -180,180 --latitudes 0,60 --step 60", "");
    let parallels = &paths(&svg, "stroke=\"#17639b\" stroke-width=\"1\"")[0][7..];
    assert_eq!(parallels.len(), 4);
}

#[test]
fn from_above_the_pole_the_north_lines_are_parabolas_and_the_east_lines_ellipses() {
    // With a² = 2b², north goes along the gradient of z, on which y/x² is constant.
    let svg = picture("net --axes 1.41421356 1 0.7 --view -90,90 --step 60", "");
    let [east, north] = [0, 1].map(|i| paths(&svg, SEEN).swap_remove(i));
    let scale = 728.0 / 8f64.sqrt();
    let place = |point: &Point| [(point[0] - 400.0) / scale, (point[1] - 76.0 - 18.0) / scale - 1.0];
    let is_constant = |line: &Vec<Point>, of: fn(Point) -> f64| {
        let values: Vec<f64> = line.iter().map(place).filter(|point| point[0].abs() > 0.3).map(of).collect();
        values.len() > 1 && values.iter().all(|value| (value - values[0]).abs() < 0.015)
    };
    assert!(north.len() == 6 && north.iter().all(|line| is_constant(line, |[x, y]| y / (x * x))));
    assert!(east.len() == 2 && east.iter().all(|line| is_constant(line, |[x, y]| x * x / 2.0 + y * y)));
}

#[test]
fn a_name_from_a_file_is_escaped() {
    let surface = "name = '</title><script>&'\ncoordinates = ['u', 'v']\nds2 = 'du^2 + dv^2'";
    for kind in ["fan", "error"] {
        let svg = picture(&format!("{kind} s.toml"), surface);
        assert!(!svg.contains("<script") && svg.contains("&lt;/title&gt;&lt;script&gt;&amp;"));
    }
}

#[test]
fn a_bad_argument_is_named_and_leaves_the_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let kept = "coordinates = ['u', 'v']\nds2 = 'du^2 + dv^2'";
    fs::write(folder.path().join("kept"), kept).unwrap();
    for (arguments, cause) in [
        ("fan kept", "it is the input"),
        ("fan nothing", "neither a file nor a shipped surface"),
        ("fan general", "unspecified function"),
        ("fan torus --count 0", "--count"),
        ("fan torus --length -1", "--length"),
        ("fan torus --from 1,nan", "--from"),
        ("fan torus --from 1", "--from takes u,v"),
        ("fan torus --window 0,1", "once for each of u, v"),
        ("fan hyperbolic --view 0,0", "drawn flat"),
        ("fan torus --until q", "unknown name `q`"),
        ("fan torus --from 0,0 --beam 1", "--beam takes u,v"),
        ("fan torus --norm 0", "need --velocity"),
        ("fan torus --velocity --norm 1", "cannot be in the plane"),
        ("fan torus --velocity --plane u,u", "--plane takes two of u, v"),
        ("fan torus --chart --length 1e9", "too long"),
        ("fan triaxial --from 0,1,0 --beam 0,-1,0", "--beam"),
        ("fan torus --from 1,1 --length 1e-30", "too small"),
        ("fan hyperbolic --from 0,0", "--from: the metric is"),
        ("fan triaxial --from 1,1,1", "off the surface"),
        ("fan triaxial --from 0,0,0", "no tangent plane"),
        ("fan triaxial --chart", "no chart"),
        ("error torus --orders 21", "--orders"),
        ("error torus --length 1e12", "--length: the path needs over"),
        ("net --axes 1 1 0", "--axes"),
        ("net --step 0", "--step"),
        ("graticule --crs EPSG:3857", "merc"),
        ("graticule --crs 3003 --latitudes 0,100", "--latitudes"),
        ("graticule --crs 3003 --step 1e-9", "--step"),
        ("graticule --crs 3003 --latitudes -1,1 --longitudes 98,100", "on the map"),
        ("geojson --dms", "decimal degrees"),
    ] {
        let (status, out, errors) = plot_in(folder.path(), &format!("{arguments} -o kept"), "");
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{arguments}: {errors}");
        assert_eq!(fs::read_to_string(folder.path().join("kept")).unwrap(), kept);
    }
    assert_eq!(plot_in(folder.path(), "fan torus -o kept", "").0, 0);
    assert!(fs::read_to_string(folder.path().join("kept")).unwrap().starts_with("<svg"));
}

/// The status and the features.
fn features(options: &str, rows: &str) -> (i32, Vec<Value>) {
    let (status, out, _) = plot_in(Path::new("."), &format!("geojson {options}"), rows);
    (status, serde_json::from_value(serde_json::from_str::<Value>(&out).unwrap()["features"].take()).unwrap())
}

fn parts(feature: &Value) -> Vec<Vec<Point>> {
    let coordinates = &feature["geometry"]["coordinates"];
    let is_single = feature["geometry"]["type"] == "LineString";
    serde_json::from_value(if is_single { json!([coordinates]) } else { coordinates.clone() }).unwrap()
}

#[test]
fn a_great_circle_is_split_where_it_meets_the_antimeridian() {
    // Its vertex is there, and tan φ = tan φ₀ · cos(λ − 180°) all along it.
    let vertex = 40f64.to_radians().tan() / 30f64.to_radians().cos();
    let lines = parts(&features("-e 6371000 0", "40 150 40 -150").1[0]);
    let crossing = lines[1][0][1];
    assert_eq!([lines[0][0], *lines[0].last().unwrap()], [[150.0, 40.0], [180.0, crossing]]);
    assert_eq!([lines[1][0], *lines[1].last().unwrap()], [[-180.0, crossing], [-150.0, 40.0]]);
    let miss = |[lon, lat]: &Point| (lat - (-vertex * lon.to_radians().cos()).atan().to_degrees()).abs();
    assert!(lines[0].len() > 20 && lines.iter().flatten().all(|point| miss(point) < 2e-8));
}

#[test]
fn no_step_of_a_line_is_wide_except_along_a_pole() {
    let rows = "0 180 90 1e6\n0 180 -90 1e6\n0 -180 0 1e6\n0 0 60 1e8\n80 10 0 3e6\n80 170 1 3e6\n90 0 30 1e6\n1 1 0 0\n0 -170 90 -2e6";
    let lines: Vec<_> = features("--direct", rows).1.iter().map(parts).collect();
    assert_eq!(lines.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 1, 3, 1, 2, 1, 1, 2]);
    for part in lines.iter().flatten() {
        assert!(part.len() > 1 && part.iter().all(|point| point[0].abs() <= 180.0));
        assert!(
            part.windows(2).all(|ends| (ends[1][0] - ends[0][0]).abs() <= 2.0 || ends[0][1] > 89.9999),
            "{part:?}"
        );
    }
}

/// The azimuth is that of GeodSolve for the same points in degrees, times 10/9.
#[test]
fn geojson_has_its_azimuths_in_gon_if_asked_and_its_coordinates_in_degrees() {
    let feature = &features("--gon", "50 10 51 11").1[0];
    assert_eq!(
        (feature["properties"]["azi1"].as_f64(), parts(feature)[0][0]),
        (Some(38.689_154_12), [9.0, 45.0])
    );
    for option in ["--dms", "-d", "-:"] {
        assert_eq!(plot_in(Path::new("."), &format!("geojson {option}"), "").0, 2);
    }
}

#[test]
fn other_columns_become_properties_and_a_bad_row_is_left_out() {
    let (status, features) =
        features("-p 3", "name,lat1,lon1,lat2,lon2,s12\n\"a\"\"\\\",0,0,0,1,x\nbad,100,0,0,0,y\n");
    // The length is a·π/180.
    let expected = json!({ "s12": 111_319.491, "azi1": 90.0, "azi2": 90.0, "name": "a\"\\", "s12_": "x" });
    assert_eq!((status, features.len(), &features[0]["properties"]), (1, 1, &expected));
}

#[test]
fn the_pictures_of_the_manual_are_up_to_date() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let (page, folder) =
        (fs::read_to_string(docs.join("pictures.md")).unwrap(), tempfile::tempdir().unwrap());
    let (_, lens) = page.split_once("# luneburg.toml").unwrap();
    fs::write(folder.path().join("luneburg.toml"), lens.split("```").next().unwrap()).unwrap();
    // Another CPU may round a point the other way, so only the texts and the ends of the geodesics count.
    let ends = |svg: &str| -> Vec<f64> {
        paths(svg, SEEN).iter().flat_map(|line| *line.last().unwrap().last().unwrap()).collect()
    };
    for name in ["torus.svg", "luneburg.svg", "kerr.svg"] {
        let command = page.lines().find_map(|line| line.strip_suffix(&format!(" -o {name}"))).unwrap();
        let drawn = plot_in(folder.path(), command.trim_start_matches("$ boaga plot "), "").1;
        let kept = fs::read_to_string(docs.join("images").join(name)).unwrap();
        let is_same = drawn.lines().take(5).eq(kept.lines().take(5))
            && ends(&drawn).iter().zip(ends(&kept)).all(|(drawn, kept)| (drawn - kept).abs() < 3.0);
        assert!(is_same, "in docs/images, run {command} -o {name}");
    }
}
