//! `atan2`, `erf` and the others in a metric. The expected paths are those that the geometry dictates.

use std::f64::consts::{LN_10, PI};

use boaga_codegen::closed_forms::ClosedForms;
use boaga_codegen::{Builder, Interpreter, Surface};

use crate::{assert_close, chart, metric};

/// Fisher's metric of the beta distributions.
const BETA: &str = "ds2 = 'trigamma(u) du² + trigamma(v) dv² − trigamma(u + v) (du + dv)²'";

/// Where ds = df(u), a path along u is as long as the change of f. The values are mpmath's.
#[test]
fn a_length_along_a_function_is_its_change() {
    for (f, [from, to], change) in [
        ("erf(u)", [-1.5, 1.25], 1.889005274731769),
        ("cbrt(u)", [-27.0, -0.125], 2.5),
        ("log10(u)", [2.0, 2000.0], 3.0),
        ("lgamma(u)", [2.0, 30.0], 71.25703896716801),
        ("digamma(u)", [0.015625, 12.5], 67.03699862444277),
        ("digamma(u)", [-2.75, -2.25], 6.117638829635969),
        ("-trigamma(u)", [0.5, 1.0], PI * PI / 3.0),
        ("polygamma(4, u)", [1.0, 1.5], 21.412016296773654),
        ("atan2(-1, u)", [-1.0, 3.0], 0.75 * PI - (1.0_f64 / 3.0).atan()),
    ] {
        let end = metric(&format!("diff({f}, u)^2*du^2 + dv^2")).direct(&[from, 0.0, 0.0, change]).unwrap();
        assert_close(&[end[0] / to], &[1.0], 1e-13);
        // The same through the function's own series.
        let plane = metric("du^2 + dv^2");
        let level = plane.events(&[format!("{f} - {}", f.replace("u)", &format!("{to})")))]).unwrap();
        let stopped = plane.direct_until(&[[from, 0.0, 0.0, 1e4]], &level).remove(0).unwrap();
        assert_close(&[stopped.end[0] / to], &[1.0], 1e-14);
    }
    assert_close(
        &metric("log10(exp(1))^2*du^2 + dv^2").direct(&[0.0, 0.0, 0.0, 1.0]).unwrap()[..1],
        &[LN_10],
        1e-15,
    );
}

#[test]
fn a_periodic_function_of_atan2_has_no_seam() {
    let by_angle = metric("(3 + cos(2*atan2(v, u)))*(du^2 + dv^2)");
    let by_ratio = metric("(3 + (u^2 - v^2)/(u^2 + v^2))*(du^2 + dv^2)");
    for row in [[-1.0, 1.0, -1.5, 6.0], [-1.0, 0.0, -1.0, 3.0], [0.0, -1.0, 3.0, 4.0], [-1.0, 0.0, PI, 1.0]] {
        assert_close(&by_angle.direct(&row).unwrap(), &by_ratio.direct(&row).unwrap(), 1e-13);
    }
}

#[test]
fn a_metric_that_has_the_angle_itself_jumps_at_its_cut() {
    let error = metric("(5 + atan2(v, u))*(du^2 + dv^2)").direct(&[-1.0, 0.5, -1.5, 6.0]).unwrap_err();
    assert!(error.message().contains("the metric jumps"), "{error}");
}

#[test]
fn a_helicoid_over_the_plane_has_the_paths_of_its_polar_chart() {
    let graph = Interpreter::new(&chart("embedding = ['u', 'v', 'atan2(v, u)']")).unwrap();
    // On the positive u axis, the two charts measure directions alike.
    let [r, angle, _] = metric("du^2 + (1 + u^2)*dv^2").direct(&[2.0, 0.0, 2.65, 9.0]).unwrap()[..] else {
        panic!()
    };
    assert_close(
        &graph.direct(&[2.0, 0.0, 2.65, 9.0]).unwrap()[..2],
        &[r * angle.cos(), r * angle.sin()],
        1e-12,
    );
}

#[test]
fn the_derivatives_of_a_special_function_are_printed_by_name() {
    let page = |text: &str| ClosedForms::derive(&chart(text), 1).unwrap().to_text();
    assert!(page("ds2 = 'du^2 + trigamma(u)^2*dv^2'").contains("K = -polygamma(3, u)/trigamma(u)\n"));
    assert!(page("ds2 = 'du^2 + erf(u)^2*dv^2'").contains("K = 4*u*exp(-u^2)/(sqrt(pi)*erf(u))\n"));
    assert!(page("ds2 = 'du^2 + atan2(u, 1)^2*dv^2'").contains("K = 2*u/(atan2(u, 1)*(1 + u^2)^2)\n"));
}

#[test]
fn a_misused_function_is_refused() {
    for (call, cause) in [
        ("atan2(u)", "takes two arguments"),
        ("polygamma(u)", "takes two arguments"),
        ("polygamma(v, u)", "not an order"),
        ("polygamma(-1, u)", "not an order"),
        ("erf(u, v)", "takes one argument"),
    ] {
        let text = format!("coordinates = ['u', 'v']\nds2 = 'du^2 + {call}*dv^2'");
        assert!(Surface::parse("bad.toml", &text).unwrap_err().message().contains(cause), "{call}");
    }
    let error =
        Builder::new().step_order(41).write_crate(&chart(BETA), tempfile::tempdir().unwrap()).unwrap_err();
    assert!(error.message().contains("gamma function must be from 10 to 40"), "{error}");
}

#[test]
fn only_a_kernel_that_calls_one_carries_the_special_functions() {
    for (text, carries) in [(BETA, true), ("ds2 = 'du^2 + (9 + atan2(u, v))*dv^2'", false)] {
        let folder = tempfile::tempdir().unwrap();
        Builder::new().coefficient_order(1).write_crate(&chart(text), &folder).unwrap();
        assert_eq!(folder.path().join("src/runtime/special.rs").exists(), carries);
    }
}

#[cfg(feature = "reference")]
#[test]
fn the_fisher_metrics_meet_the_reference() {
    let gamma = "ds2 = 'trigamma(u)*du^2 - 2/v*du*dv + u/v^2*dv^2'";
    let others = "ds2 = '(3 + erf(u - v))*du^2 + (cbrt(2 + u*v) + atan2(u, v) + lgamma(u))^2*dv^2'";
    for surface in [gamma, BETA, others].map(chart) {
        let (row, reference) = ([2.0, 3.0, 0.7, 0.6], boaga_codegen::Reference::new(&surface).unwrap());
        let end = Interpreter::new(&surface).unwrap().direct(&row).unwrap();
        assert_close(&end, &reference.direct(&row).unwrap(), 1e-13);
    }
}

/// The expected values are the functions' identities, which the algebra does not know.
#[cfg(feature = "papers")]
#[test]
fn the_audit_has_their_values() {
    use boaga_codegen::audit::{Report, Verdict};
    for (printed, equals, verdict) in [
        ("lgamma(x + 1) - lgamma(x) + lgamma(1/2)", "ln(x) + ln(pi)/2", Verdict::Agrees),
        ("trigamma(-x) + trigamma(1 + x)", "pi^2/sin(pi*x)^2", Verdict::Agrees),
        ("2*digamma(2*x)", "digamma(x) + digamma(x + 1/2) + ln(4)", Verdict::Agrees),
        ("cbrt(-x)^3 + atan2(x, -x)", "3*pi/4 - x", Verdict::Agrees),
        ("erf(1e-30*x)/1e-30 + erf(-3*x) + erf(3*x)", "2*x/sqrt(pi)*(1 - 1e-60*x^2/3)", Verdict::Agrees),
        ("series(erf(x), x, 3)", "2*(x - x^3/3)/sqrt(pi)", Verdict::Agrees),
        ("series(digamma(1 + x), x, 1)", "digamma(1) + pi^2*x/6", Verdict::Agrees),
        ("polygamma(2, x)", "polygamma(2, x + 1)", Verdict::Differs),
    ] {
        let file =
            format!("symbols = ['x']\n[[statements]]\nid = '1'\nprinted = '{printed}'\nequals = '{equals}'");
        let report = Report::of_text("special.toml", &file, &[]).unwrap();
        assert_eq!(report.listing(|finding| finding.verdict != verdict), "");
    }
}
