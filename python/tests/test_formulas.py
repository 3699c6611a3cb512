"""SymPy in and out, displays, the audit, generated code and pictures."""

import pickle
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose

import boaga
from boaga import Manifold

TORUS = Manifold.shipped("torus")

x, y, dx, dy = sp.symbols("x y dx dy", real=True)


def printed(*arguments):
    line = [sys.executable, "-m", "boaga", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=True).stdout


def assert_equal_near(ours, theirs, point):
    assert_allclose(
        *(np.array(sp.Array([it]).subs(point).tolist(), float) for it in (ours, theirs)), rtol=1e-12
    )


def christoffel(metric, coordinates):
    """By the definition."""
    slopes, inverse, indices = sp.derive_by_array(metric, coordinates), metric.inv(), range(len(coordinates))

    def symbol(a, b, c):
        return sum(inverse[a, d] * (slopes[b, d, c] + slopes[c, d, b] - slopes[d, b, c]) for d in indices) / 2

    return sp.Array([[[symbol(a, b, c) for c in indices] for b in indices] for a in indices])


FACTORS = [
    *(2 + f(x * y) for f in [sp.sin, sp.cot, sp.sec, sp.asin, sp.acot, sp.tanh, sp.asinh, sp.exp, sp.log]),
    sp.E ** (-x) / sp.sqrt(y) + sp.pi + sp.E,
    x ** sp.Rational(-2, 3) / (2 * y) + 2**x + x**y,
    (0.1 + 0.2) * x + sp.Float("1e-20") + sp.Rational(1, 3) * y,
    sp.Derivative(sp.sin(x) * y**3, y, 2, x) + 1,
    1 + abs(x - y) ** 3 + sp.Max(x, y, 0) ** 2 - sp.Min(x, y) / 2,
    2 + sp.erf(x) + sp.atan2(y, -x) + sp.loggamma(y) + sp.polygamma(1, x),
]


@pytest.mark.parametrize("factor", FACTORS, ids=str)
def test_a_sympy_expression_keeps_its_value(factor):
    plane = Manifold(coordinates=[x, y], ds2=factor * dx**2 + dy**2)
    assert_allclose(plane.metric([0.7, 0.4])[0, 0], float(factor.doit().subs({x: 0.7, y: 0.4})), rtol=1e-15)


@pytest.mark.parametrize("factor", [FACTORS[3], FACTORS[6], FACTORS[8], *FACTORS[9:12], FACTORS[-1]], ids=str)
def test_closed_forms_come_back_in_the_same_symbols(factor):
    metric = sp.Matrix([[factor, 0], [0, 1 + x**2]])
    forms = Manifold(coordinates=sp.Matrix([x, y]), metric=metric).closed_forms(1).to_sympy()
    assert_equal_near(forms["christoffel"], christoffel(metric, [x, y]), {x: 0.7, y: 0.4})


def test_functions_stay_real_where_sympy_s_own_are_complex():
    plane = Manifold(coordinates=[x, y], ds2="(9 + cbrt(x) + lgamma(x))*(dx^2 + dy^2)")
    symbols = plane.tensors("christoffel").to_sympy()["christoffel"]
    assert_equal_near(symbols, plane.christoffel([-1.5, 0]).tolist(), {x: -1.5})


def test_any_name_of_sympy_s_goes_there_and_back():
    u, v, gamma, pi = sp.symbols(r"\theta lambda gamma_{1} pi", positive=True)
    surface = Manifold(
        coordinates=[u, v],
        embedding=sp.Matrix([sp.cos(u) * sp.cos(v), sp.cos(u) * sp.sin(v), sp.sin(u)]) * gamma * pi * sp.pi,
        parameters={gamma: 2, pi: 1},
        periods={v: 2 * sp.pi / pi},
        domain=[sp.cos(u) > 0],
        events={"top": sp.Eq(u, 1)},
    )
    assert (surface.coordinates, surface.parameters) == (("theta", "lambda"), {"gamma_1": 2, "pi": 1})
    twin = pickle.loads(pickle.dumps(surface.with_parameters({gamma: sp.sqrt(9)})))
    assert twin.closed_forms(1).to_sympy()["gauss_curvature"] == 1 / (gamma * pi * sp.pi) ** 2
    assert_allclose(
        twin.direct([0, 0, 0], [99, -99], until=["top", u + 0.5]).length, [3 * np.pi, -1.5 * np.pi]
    )


def test_undefined_functions_go_there_and_back():
    m, h = sp.Function("m", positive=True)(x, y), sp.Function("h")
    forms = Manifold(coordinates=[x, y], metric=m**2 * sp.eye(2)).closed_forms(2).to_sympy()
    assert sp.simplify(forms["gauss_curvature"] + (sp.log(m).diff(x, 2) + sp.log(m).diff(y, 2)) / m**2) == 0
    assert forms["coefficients"]["x", (1, 0)] == 1 / m
    defined = Manifold(coordinates=[x, y], embedding=[x, y, h(x + y)], definitions={h(x): x**2})
    assert defined.view([1, 2]).tolist() == [1, 2, 9]


def test_the_forms_of_an_implicit_surface_have_two_indices():
    z = sp.Symbol("z")
    forms = Manifold(coordinates=[x, y, z], implicit=sp.Eq(x**2 + y**2 + z**2, 4)).closed_forms(1).to_sympy()
    assert forms["christoffel"].shape == (2, 2, 2)
    assert_equal_near(forms["gauss_curvature"], 0.25, {x: 1, y: 1, z: sp.sqrt(2)})


@pytest.mark.parametrize(
    ("factor", "message"),
    [
        (sp.Symbol("M"), "unknown name `M`"),
        (sp.Symbol("e") ** x, "`e` has no value"),
        (sp.Symbol("pi"), "`pi` has no value"),
        (sp.Symbol("x"), "would both be named `x`"),
        (sp.I * x, "not real"),
        (sp.besselj(0, x), "besselj"),
    ],
    ids=str,
)
def test_what_sympy_means_otherwise_is_refused(factor, message):
    with pytest.raises(boaga.Error, match=message):
        Manifold(coordinates=[x, y], metric=sp.diag(factor, 1))


def test_the_tensors_of_an_expanding_universe_are_friedmann_s():
    t, z = sp.symbols("t z")
    a = sp.Function("a")(t)
    universe = Manifold(coordinates=[t, x, y, z], metric=sp.diag(-1, a**2, a**2, a**2))
    parts = universe.tensors().to_sympy()
    assert parts["einstein"][0, 0] == 3 * a.diff(t) ** 2 / a**2
    assert parts["riemann"][0, 1, 0, 1] == -parts["riemann"][0, 1, 1, 0] == a * a.diff(t, 2)
    assert sp.tensorcontraction(parts["riemann"], (0, 2)).tomatrix().expand() == parts["ricci"].expand()
    assert parts["coefficients"]["t", (0, 2, 0, 0)] == -a * a.diff(t)


def test_a_black_hole_is_empty_and_curved():
    t, r, mass = sp.symbols("t r M")
    f = 1 - 2 * mass / r
    metric = sp.diag(-f, 1 / f, r**2, (r * sp.sin(x)) ** 2)
    hole = Manifold(coordinates=[t, r, x, y], metric=metric, parameters={mass: 1})
    tensors = pickle.loads(pickle.dumps(hole.tensors("ricci", "kretschmann")))
    assert tensors.to_sympy() == {"ricci": sp.zeros(4), "kretschmann": 48 * mass**2 / r**6}
    symbols = hole.closed_forms(2).to_sympy()["christoffel"]
    assert_equal_near(symbols, christoffel(metric, [t, r, x, y]), {r: 5, x: 0.7, mass: 1})
    assert_shows_every_formula(hole.tensors())
    assert_shows_every_formula(hole.tensors("riemann", order=2))


def test_the_package_imports_numpy_alone():
    script = """
import sys, boaga
boaga.Manifold(coordinates="u v", ds2="du^2 + u^2*dv^2").closed_forms()._repr_latex_()
assert not {"sympy", "pandas", "shapely", "pyproj"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_formulas_are_those_of_the_command():
    forms = TORUS.closed_forms(2)
    pages = {"text": f"{forms}\n", "latex": forms.to_latex(), "json": forms.to_json()}
    for form, page in pages.items():
        assert page == printed("derive", "torus", "--order=2", f"--format={form}")


def test_tensors_are_those_of_the_command():
    assert f"{TORUS.tensors()}\n" == printed("derive", "torus", "--velocity")
    assert TORUS.tensors().to_json() == printed("derive", "torus", "--velocity", "--format=json")
    assert f"{TORUS.tensors(order=2)}\n" == printed("derive", "torus", "--velocity", "--order=2")


def assert_shows_every_formula(forms):
    shown = forms._repr_latex_()
    inner = re.fullmatch(r"\$\$\\begin\{aligned\}\n(&.*)\n\\end\{aligned\}\$\$", shown, re.DOTALL)[1]
    assert not re.search(r"\$|section|\\formula|ensuremath|document", inner)
    for row in re.split(r"\\\\(?:\[1ex\])?\n", inner):
        assert row.startswith("&") and row.count("{") == row.count("}"), row
    assert inner.count(" = ") == forms.to_text().count(" = ")


def test_formulas_show_themselves_as_one_piece_of_mathematics():
    assert_shows_every_formula(Manifold.shipped("isothermal").closed_forms(3))
    assert_shows_every_formula(Manifold(name="α < 1", coordinates="u v", ds2="du^2 + dv^2").closed_forms(1))
    assert r"\text{The direction }{\theta}\text{ is" in TORUS.closed_forms(1)._repr_latex_()


def test_the_audit_finds_a_wrong_sign():
    u, R, r = sp.symbols("u R r")
    formulas = {
        "gauss_curvature": sp.cos(u) / (r * (R + r * sp.cos(u))),
        "christoffel(2, 1, 2)": "r*sin(u)/w",
    }
    report = TORUS.audit(formulas)
    assert [finding.verdict for finding in report.findings] == ["agrees", "differs"]
    assert not report.passes and "derived   -r*sin(u)/" in repr(report)
    assert pickle.loads(pickle.dumps(report)) == report


def test_the_audit_takes_tables_and_knows_the_parameters():
    statements = [{"printed": "sqrt(k^2)", "equals": "R"}]
    for radius, verdict in [(3, "agrees"), (-3, "differs")]:
        report = TORUS.with_parameters(R=radius).audit(statements, definitions={"k": "R"}, near={"u": 1})
        assert report.findings[0][:2] == ("1", verdict)


def test_a_report_is_that_of_the_command(tmp_path):
    text = 'title = "Notes"\nsurface = "sphere"\n[[statements]]\nid = "K"\nerratum = true\n'
    text += 'printed = "1/a"\nequals = "gauss_curvature"\n'
    (tmp_path / "audit.toml").write_text(text)
    report = boaga.Report.of_file(tmp_path / "audit.toml")
    assert report.passes and report == boaga.Report.of_text(text)
    assert f"{report}\n" == printed("audit", tmp_path / "audit.toml")
    assert f"{boaga.Report.of_paper('cardinal')}\n" == printed("audit", "cardinal")


def test_generate_writes_the_files_of_the_command(tmp_path):
    def files(folder):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    TORUS.with_parameters(R=5).generate(tmp_path / "ours", order=2, step_order=12)
    printed("generate", "torus", "--set=R=5", "--order=2", "--step-order=12", "--out", tmp_path / "theirs")
    TORUS.generate(tmp_path / "ours", language="c")
    printed("generate", "torus", "--language=c", "--out", tmp_path / "theirs")
    assert files(tmp_path / "ours") == files(tmp_path / "theirs")
    assert {"Cargo.toml", "torus.c"} < set(map(str, files(tmp_path / "ours")))
    (tmp_path / "Cargo.toml").write_text("mine")
    with pytest.raises(boaga.Error, match="was not generated"):
        TORUS.generate(tmp_path)


def test_a_picture_is_that_of_the_command(tmp_path):
    settings = {"start": np.array([-0.5, 0]), "count": np.int64(5), "window": [(-2, 2)] * 2, "chart": True}
    picture = TORUS.with_parameters(R=2).plot(length=np.pi, **settings)
    options = ["--from=-0.5,0", "--count=5", *["--window=-2,2"] * 2, "--chart", f"--length={np.pi}"]
    picture.save(tmp_path / "fan.svg")
    assert (tmp_path / "fan.svg").read_text("utf-8") == printed("plot", "fan", "torus", "--set=R=2", *options)
    assert boaga.plot("graticule", crs=3003).svg == printed("plot", "graticule", "--crs=EPSG:3003")
    assert repr(picture) == "<Picture: Geodesics on torus>"


def test_a_picture_takes_several_events_and_sympy():
    r, phi = sp.symbols("r phi")
    settings = {
        "start": (0, 8, sp.pi / 2, 0),
        "plane": (r, phi),
        "until": ["captured", sp.Eq(r, 9)],
        "count": 3,
    }
    options = [f"--from=0,8,{np.pi / 2},0", "--plane=r,phi", "--until=captured", "--until=r = 9", "--count=3"]
    picture = Manifold.shipped("schwarzschild").plot(length=9, **settings)
    assert picture.svg == printed("plot", "fan", "schwarzschild", "--length=9", *options)


def test_a_picture_of_lines_has_a_start_and_an_end():
    picture = TORUS.plot("lines", start=(0, 0), end=(1, 2), chart=True)
    assert picture.svg == printed("plot", "lines", "torus", "--from=0,0", "--to=1,2", "--chart")


def test_pictures_in_one_notebook_keep_their_own_frames():
    shown = [TORUS.plot(count=count, chart=True)._repr_svg_() for count in (1, 2)]
    frames = [ElementTree.fromstring(svg).find("{*}clipPath").get("id") for svg in shown]
    assert frames[0] != frames[1] and f"url(#{frames[0]})" in shown[0]


def test_a_bad_setting_of_a_picture_is_an_error(capfd):
    for settings, message in [
        ({"count": 0}, "'count"),
        ({"colour": 1}, "colour"),
        ({"start": 1}, "^start takes u,v"),
    ]:
        with pytest.raises(boaga.Error, match=message):
            TORUS.plot(**settings)
    with pytest.raises(boaga.Error, match="^axes: semi-axis c -1"):
        boaga.plot("net", axes=(3, 2, -1))
    assert capfd.readouterr() == ("", "")
