//! The SVG diagram, and the page that shows it. `tests/e2e` opens both in a browser.

use crate::support::*;

fn diagram(instance: &str) -> String {
    let svg = vial(&["solve", "--format=svg"], instance).out;
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document.root_element().has_tag_name("svg") && !svg.contains("NaN") && !svg.contains("inf")
    );
    svg
}

fn shaded_widths(svg: &str) -> Vec<f64> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let shaded = document
        .descendants()
        .filter(|node| node.attribute("fill") == Some("url(#hatch)"));
    // The first is the legend's.
    shaded
        .skip(1)
        .map(|node| node.attribute("width").unwrap().parse().unwrap())
        .collect()
}

#[test]
fn the_samples_one_detour_is_wide_and_labelled() {
    let svg = diagram(SAMPLE);
    assert!(matches!(shaded_widths(&svg)[..], [width] if width > 50.0));
    assert!(
        svg.contains(">short of A: 394 m × 3<")
            && svg.contains("40035600")
            && !svg.contains("Summary")
    );
    assert_eq!(
        [">G<", ">J<", ">C<"].map(|mark| svg.matches(mark).count()),
        [4, 2, 3]
    );
    let server = Server::start(&[]);
    assert_eq!(server.post("/v1/solve?format=svg", SAMPLE).text, svg);
    assert!(
        server
            .post("/v1/solve?format=svg&lang=es", SAMPLE)
            .text
            .contains(">falta A: 394 m × 3<")
    );
}

#[test]
fn every_size_stays_under_300_kb_and_a_summary_says_so() {
    let server = Server::start(&[]);
    let named = [
        "single-in-place",
        "all-types-short",
        "single-large-detours",
        "large-sorted-mixed",
        "large-shuffled-long",
    ];
    let mut instances =
        Vec::from(named.map(|name| server.get(&format!("/v1/tests/{name}/input")).text));
    instances.extend([
        largest(),
        Random::new(60).text(),
        Random::new(61).text(),
        Random::new(200_000).text(),
    ]);
    for instance in instances {
        let svg = diagram(&instance);
        let items = instance
            .lines()
            .filter(|line| line.starts_with(char::is_numeric))
            .count()
            - 1;
        assert!(svg.len() < 300_000);
        assert_eq!(svg.contains("Summary of"), items > 120);
    }
}

#[test]
fn the_page_has_a_strict_policy() {
    let page = Server::start(&[]).get("/");
    let policy = page.header("content-security-policy");
    assert!(
        policy.starts_with("default-src 'none'")
            && !policy.contains("unsafe")
            && !policy.contains("http")
    );
    assert!(page.text.contains(SAMPLE));
}
