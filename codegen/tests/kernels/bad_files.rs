//! A bad surface file gets a message that points into it.

use boaga_codegen::{Builder, Interpreter, Surface};

fn refusal(text: &str) -> String {
    Surface::parse("bad.toml", text).and_then(|surface| Interpreter::new(&surface)).unwrap_err().to_string()
}

#[test]
fn each_fault_is_shown_where_it_is() {
    let faults = [
        "ds2 = \"du^2 + dv^2",
        "ds2 = 'du^2 + (dv^2'",
        "ds2 = 'du^2 + u 2*dv^2'",
        "ds2 = 'du^2 + radius*dv^2'",
        "ds2 = 'du^2 + sine(u)*dv^2'",
        "ds2 = 'du^2 + sin(u, v)*dv^2'",
        "ds2 = 'du^2 + dv^2'\nparameter = { a = 1 }",
        "ds2 = 'du^2 + a*dv^2'\ndefinitions = { a = 'b + 1', b = 'a*u' }",
        "ds2 = 'du^2 + dv^2'\nparameters = { u = 1 }",
        "ds2 = 'du^2 + a*dv^2'\nparameters = { a = nan }",
        "ds2 = 'du^2 + dv^2'\nembedding = ['u', 'v', '0']",
        "name = 'formless'",
        "ds2 = 'du^2 + dv^3'",
        "ds2 = 'du^2 + dv^2 + 1'",
        "ds2 = '(du + sin(u)*dv)^2'",
        "embedding = ['u + v', 'sin(u + v)', '0']",
        "embedding = ['u']",
        "implicit = 'u^2 + v^2 - 1'",
        "ds2 = 'du^2 + dv^2/(sin(u)^2 + cos(u)^2 - 1)'",
        "ds2 = 'du^2 + 9^9^9^9*dv^2'",
        "ds2 = 'du^2 + 1e99999999*dv^2'",
        "ds2 = 'du^2 + (1 + u)^99999999*dv^2'",
        "ds2 = 'm*(du^2 + dv^2)'\nfunctions = ['m(u, v)']",
        "ds2 = '2*du*dv'",
        "ds2 = '-du^2 + exp(u)*dv^2'",
        "metric = [[1, 'u'], ['v', 1]]",
        "metric = [[1, 0], [1]]",
        "ds2 = 'du^2 + (2 + cos(u))*dv^2'\nperiods = { u = 'pi' }",
        "ds2 = 'du^2 + dv^2'\nperiods = { u = 'v' }",
        "ds2 = 'du^2 + dv^2'\nperiods = { u = -1 }",
        "ds2 = 'du^2 + dv^2'\nperiods = { w = 1 }",
        "ds2 = 'du^2 + dv^2'\ndomain = ['u']",
        "ds2 = 'du^2 + dv^2'\ndomain = ['0 < u < w']",
        "ds2 = 'du^2 + dv^2'\nevents = { turn = 'du' }",
        "ds2 = 'du^2 + dv^2'\nview = ['u']",
        "ds2 = 'du^2 + 1/2u*dv^2'",
        "ds2 = 'du^2 + [1 + u)*dv^2'",
        "ds2 = 'du^2 + f(u)*dv^2'\ndefinitions = { f = '1 + u^2' }",
        "ds2 = 'du^2 + f*dv^2'\ndefinitions = { 'f(x)' = '1 + x^2' }",
        "ds2 = 'du^2 + f(u, v)*dv^2'\ndefinitions = { 'f(x)' = '1 + x^2' }",
        "ds2 = 'du^2 + dv^2'\ndefinitions = { 'f(x)' = '1 + y^2' }",
        "ds2 = 'du^2 + dv^2'\ndefinitions = { 'f(x)' = 'g(x)', 'g(x)' = 'f(x + 1)' }",
        "ds2 = 'du^2 + diff(u^3, 2u)*dv^2'",
        "ds2 = 'du^2 + (1 - e^2*sin(u)^2)*dv^2'",
        "ds2 = 'du^2 + dudv + dv^2'",
        "ds2 = 'ds = du^2 + dv^2'",
    ];
    let messages = faults.map(|fault| refusal(&format!("coordinates = ['u', 'v']\n{fault}\n")));
    assert!(messages.iter().all(|message| message.contains("--> bad.toml:")));
    insta::assert_snapshot!(messages.join("\n\n"));
}

#[test]
fn a_file_beyond_a_limit_is_refused() {
    let file = |factor: String, rest: &str| {
        format!("coordinates = ['u', 'v']\nds2 = 'du^2 + {factor}*dv^2'\n{rest}")
    };
    let chain: String = (0..3000).map(|i| format!("w{i} = 'sin(w{}) + 2'\n", i + 1)).collect();
    let calls = |body: fn(usize) -> String, count: usize| {
        let lines: String = (0..count).map(|i| format!("'g{i}(t)' = '{}'\n", body(i + 1))).collect();
        file("g0(u)".into(), &format!("[definitions]\n{lines}'g{count}(t)' = 't'"))
    };
    let cases = [
        (calls(|n| format!("g{n}(t + 1)*g{n}(t*v)"), 40), "too long"),
        (calls(|n| format!("g{n}(t)"), 3000), "nested"),
        (file("diff(exp(tan(u*v)), u, 30, v, 30)".into(), ""), "too"),
        (file("√".repeat(50_000) + "u", ""), "nested"),
        (file("1/2u".repeat(50_000), ""), "two readings"),
        (file("u^2u".repeat(50_000), ""), "nested"),
        (file("1".into(), &"#".repeat(300_000)), "KiB"),
        (file(format!("{}u{}", "(".repeat(50_000), ")".repeat(50_000)), ""), "nested"),
        (file(format!("{}u", "-".repeat(50_000)), ""), "nested"),
        (
            file(format!("({})", (0..5000).map(|k| format!("sin({k}*u)")).collect::<Vec<_>>().join("+")), ""),
            "too long",
        ),
        (file("u^".repeat(50_000) + "u", ""), "nested"),
        (file("w0".into(), &format!("[definitions]\n{chain}w3000 = 'u'")), "nested"),
    ];
    for (text, cause) in cases {
        let message = refusal(&text);
        assert!(message.contains(cause) && message.len() < 2000, "{:.300}", message);
    }
}

#[test]
fn an_order_beyond_a_limit_is_refused() {
    let (plane, folder) = (crate::chart("ds2 = 'du^2 + dv^2'"), tempfile::tempdir().unwrap());
    for builder in
        [Builder::new().step_order(201), Builder::new().step_order(0), Builder::new().coefficient_order(99)]
    {
        assert!(builder.write_crate(&plane, &folder).unwrap_err().message().contains("must be from"));
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_file_reads_the_same_with_a_mark_in_utf_16_and_with_any_line_ending() {
    let text = "name = 'Möbius'\ncoordinates = ['θ', 'φ']\nds2 = '''\ndθ^2 +\n  cos(θ)^2*dφ^2'''\n";
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf_16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let end = |surface: &Surface| Interpreter::new(surface).unwrap().direct(&[0.1, 0.2, 0.3, 0.4]).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    let old_mac = text.replace('\n', "\r").into_bytes();
    for bytes in [marked.clone().into_bytes(), utf_16(u16::to_le_bytes), utf_16(u16::to_be_bytes), old_mac] {
        std::fs::write(&file, bytes).unwrap();
        let surface = Surface::read(&file).unwrap();
        assert_eq!((surface.name(), end(&surface)), ("Möbius", end(&Surface::parse("plain", text).unwrap())));
    }
}
