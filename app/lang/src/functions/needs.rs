//! The plugins that a workspace needs: finding them when it is saved, and naming those that are
//! missing when it is opened.

use std::collections::BTreeSet;
use std::sync::Arc;

use gflab_workspace::{Need, Workspace};

use super::BUILT_IN_PREFIX;
use super::reserved::is_reserved;
use crate::FunctionTable;
use crate::edit::names_used;

/// The families of added plugins that the statements use. One that is missing here stays on the list.
pub fn of(workspace: &Workspace, table: &FunctionTable) -> Vec<Need> {
    let recorded = workspace.needs();
    if recorded.is_empty() && table.plugins.is_empty() {
        return recorded;
    }
    let names = workspace.statements.iter().flat_map(|statement| names_used(statement));
    let names: BTreeSet<String> = names.map(|name| name.to_lowercase()).collect();
    let need = |family: String| match table.plugins.get(&family) {
        Some(plugin) => Some(Need { plugin: plugin.clone(), family }),
        None => recorded.iter().find(|need| need.family == family).cloned(),
    };
    names.into_iter().filter_map(need).collect()
}

/// A warning for each family that has taken a built-in function's name, unless the workspace says
/// that it means the family.
pub fn warnings(workspace: &Workspace, table: &FunctionTable) -> Vec<String> {
    let recorded = workspace.needs();
    let warning = |Need { family, plugin }: Need| {
        let built_in = table.get(&format!("{BUILT_IN_PREFIX}{family}"))?.name();
        Some(format!(
            "{family} comes from the plugin {plugin} here; for the built-in one, write {built_in}"
        ))
    };
    of(workspace, table)
        .into_iter()
        .filter(|need| !recorded.contains(need))
        .filter_map(warning)
        .collect()
}

/// The table to run `workspace` with. A family that it needs and lacks gives an error that names
/// the plugin, and is never mistaken for a built-in function of the same name.
pub fn table_for(workspace: &Workspace, table: &Arc<FunctionTable>) -> Arc<FunctionTable> {
    let mut table = Arc::clone(table);
    for Need { plugin, family } in workspace.needs() {
        if table.plugins.contains_key(&family) || is_reserved(&family) {
            continue;
        }
        let reason = match table.why_absent(&plugin.replace('-', "_")) {
            Some(reason) => reason.to_owned(),
            None => format!(
                "this workspace needs the plugin {plugin}; install it with `gflab plugin add LIBRARY`"
            ),
        };
        let table = Arc::make_mut(&mut table);
        table.give_way(&family);
        table.add_absent(&family, reason);
    }
    table
}
