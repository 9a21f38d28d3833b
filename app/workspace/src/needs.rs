//! The `[needs]` table, which says which plugin each family comes from. It never loads one.

use toml_edit::{DocumentMut, Item, TableLike};

use super::format::assign;

const TABLE: &str = "needs";
const MAX_NAME_BYTES: usize = 64;

/// A family that the statements use, and the plugin that supplied it when they were saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Need {
    /// The name of the family's function.
    pub family: String,
    /// The name of the plugin.
    pub plugin: String,
}

/// The lines that have the right form. Any other is somebody's own, and is left alone.
pub(super) fn read(document: &DocumentMut) -> Vec<Need> {
    let lines =
        document.get(TABLE).and_then(Item::as_table_like).into_iter().flat_map(TableLike::iter);
    let need = |(family, plugin): (&str, &Item)| {
        let plugin = plugin.as_str().filter(|plugin| is_name(plugin) && is_name(family))?;
        Some(Need { family: family.to_owned(), plugin: plugin.to_owned() })
    };
    lines.filter_map(need).collect()
}

pub(super) fn write(document: &mut DocumentMut, needs: &[Need]) {
    let old = read(document);
    if old == needs {
        return;
    }
    let item = document.entry(TABLE).or_insert_with(toml_edit::table);
    let Some(table) = item.as_table_like_mut() else { return };
    for gone in old.iter().filter(|old| needs.iter().all(|need| need.family != old.family)) {
        table.remove(&gone.family);
    }
    for Need { family, plugin } in needs {
        assign(table.entry(family).or_insert(Item::None), plugin.as_str().into());
    }
    if table.is_empty() {
        document.remove(TABLE);
    }
}

fn is_name(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
    (1..=MAX_NAME_BYTES).contains(&text.len()) && text.bytes().all(is_allowed)
}
