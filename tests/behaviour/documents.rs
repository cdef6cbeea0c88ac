//! The committed documents say what the product does. `UPDATE=1 cargo test` rewrites the generated ones.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::*;

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn assert_current(name: &str, generated: &str) {
    if std::env::var_os("UPDATE").is_some() {
        fs::write(path(name), generated).unwrap();
    }
    assert!(
        fs::read_to_string(path(name)).unwrap() == generated,
        "{name} is stale: run UPDATE=1 cargo test"
    );
}

#[test]
fn the_openapi_document_is_the_one_that_is_served() {
    assert_current(
        "openapi.yaml",
        &Server::start(&[]).get("/openapi.yaml").text,
    );
}

#[test]
fn the_readmes_diagram_is_the_samples() {
    assert_current(
        "docs/sample.svg",
        &vial(&["solve", "--format=svg"], SAMPLE).out,
    );
}

#[test]
fn the_viewer_has_its_files_in_the_binary() {
    let server = Server::start(&[]);
    let page = server.get("/docs").text;
    let files: Vec<_> = page
        .split('"')
        .filter(|word| word.starts_with("docs/"))
        .collect();
    assert!(files.len() == 3 && !page.contains("//"));
    assert!(
        files
            .iter()
            .all(|file| server.get(&format!("/{file}")).status == 200)
    );
    assert_eq!(server.get("/docs/").text, page);
}

#[test]
fn every_setting_has_a_row_with_its_variable_and_default() {
    let manual = fs::read_to_string(path("docs/operations.md")).unwrap();
    let help = vial(&["serve", "-h"], "").out;
    let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
    let settings: Vec<_> = help.split("[env: ").skip(1).collect();
    assert_eq!(settings.len(), 21);
    for setting in settings {
        let (variable, after) = setting.split_once(']').unwrap();
        let variable = variable.trim_end_matches('=');
        let mut row = format!(
            "| `--{}` | `{variable}` |",
            variable["VIAL_".len()..].to_lowercase().replace('_', "-")
        );
        row.extend(
            after
                .strip_prefix(" [default: ")
                .map(|rest| format!(" `{}` |", rest.split(']').next().unwrap())),
        );
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn the_deployments_name_the_latest_edition_and_version() {
    let latest = Server::start(&[]).get("/v1/tests").json()["edition"].take();
    for (name, setting) in [
        (
            "deploy/compose.yaml",
            format!("${{VIAL_EDITION:-{latest}}}"),
        ),
        (
            "deploy/kubernetes.yaml",
            format!("VIAL_EDITION, value: \"{latest}\""),
        ),
        (
            "README.md",
            format!("version=\"{}\" edition={latest}", env!("CARGO_PKG_VERSION")),
        ),
        ("README.md", format!("VIAL_EDITION={latest}")),
        (
            "deploy/kubernetes.yaml",
            format!("vial-judge:{}\n", env!("CARGO_PKG_VERSION")),
        ),
    ] {
        assert!(
            fs::read_to_string(path(name)).unwrap().contains(&setting),
            "{name}"
        );
    }
}
