//! Which class of a whole program is run.

use crate::grade::context::{Context, ToolRun, words};
use crate::grade::excerpt;
use crate::grade::process::Program;
use crate::grade::toolchain::tokens::Contents;
use crate::message::CommandError;
use crate::submission::NO_PERF_DATA;

/// A compiled class that this machine's Java can start.
pub(super) struct EntryPoint {
    /// With its package, as in `oia.vial$Inner`.
    pub class: String,
    /// It has `public static void main(String[])`, which every Java takes.
    pub is_classic: bool,
}

/// Compiles the source, and gives its entry points with the one to run first. `None` if it does not compile.
pub(super) fn entry_points(
    context: &mut Context,
    contents: &Contents,
    javac: &Program,
) -> Result<Option<Vec<EntryPoint>>, CommandError> {
    let source =
        context.write_shared("lister/EntryPoints.java", include_str!("EntryPoints.java"))?;
    let lister = super::isolated(vec![
        "javac".into(),
        format!("-J{NO_PERF_DATA}").into(),
        source.into(),
    ]);
    context.run_tools([javac, &lister])?;
    if context.run_tool(javac)?.failure.is_some() {
        return Ok(None);
    }
    let mut list = words(["java", NO_PERF_DATA, "-cp"]);
    list.extend([
        context.shared("lister").into(),
        "EntryPoints".into(),
        context.folder.into(),
    ]);
    let ToolRun { failure, log } = context.run_tool(&super::isolated(list))?;
    if failure.is_some() {
        // With no list, a right program would be told that it has no main.
        let (name, output) = ("java".into(), excerpt::ends(log.as_bytes()));
        return Err(CommandError::BrokenTool { name, output });
    }
    let mut found: Vec<EntryPoint> = log.lines().filter_map(parse).collect();
    let file = context
        .source
        .path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    found.sort_by_cached_key(|entry| (rank(entry, contents, &file), entry.class.clone()));
    Ok(Some(found))
}

fn parse(line: &str) -> Option<EntryPoint> {
    let (kind, class) = line.split_once(' ')?;
    matches!(kind, "classic" | "java25").then(|| EntryPoint {
        class: class.into(),
        is_classic: kind == "classic",
    })
}

/// The public class, or else the one named like the file, or else `Main`. After those, one that any
/// Java can start, then the outermost, and then the first in the file.
fn rank(entry: &EntryPoint, contents: &Contents, file: &str) -> impl Ord + use<> {
    let name = entry.class.rsplit('.').next().unwrap_or_default();
    let public = contents.classes.iter().find(|class| class.is_public);
    let preferred = [public.map(|class| class.name), Some(file), Some("Main")];
    let outer = name.split('$').next();
    (
        preferred.map(|class| class != Some(name)),
        !entry.is_classic,
        name.matches('$').count(),
        contents
            .classes
            .iter()
            .position(|class| Some(class.name) == outer),
    )
}
